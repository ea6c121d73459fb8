import { expect, test } from "vitest";
import { TNORMS } from "../../../src/catalogue/tnorms.ts";
import { COMPOSITION_NAMES, inRange, RELATIONS } from "../../../src/core/host.ts";
import { generate, solve } from "../../../src/index.ts";

const ALL_TNORMS = [
  ...TNORMS.flatMap(({ family, parameter: range }) =>
    range
      ? [-5, 0.05, 0.5, 2, 200]
          .filter((value) => inRange(value, range))
          .map((parameter) => ({ family, parameter }))
      : [family],
  ),
  { family: "generator", formula: "(1-x)^2" },
  { family: "ordinal-sum", pieces: [{ from: 0.2, to: 0.6, tnorm: "product" }] },
];

test.each(COMPOSITION_NAMES)(
  "under %s, every t-norm and relation gives a solvable problem",
  (composition) => {
    let seed = 0;
    for (const tnorm of ALL_TNORMS)
      for (const relation of RELATIONS)
        for (const [bipolar, difficulty] of [
          [false, 0],
          [true, 0],
          [false, 1],
          [true, 0.5],
        ]) {
          const options = {
            equations: 1 + (++seed % 11),
            variables: 1 + (seed % 7),
            seed,
            tnorm,
            composition,
            relation,
            bipolar,
            difficulty,
          };
          const problem = generate(options);
          expect(
            [solve(problem).status, "aMinus" in problem, problem.b.length, problem.c.length],
            JSON.stringify(options),
          ).toEqual(["optimal", bipolar, options.equations, options.variables]);
        }
  },
);

test.each(COMPOSITION_NAMES)("under %s, the top difficulty needs branching", (composition) => {
  for (const tnorm of ["product", "minimum"])
    for (const bipolar of [false, true]) {
      const { stats } = solve(
        generate({ equations: 60, variables: 60, tnorm, composition, bipolar, difficulty: "hard" }),
      );
      expect(stats.nodes).toBeGreaterThan(20);
    }
});

test("a seed always gives the same problem, since people cite them", () => {
  expect(generate({ equations: 2, variables: 2, seed: 7 })).toMatchInlineSnapshot(`
    {
      "aPlus": [
        [
          0.04,
          0.57,
        ],
        [
          0.18,
          0.21,
        ],
      ],
      "b": [
        0.5073,
        0.1869,
      ],
      "c": [
        7.36,
        3.85,
      ],
      "tnorm": "product",
    }
  `);
  expect(
    generate({
      equations: 1,
      variables: 4,
      seed: 7,
      difficulty: 1,
      bipolar: true,
      tnorm: "lukasiewicz",
    }),
  ).toMatchInlineSnapshot(`
    {
      "aMinus": [
        [
          0.21,
          0.13,
          0.04,
          0.27,
        ],
      ],
      "aPlus": [
        [
          0.75,
          0.74,
          0.6799999999999999,
          0.15,
        ],
      ],
      "b": [
        0.3,
      ],
      "c": [
        1.24,
        1.05,
        1.02,
        1.39,
      ],
      "tnorm": "lukasiewicz",
    }
  `);
});

test.each([
  [{ equations: 0 }, "equations"],
  [{ variables: 1e7 }, "variables"],
  [{ seed: 0.5 }, "seed"],
  [{ difficulty: 2 }, "difficulty"],
  [{ relation: "<" }, "relation"],
  [{ bipolar: "yes" }, "bipolar"],
  [{ tnorm: "yager" }, "tnorm.parameter"],
  [{ rows: 3 }, "rows"],
])("%j is refused", (change, path) => {
  expect(() => generate({ equations: 3, variables: 3, ...change })).toThrow(`${path}: found`);
});

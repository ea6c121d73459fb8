// The terms of each composition, where they are hard: extreme parameters, jumps and cells of 0.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solutionSet, solve, verify } from "../../../../src/index.ts";
import { withRows } from "../../../support/brute-force.ts";
import { evenly, listOf, problems } from "../../../support/problems.ts";
import { big, exactT } from "../../../support/textbook.ts";
import { widerProblems } from "../../../support/wider-problems.ts";

const EXTREME = Object.entries({
  frank: [1e-40, 1e12],
  yager: [0.05, 0.2, 30, 400],
  hamacher: [0, 1e9],
  dombi: [0.05, 25, 400],
  "schweizer-sklar": [-60, 30],
  "sugeno-weber": [-0.999999, 1e9],
  "aczel-alsina": [0.1, 25],
}).flatMap(([family, parameters]) => parameters.map((parameter) => ({ family, parameter })));

const co = (value) => (Array.isArray(value) ? value.map(co) : Number((1 - value).toFixed(15)));

test("a min-s system is a max-t system upside down, at any parameter", () => {
  const seen = { optimal: 0, infeasible: 0 };
  const property = fc.property(
    problems(),
    fc.noBias(fc.constantFrom(null, ...EXTREME)),
    (drawn, extreme) => {
      const twin = {
        ...drawn,
        tnorm: extreme ?? drawn.tnorm,
        b: drawn.b
          .map((side) =>
            extreme ? [side].flat().map((end) => Math.round(end * 16) / 16) : [side].flat(),
          )
          .map((ends) => (ends.length > 1 ? ends : ends[0])),
      };
      // Sixteenths are turned over with no rounding at all.
      const cells = (matrix) =>
        matrix?.map((row) => row.map((a) => (extreme ? Math.round(a * 16) / 16 : a)));
      Object.assign(twin, { aPlus: cells(twin.aPlus), aMinus: cells(twin.aMinus) });
      const dual = {
        ...twin,
        composition: "min-s",
        aPlus: co(twin.aPlus),
        aMinus: twin.aMinus && co(twin.aMinus),
        b: twin.b.map((side) => (Array.isArray(side) ? co(side).reverse() : co(side))),
        relation: twin.relation.map((sign) => ({ "<=": ">=", ">=": "<=" })[sign] ?? sign),
        c: twin.c.map((cost) => -cost),
      };
      const [one, other] = [solve(twin), solve(dual)];
      expect(other.status).toBe(one.status);
      seen[one.status]++;
      if (one.x)
        expect(other.objective).toBeCloseTo(
          one.objective - twin.c.reduce((sum, cost) => sum + cost),
          7,
        );
    },
  );
  fc.assert(property, { numRuns: 1500 });
  expect(Math.min(seen.optimal, seen.infeasible)).toBeGreaterThan(200);
});

const unit = evenly(1, 99, 100);

test("an implication's least solution is the max-t image of b, to 15 digits, at any parameter", () => {
  const property = fc.property(
    fc.noBias(fc.constantFrom(...EXTREME)),
    listOf(fc.tuple(unit, unit), 3),
    (tnorm, rows) => {
      const problem = {
        composition: "min-implication",
        tnorm,
        aPlus: rows.map(([a]) => [a]),
        b: rows.map(([, b]) => b),
        relation: ">=",
        c: [1],
      };
      const least = Math.max(...rows.map(([a, b]) => exactT(tnorm, a, b).toNumber()));
      const { x } = solve(problem);
      expect(Math.abs(x[0] - least)).toBeLessThan(5e-15);
    },
  );
  fc.assert(property, { numRuns: 600 });
});

test("an implication at an extreme parameter keeps apart the roots that doubles do not", () => {
  const property = fc.property(
    fc.noBias(fc.constantFrom(...EXTREME)),
    unit,
    unit,
    unit,
    (tnorm, a, first, second) => {
      const problem = {
        composition: "min-implication",
        tnorm,
        aPlus: [[a], [a]],
        b: [first, second],
      };
      const [one, other] = [first, second].map((b) => exactT(tnorm, a, b));
      // At x = 0 a nilpotent t-norm's residuum is already above some right sides.
      fc.pre(one.gt(big(1e-300)) && other.gt(big(1e-300)));
      expect(solve(problem).status).toBe(first === second ? "optimal" : "infeasible");
      expect(solve({ ...problem, b: [first, first] }).status).toBe("optimal");
    },
  );
  fc.assert(property, { numRuns: 600 });
});

test("a planted system is solved at any parameter of its t-norm and its negation", () => {
  const negations = [
    ...["standard", "product"],
    ...[0.1, 0.5, 2, 30].map((parameter) => ({ family: "yager", parameter })),
    ...[-0.999999, 1e6].map((parameter) => ({ family: "sugeno", parameter })),
  ];
  const drawn = fc.tuple(
    widerProblems({ tnorms: [{ family: "product" }], maxColumns: 4 }),
    fc.noBias(fc.constantFrom(...EXTREME, "minimum", "nilpotent-minimum")),
    fc.noBias(fc.constantFrom(...negations)),
    listOf(evenly(0, 20, 20), 4),
  );
  const property = fc.property(drawn, ([base, tnorm, negation, values]) => {
    const planted = values.slice(0, base.c.length);
    const given = { ...base, tnorm, negation, relation: "=", sense: "min" };
    const problem = { ...given, b: verify(given, planted).equations.map(({ value }) => value) };
    const { status, x } = solve(problem);
    expect(status).toBe("optimal");
    expect(verify(problem, x).satisfied).toBe(true);
  });
  fc.assert(property, { numRuns: 3000 });
});

test.each([
  ["sugeno", -0.999999, 0.999],
  ["sugeno", 1e9, 0.3],
  ["yager", 0.3, 0.4],
  ["yager", 60, 0.9],
])("the %s negation at %d is its own inverse", (family, parameter, b) => {
  const [p, x] = [big(parameter), big(b)];
  const exact =
    family === "sugeno"
      ? big(1).minus(x).div(p.mul(x).plus(1))
      : big(1).minus(x.pow(p)).pow(big(1).div(p));
  const found = solve({
    tnorm: "product",
    aPlus: [[0]],
    aMinus: [[1]],
    b: [b],
    negation: { family, parameter },
  });
  expect(found.x[0]).toBeCloseTo(exact.toNumber(), 14);
});

describe("at a jump", () => {
  const goedel = {
    composition: "min-implication",
    tnorm: "minimum",
    aPlus: [[0.5]],
    b: [0.7],
    relation: "<=",
    c: [2],
    sense: "max",
  };

  test("an optimum can be a limit", () => {
    expect(solve(goedel)).toMatchObject({
      status: "optimal",
      x: [0.499999999],
      objective: 1,
      bound: 1,
      attained: false,
    });
    expect(solutionSet(goedel)).toMatchObject({
      boxes: [[[[0, 0.499999999]]]],
      open: [{ box: 0, variable: 0, piece: 0, end: "high", limit: 0.5 }],
    });
    expect([0.5 - 9e-13, 0.5 - 3e-12].map((x) => verify(goedel, [x]).satisfied)).toEqual([
      false,
      true,
    ]);
  });

  test("an optimum that is attained wins a tie with one that is not", () => {
    // Either x1 > 0.3, or x2 ≥ 0.3.
    const tie = { tnorm: "nilpotent-minimum", b: [0.3], relation: ">=", c: [1, 1] };
    expect(solve({ ...tie, aPlus: [[0.7, 0.9]] })).toMatchObject({ x: [0, 0.3], attained: true });
    expect(solve({ ...tie, aPlus: [[0.9, 0.7]] })).toMatchObject({ x: [0.3, 0], attained: true });
  });

  test("the default tolerance carries no root across it, and a larger one does", () => {
    const both = { ...goedel, aPlus: [[0.5], [0.8]], b: [0.7, 0.5], relation: ["<=", ">="] };
    expect(solve(both).conflict.message).toMatch(
      /^Equation 1 needs x1 < 0.5, but equation 2 needs x1 ≥ 0.5\./,
    );
    expect(verify(both, [0.5 - 5e-10]).satisfied).toBe(false);
    expect(verify(withRows(both, [1]), [0.5 - 5e-10]).satisfied).toBe(true);
    expect(solve({ ...both, tolerance: 1e-4 }).status).toBe("optimal");
    expect(verify({ ...both, tolerance: 1e-4 }, [0.49995]).satisfied).toBe(true);
  });

  test.each([
    ["min-implication", { family: "mayor-torrens", parameter: 0.6 }, 0.5, 2, 0.1, 1],
    ["min-implication", "minimum", 0.05, 10, 0, 1],
    ["max-t", "nilpotent-minimum", 0.1, 0.15, 0.1, 0],
    ["max-t", "nilpotent-minimum", 1, 5, 0.004, 1],
  ])(
    "a steep negation hides no solution: %s, %j, a = %d, Yager %d",
    (composition, tnorm, a, parameter, b, x) => {
      const problem = {
        composition,
        tnorm,
        aPlus: [[0]],
        aMinus: [[a]],
        negation: { family: "yager", parameter },
        b: [b],
        c: [1],
      };
      expect(solve(problem)).toMatchObject({ status: "optimal", x: [expect.closeTo(x, 11)] });
    },
  );

  test("an implication is 1 at x = a, however flat its t-norm", () => {
    const flat = {
      composition: "min-implication",
      tnorm: { family: "dombi", parameter: 25 },
      aPlus: [[0.1]],
      b: [1],
      c: [1],
    };
    expect(solve(flat)).toMatchObject({ x: [0.1], residual: 0 });
  });

  test("an ordinal sum may have a piece that jumps", () => {
    const pieces = [{ from: 0.2, to: 0.7, tnorm: "nilpotent-minimum" }];
    const problem = { tnorm: { family: "ordinal-sum", pieces }, aPlus: [[0.4]], b: [0.4], c: [1] };
    expect(solve(problem)).toMatchObject({ objective: 0.5, attained: false });
  });
});

describe("a cell of 0", () => {
  const sparse = (...entries) => ({ rows: 1, columns: 2, entries });
  test.each([
    ["min-s", "<=", "max", [1, 0.4], [0.4, 1]],
    ["max-average", "<=", "max", [0.8, 0.6], [0.8, 1]],
  ])(
    "gives a term under %s, and one that is not listed gives none",
    (composition, relation, sense, dense, listed) => {
      const problem = { composition, tnorm: "minimum", b: [0.4], relation, sense, c: [2, 1] };
      expect(solve({ ...problem, aPlus: [[0, 0.2]] }).x).toEqual(dense);
      expect(solve({ ...problem, aPlus: sparse([0, 1, 0.2], [0, 0, 0]) }).x).toEqual(dense);
      expect(solve({ ...problem, aPlus: sparse([0, 0, 0]) }).x).toEqual(listed);
    },
  );
});

test("an average that is too high for every x is a conflict of one row", () => {
  expect(
    solve({ composition: "max-average", aPlus: [[0.1], [0.9]], b: [0.3, 0.4] }).conflict,
  ).toMatchObject({
    equations: [1],
    message: "Equation 2 cannot be met by any x.",
  });
});

test.each([
  [{ composition: "min-max" }, "composition"],
  [{ composition: "min-s", tnorm: undefined }, "tnorm"],
  [{ composition: "max-average", tnorm: "prodcut" }, "tnorm"],
  [{ composition: "min-implication", tnorm: { family: "generator", formula: "1-x^5" } }, "tnorm"],
  [{ negation: "sugeno" }, "negation.parameter"],
  [{ negation: { family: "sugeno", parameter: -1 } }, "negation.parameter"],
  [{ negation: { family: "yager", parameter: 0 } }, "negation.parameter"],
  [{ negation: { family: "product", parameter: 2 } }, "negation.parameter"],
  [{ negation: 2 }, "negation"],
])("%j is refused at %s", (fields, path) => {
  const call = () => solve({ tnorm: "product", aPlus: [[0.5]], b: [0.2], ...fields });
  expect(call).toThrow(expect.objectContaining({ errors: [expect.objectContaining({ path })] }));
});

describe("an implication", () => {
  const implication = { composition: "min-implication", tnorm: "minimum" };
  const inPiece = (from, to, tnorm) => ({
    ...implication,
    tnorm: { family: "ordinal-sum", pieces: [{ from, to, tnorm }] },
  });

  test("nears the end of its piece from below, and never has that value", () => {
    // I(0.1, x) is 2x under 0.1, and 1 from there on.
    expect(solve({ ...inPiece(0, 0.2, "product"), aPlus: [[0.1]], b: [0.2] }).status).toBe(
      "infeasible",
    );
  });

  test("skips the values between the foot of a nilpotent piece and its own value there", () => {
    // I(0.225, x) is x under 0.2, and 0.275 at it.
    const problem = { ...inPiece(0.2, 0.3, "lukasiewicz"), aPlus: [[0.225]], b: [0.225] };
    expect(solve(problem).status).toBe("infeasible");
    for (const x of [0.2 - 1e-16, 0.2, 0.2 + 1e-9])
      expect(verify(problem, [x]).satisfied).toBe(false);
  });

  test.each([implication, inPiece(0.5, 1, "product")])(
    "of 1 is x itself, with no open end: %j",
    (operators) => {
      const set = solutionSet({ ...operators, aPlus: [[1]], b: [0.25] });
      expect(set.boxes).toEqual([[[[0.25, 0.25]]]]);
      expect(set).not.toHaveProperty("open");
    },
  );

  test("is not 1 short of x = a, however steeply it gets there", () => {
    const problem = {
      ...implication,
      tnorm: { family: "yager", parameter: 3 },
      aPlus: [[0.2]],
      b: [1],
    };
    const x = 0.2 - 1e-12;
    expect(verify(problem, [x]).residual).toBeCloseTo(Math.cbrt((1 - x) ** 3 - 0.8 ** 3), 7);
  });

  test("keeps its jump under a curved negation", () => {
    // I(0.4, N(x)) is N(x) under 0.4, and then 1.
    const negation = { family: "yager", parameter: 2 };
    const problem = { ...implication, negation, aPlus: [[0]], aMinus: [[0.4]] };
    for (const b of [0.4, 0.5]) expect(solve({ ...problem, b: [b] }).status).toBe("infeasible");
  });

  test("of 0 is 1 under a generator that has no value beyond 1", () => {
    const tnorm = { family: "generator", formula: "sqrt(1-x)" };
    expect(solve({ ...implication, tnorm, aPlus: [[0]], b: [0] }).status).toBe("infeasible");
  });

  test("has its exact root under a flat t-norm", () => {
    // I(0.1, 1 − x) = 0.1 at 1 − x = T(0.1, 0.1).
    const tnorm = { family: "aczel-alsina", parameter: 8 };
    const { x } = solve({ ...implication, tnorm, aPlus: [[0]], aMinus: [[0.1]], b: [0.1] });
    expect(x[0]).toBeCloseTo(1 - exactT(tnorm, 0.1, 0.1).toNumber(), 14);
  });
});

test("a need of an average stays in [0, 1], though its root does not", () => {
  const { conflict } = solve({
    composition: "max-average",
    aPlus: [[1], [1]],
    b: [0.4, 1],
    tolerance: 0.1,
  });
  expect(conflict.needs.flatMap(({ anyOf }) => anyOf.map(({ value }) => value)).sort()).toEqual([
    0, 1,
  ]);
});

test("a curved negation changes nothing in an ordinal sum but the argument", () => {
  const pieces = [{ from: 0.5, to: 1, tnorm: { family: "aczel-alsina", parameter: 2 } }];
  const tnorm = { family: "ordinal-sum", pieces };
  const negation = { family: "sugeno", parameter: 1 };
  for (const a of [0.02, 0.5, 0.8])
    for (const x of [1e-12, 1e-6, 0.01, 0.6]) {
      const leftAt = (sides, at) => verify({ tnorm, b: [0], ...sides }, [at]).residual;
      const direct = leftAt({ aPlus: [[a]] }, (1 - x) / (1 + x));
      expect(leftAt({ aPlus: [[0]], aMinus: [[a]], negation }, x)).toBeCloseTo(direct, 12);
    }
});

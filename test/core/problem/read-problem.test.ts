import { expect, test } from "vitest";
import { BifreError, solve } from "../../../src/core/index.ts";
import { LARGEST_COST, LONGEST_FORMULA } from "../../../src/core/operators/formula/expression.ts";

const good = {
  tnorm: "product",
  aPlus: [
    [0.5, 0.8, 0],
    [0.4, 0.2, 0.1],
  ],
  aMinus: [
    [0.1, 0, 0.2],
    [0.3, 0.1, 0],
  ],
  b: [0.4, 0.3],
  c: [1, 2, 3],
};

function errorOf(problem) {
  try {
    solve(problem);
  } catch (error) {
    expect(error).toBeInstanceOf(BifreError);
    return error;
  }
  throw new Error("The problem was accepted.");
}

const sparse = (entries) => ({ aPlus: { rows: 2, columns: 3, entries } });

test.each([
  [{ tnorm: undefined }, "tnorm", "found nothing"],
  [{ tnorm: "prodcut" }, "tnorm", 'Did you mean "product"?'],
  [{ tnorm: "yager" }, "tnorm.parameter", "found nothing, expected a number above 0"],
  [
    { tnorm: { family: "sugeno-weber", parameter: -1 } },
    "tnorm.parameter",
    "found -1, expected a number above -1",
  ],
  [{ tnorm: { family: "dubois-prade", parameter: 2 } }, "tnorm.parameter", "from 0 to 1"],
  [{ tnorm: { family: "frank", parameter: Infinity } }, "tnorm.parameter", "found Infinity"],
  [{ tnorm: { family: "product", parameter: 2 } }, "tnorm.parameter", "has no parameter"],
  [{ aMinus: undefined, aMinsu: [] }, "aMinsu", 'Did you mean "aMinus"?'],
  [{ a_plus: [[1]] }, "a_plus", 'second spelling of "aPlus"'],
  [{ "A+": [[1]] }, "A+", 'Did you mean "aPlus"?'],
  [{ limits: { wrk: 1 } }, "limits.wrk", 'Did you mean "work"?'],
  [{ aPlus: [] }, "aPlus", "found a list of 0"],
  [{ aPlus: [0.5, 0.2] }, "aPlus[0]", "found 0.5, expected a row"],
  [{ aPlus: [[0, 0, 0], [0]] }, "aPlus[1]", "found a list of 1, expected a list of 3"],
  [
    {
      aPlus: [
        [0, 0, 0],
        [0, 0, 1.5],
      ],
    },
    "aPlus[1][2]",
    "(equation 2, x3): found 1.5, expected a number from 0 to 1",
  ],
  [
    {
      aMinus: [
        [0, null, 0],
        [0, 0, 0],
      ],
    },
    "aMinus[0][1]",
    "found null",
  ],
  [
    {
      aMinus: [
        [0, "", 0],
        [0, 0, 0],
      ],
    },
    "aMinus[0][1]",
    'found ""',
  ],
  [
    {
      aMinus: [
        [0, NaN, 0],
        [0, 0, 0],
      ],
    },
    "aMinus[0][1]",
    "found NaN",
  ],
  [
    {
      aMinus: [
        [0, 0],
        [0, 0],
        [0, 0],
      ],
    },
    "aMinus",
    "transposed",
  ],
  [{ b: [0.1, 0.2, 0.3], c: [1, 2] }, "b", "transposed"],
  [sparse([[0, 3, 0.5]]), "aPlus.entries[0][1]", "found 3, expected a column index from 0 to 2"],
  [sparse([[0.5, 0, 0.5]]), "aPlus.entries[0][0]", "found 0.5"],
  [sparse([[0, 0]]), "aPlus.entries[0]", "expected [row, column, value]"],
  [
    sparse([
      [1, 1, 0.5],
      [0, 0, 1],
      [1, 1, 0],
    ]),
    "aPlus.entries[2]",
    "[1, 1] again, after entry 0",
  ],
  [{ b: [0.4] }, "b", "found a list of 1, expected a list of 2"],
  [{ b: [0.4, -0.1] }, "b[1]", "found -0.1"],
  [{ b: [0.4, [0.5, 0.2]] }, "b[1][1]", "found 0.2"],
  [{ b: [0.4, [0.2, 0.5]], relation: "<=" }, "relation", "b[1] is an interval"],
  [{ relation: ["=", "<"] }, "relation[1]", 'found "<"'],
  [{ c: [1, 2, 1e301] }, "c[2]", "found 1e+301"],
  [{ c: [1, 2, true] }, "c[2]", "found true"],
  [{ sense: "maximum" }, "sense", 'Did you mean "max"?'],
  [{ tolerance: -1 }, "tolerance", "found -1"],
  [{ limits: { work: -5 } }, "limits.work", "found -5"],
  [{ names: { variables: ["a", "b"] } }, "names.variables", "expected a list of 3"],
  [{ names: { equations: ["a", 7] } }, "names.equations[1]", "found 7, expected text"],
])("%j is refused at %s", (change, path, words) => {
  const { code, errors } = errorOf({ ...good, ...change });
  expect(code).toBe("invalid-problem");
  expect(errors[0].path).toBe(path);
  expect(errors[0].message).toContain(words);
});

test.each([null, 7, "text", []])("%j is not a problem", (problem) => {
  expect(errorOf(problem).message).toContain("expected an object");
});

test("faults are gathered, up to twenty", () => {
  expect(errorOf({ ...good, b: [2, 3], c: [1, "x", 3] }).errors.map(({ path }) => path)).toEqual([
    "b[0]",
    "b[1]",
    "c[1]",
  ]);
  expect(errorOf({ tnorm: "product", aPlus: [Array(500).fill(2)], b: [0] }).errors).toHaveLength(
    20,
  );
});

test("a huge declared size is refused before anything is allocated", () => {
  expect(
    errorOf({ tnorm: "product", aPlus: { rows: 1, columns: 1e12, entries: [] }, b: [0] }).code,
  ).toBe("too-large");
});

test("spelling, quotes, typed arrays and nulls for defaults don't matter", () => {
  const expected = solve({ ...good, tnorm: "lukasiewicz" });
  const { aPlus, aMinus, b } = good;
  const other = {
    $schema: "x",
    "T-Norm": { Family: "Łukasiewicz" },
    a_plus: aPlus.map((row) => Float64Array.from(row)),
    "A Minus": aMinus,
    B: b.map(String),
    c: [1, " 2.0", "3e0"],
    sense: "MIN",
    limits: null,
  };
  expect(solve(other)).toEqual(expected);
  expect(solve({ ...good, tnorm: { family: "Aczél–Alsina", parameter: "1" } }).x).toEqual(
    solve(good).x,
  );
});

test("a fault in aMinus or in relation hides no other", () => {
  const problem = {
    tnorm: "product",
    aPlus: [[0.5, 2]],
    aMinus: "x",
    relation: "<",
    b: [3],
    c: [1],
  };
  expect(() => solve(problem)).toThrow(
    expect.objectContaining({
      errors: ["aMinus", "relation", "b[0]", "aPlus[0][1]", "c"].map((path) =>
        expect.objectContaining({ path }),
      ),
    }),
  );
});

const generator = (length) => ({ family: "generator", formula: "1-x".padEnd(length) });
const sumOf = (...pieces) => ({ tnorm: { family: "ordinal-sum", pieces } });

test.each([
  [{ tnorm: 7 }, "tnorm: found 7, expected a family's name, or {family, parameter}."],
  [{ b: () => 1 }, "b: found a function, expected a list of 2, one for each equation."],
  [sumOf(null), "tnorm.pieces[0]: found null"],
  [sumOf({ to: 1, tnorm: "product" }), "tnorm.pieces[0].from: found nothing"],
  [sumOf({ from: 0.5, to: -1, tnorm: "product" }), "tnorm.pieces[0].to: found -1"],
  [{ limits: { wrok: 1 } }, "limits.wrok"],
  [{ tnorm: generator(LONGEST_FORMULA + 1) }, `expected at most ${LONGEST_FORMULA}`],
  [
    sumOf(
      ...[0, 1, 2].map((at) => ({
        from: at / 4,
        to: (at + 1) / 4,
        tnorm: generator(LONGEST_FORMULA),
      })),
    ),
    `tnorm.pieces[2].tnorm.formula: found ${LONGEST_FORMULA} characters, expected at most 0`,
  ],
  [
    { objective: { combine: "ratio", denominator: [0, 0, 0], constants: [LARGEST_COST, 1e-3] } },
    "objective.denominator: found a ratio that can pass",
  ],
])("one fault is told once, with no count of others: case %#", (change, words) => {
  const { errors, message } = errorOf({ ...good, ...change });
  expect(errors).toEqual([expect.objectContaining({ message })]);
  expect(message).toContain(words);
});

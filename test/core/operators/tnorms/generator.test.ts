import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BifreError, solve } from "../../../../src/core/index.ts";
import { FormulaError, parseFormula } from "../../../../src/core/operators/formula/expression.ts";
import { casesOf, paper, SOLVE_KINDS } from "../../../support/fixtures.ts";
import { evenly } from "../../../support/problems.ts";
import { brokenRows } from "../../../support/textbook.ts";

const generator = (formula) => ({ family: "generator", formula });
const sum = (...pieces) => ({
  family: "ordinal-sum",
  pieces: pieces.map(([from, to, tnorm]) => ({ from, to, tnorm })),
});
const solveWith = (tnorm) => solve({ tnorm, aPlus: [[0.8]], b: [0.4] });

describe.each([
  ["product", undefined, generator("-ln(x)")],
  ["product", undefined, { family: "generator", generator: (x) => -3 * Math.log2(x) }],
  ["lukasiewicz", undefined, generator("1 − x")],
  ["einstein", undefined, generator("ln((2-x)/x)")],
  ["yager", 2, generator("(1-x)^2")],
  ["yager", 0.2, generator("(1-x)**0.2")],
  ["dombi", 25, generator("(1/x - 1)^25")],
  ["frank", 5, generator("-log((5^x-1)/4)")],
  ["schweizer-sklar", 2, generator("1-x^2")],
  ["minimum", undefined, sum()],
  ["dubois-prade", 0.6, sum([0, 0.6, generator("-ln(x)")])],
  ["mayor-torrens", 0.7, sum([0, 0.7, sum([0, 1, "Łukasiewicz"])])],
])("%s %s, spelt out as %j", (family, parameter, tnorm) => {
  test("gives the family's answers on all of its cases", () => {
    const cases = SOLVE_KINDS.flatMap(casesOf).filter(
      ({ problem }) =>
        (problem.tnorm.family ?? problem.tnorm) === family && problem.tnorm.parameter === parameter,
    );
    expect(cases.length).toBeGreaterThanOrEqual(4);
    for (const { problem, expected } of cases) {
      const { status, objective, x } = solve({ ...problem, tnorm });
      expect(status).toBe(expected.status);
      if (!x) continue;
      expect(brokenRows(problem, x)).toEqual([]);
      if ("objective" in expected) expect(objective).toBeCloseTo(expected.objective, 7);
      else expect(objective).toBeGreaterThan(expected.objectiveAtLeast - 1e-7);
    }
  });
});

test("a generator keeps roots short, and its bisections are charged as work", () => {
  const result = solve({ ...paper.problem, tnorm: generator("(1-x)^2") });
  expect(result.x).toEqual(paper.expected.x);
  expect(result.stats.work).toBeGreaterThan(3 * solve(paper.problem).stats.work);
});

test("each piece of a sum rules its own square, and the minimum the rest", () => {
  const tnorm = sum([0.5, 0.9, "lukasiewicz"], [0.1, 0.5, "product"]);
  const rootOf = (a, b) => solve({ tnorm, aPlus: [[a]], b: [b], c: [1] }).x[0];
  expect([
    rootOf(0.3, 0.2),
    rootOf(0.8, 0.6),
    rootOf(0.8, 0.3),
    rootOf(0.95, 0.6),
    rootOf(0.7, 0.7),
  ]).toEqual([0.3, 0.7, 0.3, 0.6, 0.9]);
});

test.each([
  "cos(pi*x/2)",
  "cot(pi*x/2)",
  "1 - x + x*ln(x)",
  "exp(1-x) - 1",
  "arccos(x)",
  "SQRT(1 - X)",
  "e^(1/x) - e",
])("%s is a generator", (formula) =>
  expect(solveWith(generator(formula)).residual).toBeLessThan(1e-9),
);

test.each([
  [generator("x"), "found f(1) = 1, expected f(1) = 0"],
  [generator("ln(x)"), "expected f to be strictly decreasing"],
  [generator("0"), "strictly decreasing"],
  [generator("(1-x)*(2+sin(40*x))"), "strictly decreasing"],
  [generator("sqrt(x-0.5)*(1-x)"), "expected a finite number"],
  [generator("1/(x-1)"), "found f(1) = Infinity"],
  [generator("2(1-x)"), 'found "(" at character 2, expected an operator'],
  [generator("(1-x"), 'found the end of the formula, expected an operator or ")"'],
  [generator("1-y"), 'found "y" at character 3'],
  [generator("constructor(x)"), 'found "constructor" at character 1'],
  [generator(""), "found the end of the formula"],
  [generator(`${"(".repeat(40)}1-x${")".repeat(40)}`), "at most 32 levels"],
  [generator(`1-x${"+0".repeat(200)}`), "expected at most 300"],
  [{ family: "generator" }, "tnorm.formula: found nothing"],
  [{ family: "generator", generator: () => "1" }, "no number"],
  [{ family: "product", formula: "1-x" }, "product has no formula"],
  [
    sum([0, 0.6, "product"], [0.5, 1, "product"]),
    "tnorm.pieces[1].from: found 0.5, expected at least 0.6",
  ],
  [sum([0.5, 0.5, "product"]), "tnorm.pieces[0].to: found 0.5"],
  [sum([0, 1, "yager"]), "tnorm.pieces[0].tnorm.parameter"],
  [
    Array.from({ length: 99 }).reduce((inner) => sum([0, 1, inner]), "product"),
    "at most 32 in all",
  ],
])("refusal %#", (tnorm, words) => {
  expect(() => solveWith(tnorm)).toThrow(words);
});

describe("the parser", () => {
  test.each([
    ["-x^2", -9],
    ["2^x^2", 512],
    ["2^-1", 0.5],
    ["12/x/2", 2],
    ["10-x-1", 6],
    ["1+2*x", 7],
    [".5e1*x", 15],
    ["log10(1e3)-ln(e)", 2],
  ])("%s is %d at 3", (formula, value) => expect(parseFormula(formula).evaluate(3)).toBe(value));

  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.constant(["x", 0.3]),
      evenly(1, 99, 10).map((value) => [String(value), value]),
      fc
        .tuple(fc.constantFrom("sin", "exp", "sqrt", "atan"), tie("tree"))
        .map(([name, [text, value]]) => [`${name}(${text})`, Math[name](value)]),
      fc
        .tuple(tie("tree"), fc.constantFrom(..."+-*/^"), tie("tree"))
        .map(([[left, a], operator, [right, b]]) => [
          `(${left} ${operator} ${right})`,
          { "+": a + b, "-": a - b, "*": a * b, "/": a / b, "^": a ** b }[operator],
        ]),
    ),
  }));

  test("evaluates random formulas, and reads its own normal form back", () => {
    fc.assert(
      fc.property(tree, ([text, value]) => {
        const parsed = parseFormula(text);
        expect(parsed.evaluate(0.3)).toBe(value);
        expect(parseFormula(parsed.text).text).toBe(parsed.text);
      }),
    );
  });

  test("takes any text and gives an answer or a clear refusal", () => {
    const words = [
      "x",
      "1",
      "-",
      "-",
      "^",
      "(",
      ")",
      "*",
      "/",
      "+",
      "ln(x)",
      "(1-x)",
      "(1-x)",
      "2",
      "e",
      ".",
      "1e999",
      "tan",
      "__proto__",
      " ",
      "\u0000",
      "𝑥",
    ];
    const seen = { parsed: 0, solved: 0 };
    const property = fc.property(
      fc.oneof(
        fc.array(fc.constantFrom(...words), { maxLength: 5 }).map((list) => list.join("")),
        fc.string({ unit: "binary" }),
      ),
      (text) => {
        try {
          parseFormula(text);
          seen.parsed++;
        } catch (error) {
          expect(error).toBeInstanceOf(FormulaError);
        }
        try {
          solveWith(generator(text));
          seen.solved++;
        } catch (error) {
          expect(error).toBeInstanceOf(BifreError);
        }
      },
    );
    fc.assert(property, { numRuns: 5000 });
    expect(seen.parsed).toBeGreaterThan(150);
    expect(seen.solved).toBeGreaterThan(20);
  });
});

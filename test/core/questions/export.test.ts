import fc from "fast-check";
import { expect, test } from "vitest";
import { solveWithHighs } from "../../../bench/highs.ts";
import { solve, toLp } from "../../../src/index.ts";
import { casesOf, paper } from "../../support/fixtures.ts";
import { listOf } from "../../support/problems.ts";

test.each(["typed", "ordinal", "inequalities", "rounded", "unsolvable", "published"])(
  "HiGHS reads the %s cases, and finds our optimum",
  (kind) => {
    for (const { problem } of casesOf(kind)) {
      const [ours, theirs] = [solve(problem), solveWithHighs(toLp(problem))];
      expect(theirs.status).toBe(ours.status);
      if (ours.x) expect(theirs.objective).toBeCloseTo(ours.objective, 7);
    }
  },
);

test("names change nothing but comments", () => {
  const nasty = fc.oneof(
    fc.string({ unit: "binary", size: "large" }),
    fc.constantFrom("a\nEnd", "*\\ one >= 2", "\r\u2028\u0085"),
  );
  const code = (lp) => lp.split("\n").filter((line) => !/^ ?\\/.test(line));
  const property = fc.property(listOf(nasty, 10), listOf(nasty, 10), (variables, equations) => {
    const lp = toLp({ ...paper.problem, names: { variables, equations } });
    const isUnsafe = (line) => Buffer.byteLength(line) > 255 || /[\p{C}\u2028\u2029]/u.test(line);
    expect(lp.split("\n").filter(isUnsafe)).toEqual([]);
    expect(code(lp)).toEqual(code(toLp(paper.problem)));
    expect(solveWithHighs(lp).objective).toBeCloseTo(10.717, 9);
  });
  fc.assert(property, { numRuns: 40 });
  expect(toLp({ ...paper.problem, names: { variables: Array(10).fill("thé") } })).toContain(
    'x1 "thé" starts at 0.4',
  );
});

test("the file says what each step stands for, and holds no row that is always met", () => {
  // Row 1 needs x ≥ 0.5. Row 2 needs x ≥ 0.5 or x ≤ 0.5.
  const problem = {
    tnorm: "product",
    aPlus: [[1], [1]],
    aMinus: [[0], [1]],
    b: [0.5, 0.5],
    relation: ">=",
    c: [4],
  };
  expect(toLp(problem).split("\n").slice(1)).toEqual([
    "\\ x1 starts at 0",
    "\\   x1_1 moves it to 0.5",
    "Minimize",
    " cost: + 0 one + 2 x1_1",
    "Subject To",
    " constant: one >= 1",
    " equation_1: + x1_1 >= 1",
    "Bounds",
    " one = 1",
    "Binaries",
    " x1_1",
    "End",
    "",
  ]);
  expect(toLp({ ...problem, b: [0, 0] })).not.toContain("Binaries");
});

test("a row whose two conditions leave no step out is not written", () => {
  // The row needs x = 0 or x = 1, and those are the only levels.
  const problem = { tnorm: "minimum", composition: "min-s", aPlus: [[0]], aMinus: [[0]], b: [0] };
  expect(toLp(problem)).not.toContain("equation_1");
});

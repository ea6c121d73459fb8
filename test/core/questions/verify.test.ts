import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "../../../src/core/index.ts";
import { leftSide } from "../../support/brute-force.ts";
import { paper } from "../../support/fixtures.ts";
import { evenly, listOf, problems } from "../../support/problems.ts";

test("the paper's optimum holds", () => {
  expect(verify(paper.problem, paper.expected.x)).toMatchObject({
    satisfied: true,
    objective: 10.717,
  });
});

test("each equation says whether it is met, too low or too high, and by which term", () => {
  const problem = {
    tnorm: "product",
    aPlus: [
      [1, 0],
      [0.5, 0],
      [0, 0],
    ],
    aMinus: [
      [0, 0],
      [0, 0],
      [0, 1],
    ],
    b: [0.5, 0.5, [0.25, 0.5]],
    c: [2, 4],
  };
  const [plus, minus] = [
    { variable: 0, side: "plus" },
    { variable: 1, side: "minus" },
  ];
  expect(verify(problem, [0.5, 0.125])).toEqual({
    satisfied: false,
    residual: 0.375,
    objective: 1.5,
    equations: [
      {
        value: 0.5,
        low: 0.5,
        high: 0.5,
        residual: 0,
        satisfied: true,
        witness: plus,
        excess: null,
      },
      {
        value: 0.25,
        low: 0.5,
        high: 0.5,
        residual: 0.25,
        satisfied: false,
        witness: null,
        excess: null,
      },
      {
        value: 0.875,
        low: 0.25,
        high: 0.5,
        residual: 0.375,
        satisfied: false,
        witness: minus,
        excess: minus,
      },
    ],
  });
});

test("left sides agree with the textbook's", () => {
  fc.assert(
    fc.property(problems(), listOf(evenly(0, 100, 100), 5), (problem, values) => {
      const x = values.slice(0, problem.c.length);
      for (const [row, { value }] of verify(problem, x).equations.entries())
        expect(value).toBeCloseTo(leftSide(problem, row, x), 12);
    }),
  );
});

test("a bad x, or too little work, is refused", () => {
  expect(() => verify(paper.problem, [0.5])).toThrow("x: found a list of 1, expected a list of 10");
  expect(() => verify(paper.problem, paper.expected.x.with(3, 1.5))).toThrow(
    "x[3] (x4): found 1.5",
  );
  expect(() => verify({ ...paper.problem, limits: { work: 0 } }, paper.expected.x)).toThrow(
    "limits.work: found 0",
  );
});

test("a point just inside an open end holds, however near the jump", () => {
  // The left side is 0 up to x = 0.4, and x from there to 0.6.
  const problem = { tnorm: "nilpotent-minimum", aPlus: [[0.6]], b: [0.1], relation: ">=" };
  const holds = (x) => verify(problem, [x]).satisfied;
  expect([0.4, 0.4 + 1.5e-12, 0.4 + 1e-9].map(holds)).toEqual([false, true, true]);
});

test("a point that the tolerance has taken off a jump still stands for it", () => {
  const pieces = [{ from: 0.5, to: 1, tnorm: { family: "generator", formula: "1-sqrt(x)" } }];
  const problem = {
    tnorm: { family: "ordinal-sum", pieces },
    composition: "min-implication",
    aPlus: [
      [0, 0.73],
      [0.5, 0.27],
    ],
    b: [0.27, 0.45],
    relation: ["=", ">="],
  };
  // Row 1 is x2 itself, and row 2 is 1 from x2 = 0.27 on.
  expect(verify(problem, [1, 0.27 + 1e-9]).satisfied).toBe(true);
});

test("a steep term is forgiven one rounding step, and is then its row's witness", () => {
  const problem = { tnorm: { family: "dombi", parameter: 0.3 }, aPlus: [[0.84]], b: [0.84] };
  const { satisfied, residual, equations } = verify(problem, [1 - 2 ** -52]);
  expect([satisfied, residual > 1e-9]).toEqual([true, true]);
  expect(equations[0].witness).toEqual({ variable: 0, side: "plus" });
});

// The last digit of each promise about tolerance and limits.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Budget } from "../../../src/core/base/budget.ts";
import { closest, explain, solutionSet, solve, verify } from "../../../src/core/index.ts";
import { dropLowCells } from "../../../src/core/problem/low-cells.ts";
import { readProblem } from "../../../src/core/problem/read-problem.ts";
import { SOLVE } from "../../../src/core/questions/solve.ts";
import { clauseProblems, evenly, listOf, MILD_TNORMS, problems } from "../../support/problems.ts";
import { exactT } from "../../support/textbook.ts";

describe("a miss of exactly the tolerance", () => {
  test("is a hit for every question", () => {
    const tie = {
      tnorm: "lukasiewicz",
      aPlus: [[0.9], [0.8]],
      b: [0.6001, 0.4999],
      tolerance: 1e-4,
    };
    expect([solve(tie).x, explain(tie).x, closest(tie).distance]).toEqual([[0.7], [0.7], 0]);
    expect(solutionSet(tie).boxes).toHaveLength(1);
    expect(verify(tie, [0.7]).satisfied).toBe(true);
    const beyond = { ...tie, b: [0.6001 + 1e-13, 0.4999] };
    expect([solve(beyond).status, verify(beyond, [0.7]).satisfied]).toEqual(["infeasible", false]);
  });

  const planted = (tnorms) =>
    fc.record({
      tnorm: fc.constantFrom(...tnorms),
      aPlus: listOf(listOf(evenly(0, 100, 100), 2), 6),
      aMinus: listOf(listOf(evenly(0, 100, 100), 2), 6),
      x: listOf(evenly(0, 100, 100), 2),
      signs: listOf(fc.constantFrom(-1, 1), 6),
      tolerance: fc.constantFrom(1e-9, 1e-4, 0.05),
    });
  function missedBy({ x, signs, ...rest }, miss, round = (value) => value) {
    const { equations } = verify({ ...rest, b: signs.map(() => 0) }, x);
    const b = equations.map(({ value }, row) => round(value + signs[row] * miss));
    return { ...rest, b: b.map((side) => Math.min(1, Math.max(0, side))) };
  }

  test("in every row, in decimal data, is solved", () => {
    fc.assert(
      fc.property(planted(["lukasiewicz", "product", "minimum"]), (drawn) => {
        const problem = missedBy(drawn, drawn.tolerance, (value) => Number(value.toFixed(9)));
        expect(verify(problem, drawn.x).satisfied).toBe(true);
        expect(verify(problem, solve(problem).x).satisfied).toBe(true);
      }),
      { numRuns: 500 },
    );
  });

  test("or a little more or less, is judged alike by solve and verify", () => {
    const offsets = fc.constantFrom(-1e-12, -1e-14, 0, 1e-15, 1e-14, 1e-13, 1e-12);
    fc.assert(
      fc.property(planted(MILD_TNORMS), offsets, (drawn, offset) => {
        const problem = missedBy(drawn, drawn.tolerance + offset);
        const { x } = solve(problem);
        expect(verify(problem, x ?? drawn.x).satisfied).toBe(x !== null);
      }),
      { numRuns: 1000 },
    );
  });
});

test("where roots crowd at the ends, verify accepts no corner of a system that has no solution", () => {
  const tnorms = [0.02, 0.05].map((parameter) => ({ family: "yager", parameter }));
  const crowded = { tnorm: tnorms[0], aPlus: [[0.9], [0.6]], b: [0.5, 0.5] };
  expect(solve(crowded).status).toBe("infeasible");
  expect(verify(crowded, [1]).equations.map(({ satisfied }) => satisfied)).toEqual([false, true]);
  fc.assert(
    fc.property(
      problems({ maxColumns: 2, maxRows: 3 }),
      fc.constantFrom(...tnorms),
      (drawn, tnorm) => {
        const problem = { ...drawn, tnorm };
        const { x } = solve(problem);
        const ends = [0, 2 ** -53, 1 - 2 ** -53, 1];
        const corners = ends.flatMap((one) =>
          ends.map((other) => [one, other].slice(0, drawn.c.length)),
        );
        expect((x ? [x] : corners).some((point) => verify(problem, point).satisfied)).toBe(
          x !== null,
        );
      },
    ),
    { numRuns: 500 },
  );
});

test("a large system keeps the cells that meet a row only by its tolerance", () => {
  const aPlus = Array.from({ length: 260 }, (_, i) =>
    Array.from({ length: 260 }, (_, j) => (i === j ? 0.46 : 0.1)),
  );
  const { status, residual } = solve({
    tnorm: "product",
    aPlus,
    b: Array(260).fill(0.5),
    tolerance: 0.05,
  });
  expect(status).toBe("optimal");
  expect(residual).toBeCloseTo(0.04, 12);
});

describe("a generator at the limits of doubles", () => {
  const generator = (formula) => ({ family: "generator", formula });
  const OVERFLOWING = generator("((1-x)/x)^100");

  test.each([0.0005, 0.0001, 0.002, 0])(
    "that overflows is solved as its family is, at b = %d",
    (b) => {
      const problem = { aPlus: [[0.76]], b: [b], c: [-1] };
      const family = { ...problem, tnorm: { family: "dombi", parameter: 100 } };
      const own = { ...problem, tnorm: OVERFLOWING };
      expect(solve(own).objective).toBeCloseTo(solve(family).objective, 12);
      expect(verify(own, [0.0003]).residual).toBeCloseTo(verify(family, [0.0003]).residual, 12);
    },
  );

  test.each([2.5, 3, 5])(
    "1-x^%d, which is flat at 0, reports no less than the true residual at b = 0",
    (power) => {
      const family = { family: "schweizer-sklar", parameter: power };
      for (let a = 0.11; a < 1; a += 0.04) {
        const problem = { tnorm: generator(`1-x^${power}`), aPlus: [[a]], b: [0], c: [-1] };
        const { x, residual } = solve(problem);
        const [root] = solve({ ...problem, tnorm: family }).x;
        const truth = (at) => exactT(family, a, at).toNumber();
        expect(x[0]).toBeCloseTo(root, 12);
        expect(residual).toBeGreaterThanOrEqual(truth(x[0]));
        expect(verify(problem, [root]).residual).toBeGreaterThanOrEqual(truth(root));
      }
    },
  );

  const inPiece = {
    family: "ordinal-sum",
    pieces: [{ from: 0.5, to: 1, tnorm: generator("1-x^5") }],
  };
  test.each([
    [OVERFLOWING, 0.0006, 0.0005, "overflows near 0.0005"],
    [generator("1-x^5"), 0.9, 0.0003, "is flat to its last digits near 0.0003"],
    [generator("(1-x)^100"), 0.99995, 0.9999, "is flat to its last digits near 0.9999"],
    [inPiece, 0.9, 0.5, "is flat to its last digits near 0.5"],
  ])("is refused for a row that it cannot resolve: %j, %d, %d", (tnorm, a, b, cause) => {
    expect(() => solve({ tnorm, aPlus: [[0.9], [a]], b: [0.8, b] })).toThrow(
      `tnorm: found a generator that ${cause}, where equation 2 needs it.`,
    );
    expect(solve({ tnorm, aPlus: [[0.9]], b: [0.8] }).status).toBe("optimal");
  });

  test.each(["1-x^2", "cos(pi*x/2)", "-ln(x)", "e^(1/x) - e", "1 - x + x*ln(x)", "(1-x)^0.2"])(
    "%s serves ordinary rows",
    (formula) => {
      for (const b of [0, 0.01, 0.5, 0.99])
        expect(solve({ tnorm: generator(formula), aPlus: [[0.995]], b: [b] }).status).toBe(
          "optimal",
        );
    },
  );
});

test("closest gives the least distance where the t-norm is steep at it", () => {
  const pieces = [{ from: 0.5, to: 1, tnorm: { family: "schweizer-sklar", parameter: 2 } }];
  const problem = {
    tnorm: { family: "ordinal-sum", pieces },
    aPlus: [
      [0.2, 0.7, 1, 0.6],
      [0.9, 0, 0.8, 0],
    ],
    aMinus: [
      [0.7, 0, 0.7, 0.1],
      [0, 0.3, 0, 0.6],
    ],
    b: [0.4, 0.5],
    tolerance: 0,
  };
  expect(closest(problem)).toMatchObject({ distance: 0.1, proven: true, b: [0.5, 0.5] });
});

const covers = fc
  .tuple(listOf(listOf(fc.constantFrom(0, 0, 1), 10), 14), listOf(evenly(5, 25), 10))
  .map(([aPlus, c]) => ({ tnorm: "product", aPlus, b: aPlus.map((row) => Math.max(...row)), c }));

test("the gap is never above its limit, nor the bound above the optimum", () => {
  const gaps = fc.constantFrom(1e-15, 0.05, 0.1, 0.125, 0.2, 0.25, 0.5);
  fc.assert(
    fc.property(covers, gaps, (cover, gap) => {
      const problem = { ...cover, c: cover.c.map((cost) => cost / 100) };
      const result = solve({ ...problem, limits: { gap } });
      expect(result.gap).toBeLessThanOrEqual(gap);
      expect(result.bound).toBeLessThanOrEqual(solve(problem).objective + 1e-13);
    }),
    { numRuns: 1500 },
  );
});

test("subnormal costs give the same proven optimum, alone or beside an ordinary one", () => {
  fc.assert(
    fc.property(fc.oneof(covers, clauseProblems()), (problem) => {
      const whole = problem.c.map(Math.round);
      const { status, objective } = solve({ ...problem, c: whole });
      const c = whole.map((cost) => cost * Number.MIN_VALUE);
      expect(solve({ ...problem, c })).toMatchObject({
        status,
        limit: null,
        objective: objective && objective * Number.MIN_VALUE,
      });
      expect(solve({ ...problem, c: c.with(0, 1) })).toMatchObject({ status, limit: null });
    }),
    { numRuns: 300 },
  );
});

test("a large system drops the cells far under their rows, to the same result however it was read", () => {
  const size = 190;
  const aPlus = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => (i === j ? 0.8 : j === (i + 1) % size ? 0.49 : 0.1)),
  );
  const problem = { tnorm: "product", aPlus, b: Array(size).fill(0.5), c: Array(size).fill(1) };
  const whole = readProblem(problem);
  expect(dropLowCells(whole.system).lowCells.dropped).toBe(size * (size - 2));
  expect(SOLVE.answer(whole, new Budget())).toEqual(solve(problem));
  expect(solve(problem).objective).toBe(size * 0.625);
});

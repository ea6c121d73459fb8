import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { planted } from "../../../bench/fuzzy-generators.ts";
import { solveWithHighs } from "../../../bench/highs.ts";
import { Random } from "../../../bench/random.ts";
import { findConflict, solve, toLp, verify } from "../../../src/index.ts";
import { bruteForce, plainT, withRows } from "../../support/brute-force.ts";
import { casesOf, paper, SOLVE_KINDS } from "../../support/fixtures.ts";
import { clauseProblems, problems } from "../../support/problems.ts";
import { brokenRows, rangeOf } from "../../support/textbook.ts";

describe("the paper's example", () => {
  test("gives the paper's optimum, in short decimals and with no search", () => {
    expect(solve(paper.problem)).toMatchObject({
      status: "optimal",
      limit: null,
      x: [0.4, 0.64, 0, 0, 0.3, 0, 0, 0.2, 0.8, 0.6],
      objective: 10.717,
      bound: 10.717,
      gap: 0,
      stats: { nodes: 0, workLimit: null, presolve: { equations: 10, variables: 10 } },
    });
  });

  test("can be maximised", () => {
    expect(solve({ ...paper.problem, sense: "max" }).objective).toBe(22.374);
  });
});

describe.each(SOLVE_KINDS)("reference cases: %s", (kind) => {
  test.each(casesOf(kind))("$name", ({ problem, expected }) => {
    const result = solve(problem);
    expect(result.status).toBe(expected.status);
    if (result.status === "infeasible") {
      expect(solve(withRows(problem, result.conflict.equations)).status).toBe("infeasible");
      return;
    }
    expect(brokenRows(problem, result.x)).toEqual([]);
    if ("objective" in expected) expect(result.objective).toBeCloseTo(expected.objective, 7);
    else expect(result.objective).toBeGreaterThan(expected.objectiveAtLeast - 1e-7);
  });
});

test.each(casesOf("unsolvable"))("$name is put down to its cause", ({ name, problem }) => {
  expect(name.startsWith(solve(problem).conflict.reason)).toBe(true);
});

const anyProblem = fc.oneof({ arbitrary: problems(), weight: 3 }, clauseProblems());

test("agrees with brute force, and blames only rows that are infeasible by themselves", () => {
  const seen = { optimal: 0, "empty-interval": 0, "unreachable-equation": 0, clash: 0 };
  const property = fc.property(anyProblem, (problem) => {
    const { status, objective, conflict } = solve(problem);
    const expected = bruteForce(problem);
    expect(status).toBe(expected === null ? "infeasible" : "optimal");
    if (conflict) expect(bruteForce(withRows(problem, conflict.equations))).toBeNull();
    else expect(objective).toBeCloseTo(expected, 5);
    seen[conflict?.reason ?? status]++;
  });
  fc.assert(property, { numRuns: 2000 });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(25);
});

test("each witness meets its row, and only rows with a low end of 0 have none", () => {
  fc.assert(
    fc.property(problems({ spoil: false }), (problem) => {
      const { x, witnesses, residual } = solve(problem);
      expect(residual).toBeLessThanOrEqual(1e-9);
      for (const [row, witness] of witnesses.entries()) {
        const [low] = rangeOf(problem, row);
        expect(witness === null).toBe(low <= 1e-9);
        if (!witness) continue;
        const [matrix, at] =
          witness.side === "plus"
            ? [problem.aPlus, x[witness.variable]]
            : [problem.aMinus, 1 - x[witness.variable]];
        expect(plainT(problem.tnorm, matrix[row][witness.variable], at)).toBeGreaterThan(
          low - 1e-9,
        );
      }
    }),
  );
});

describe("symmetries", () => {
  const order = (list) => fc.shuffledSubarray([...list.keys()], { minLength: list.length });

  function expectSame(result, original, shift = 0) {
    expect(result.status).toBe(original.status);
    expect(result.conflict?.reason).toBe(original.conflict?.reason);
    if (original.x) expect(result.objective + shift).toBeCloseTo(original.objective, 9);
  }

  test("the order of rows and columns changes nothing", () => {
    const shuffles = anyProblem.chain((problem) =>
      fc.tuple(fc.constant(problem), order(problem.b), order(problem.c)),
    );
    fc.assert(
      fc.property(shuffles, ([problem, rows, columns]) => {
        const { aPlus, aMinus, c, ...rest } = withRows(problem, rows);
        const pick = (list) => columns.map((column) => list[column]);
        expectSame(
          solve({ ...rest, aPlus: aPlus.map(pick), aMinus: aMinus?.map(pick), c: pick(c) }),
          solve(problem),
        );
      }),
    );
  });

  test("swapping the matrices turns x into 1 − x", () => {
    fc.assert(
      fc.property(anyProblem, (problem) => {
        const { aPlus, aMinus = aPlus.map((row) => row.map(() => 0)), c } = problem;
        const swapped = solve({
          ...problem,
          aPlus: aMinus,
          aMinus: aPlus,
          c: c.map((cost) => -cost),
        });
        expectSame(
          swapped,
          solve(problem),
          c.reduce((sum, cost) => sum + cost, 0),
        );
      }),
    );
  });

  test("a sparse matrix, in any order, gives the dense one's result", () => {
    const sparse = (matrix) =>
      matrix && {
        rows: matrix.length,
        columns: matrix[0].length,
        entries: matrix
          .flatMap((row, i) => row.map((value, j) => [i, j, value]))
          .filter(([i, , value]) => value > 0 || i === 0)
          .reverse(),
      };
    fc.assert(
      fc.property(anyProblem, (problem) => {
        expect(
          solve({ ...problem, aPlus: sparse(problem.aPlus), aMinus: sparse(problem.aMinus) }),
        ).toEqual(solve(problem));
      }),
    );
  });
});

describe("a large dense problem, of which only the cells that matter are kept", () => {
  const problem = planted(new Random(5), "product", 200, 200, [0.2, 0.8]);

  test("has the optimum and the residual of the whole", () => {
    const mixed = { ...problem, relation: problem.b.map((_, row) => ["=", "<=", ">="][row % 3]) };
    const { x, objective, residual } = solve(mixed);
    expect(objective).toBeCloseTo(solveWithHighs(toLp(mixed)).objective, 7);
    expect(verify(mixed, x)).toMatchObject({ satisfied: true, residual });
  });

  test("has the conflict of the whole, and its bad cells are still found", () => {
    const rounded = { ...problem, b: problem.b.map((side) => Number(side.toFixed(2))) };
    const { conflict } = solve(rounded);
    expect([conflict, conflict.tolerance]).toEqual([findConflict(rounded).conflict, 0.005]);
    const aPlus = problem.aPlus.with(150, problem.aPlus[150].with(7, -0.1));
    expect(() => solve({ ...problem, aPlus })).toThrow("aPlus[150][7]");
  });

  test("has a true residual when a steep root is missed by far", () => {
    const aPlus = [[0.9, 0.3, ...Array(70_000).fill(0)]];
    const steep = {
      tnorm: { family: "yager", parameter: 0.01 },
      aPlus,
      b: [0.6],
      c: aPlus[0].map((_, j) => (j === 1 ? -1 : 1)),
    };
    const { x, residual } = solve(steep);
    expect(residual).toBeGreaterThan(0.1);
    expect(residual).toBe(verify(steep, x).residual);
  });
});

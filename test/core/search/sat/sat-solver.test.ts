import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../../src/core/base/budget.ts";
import { SatSolver } from "../../../../src/core/search/sat/sat-solver.ts";
import { evenly, listOf } from "../../../support/problems.ts";

const VARIABLES = 10;

function solverOf(clauses, variables = VARIABLES) {
  const solver = new SatSolver(new Budget());
  for (let variable = 0; variable < variables; variable++) solver.addVariable();
  for (const clause of clauses) solver.addClause(clause);
  return solver;
}

function isSatisfiable(clauses) {
  for (let bits = 0; bits < 2 ** VARIABLES; bits++) {
    const holds = (literal) => ((bits >> (literal >> 1)) & 1) !== (literal & 1);
    if (clauses.every((clause) => clause.some(holds))) return true;
  }
  return false;
}

const literals = (minLength, maxLength) =>
  fc.uniqueArray(evenly(0, 2 * VARIABLES - 1), {
    minLength,
    maxLength,
    selector: (literal) => literal >> 1,
  });

test("one solver answers a series of assumptions, with true models and true cores", () => {
  const seen = { satisfiable: 0, unsatisfiable: 0 };
  fc.assert(
    fc.property(listOf(literals(3, 3), 36), listOf(literals(0, 5), 5), (clauses, series) => {
      const solver = solverOf(clauses);
      const assuming = (units) => [...clauses, ...units.map((literal) => [literal])];
      for (const assumptions of series) {
        const verdict = solver.solve(assumptions);
        seen[verdict]++;
        if (verdict === "satisfiable") {
          const holds = (literal) => solver.truth[literal] > 0;
          expect(assuming(assumptions).every((clause) => clause.some(holds))).toBe(true);
        } else {
          expect(assumptions).toEqual(expect.arrayContaining(solver.core));
          expect(isSatisfiable(assuming(solver.core))).toBe(false);
        }
      }
    }),
  );
  expect(Math.min(seen.satisfiable, seen.unsatisfiable)).toBeGreaterThan(200);
});

test("a long proof survives restarts and forgetting", () => {
  const [pigeons, holes] = [[...Array(9).keys()], [...Array(8).keys()]];
  const sits = (pigeon, hole) => 2 * (8 * pigeon + hole);
  const somewhere = pigeons.map((pigeon) => holes.map((hole) => sits(pigeon, hole)));
  const alone = holes.flatMap((hole) =>
    pigeons.flatMap((pigeon) =>
      pigeons.slice(0, pigeon).map((other) => [sits(pigeon, hole) + 1, sits(other, hole) + 1]),
    ),
  );
  // With the extra literal, the last pigeon may stay out.
  const solver = solverOf([...alone, ...somewhere.slice(1), [...somewhere[0], 144]], 73);
  expect([solver.solve([145]), solver.core]).toEqual(["unsatisfiable", [145]]);
  expect(solver.decisions).toBeGreaterThan(5000);
  expect(solver.solve([])).toBe("satisfiable");
});

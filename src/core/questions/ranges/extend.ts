// Two ways to widen the ranges until no solution lies beyond them. Each gives false if the work ran
// out first.
import type { Budget } from "../../base/budget.ts";
import { atLeast, atMost, type CoveringModel, modelSize } from "../../covering/model.ts";
import { type Demands, recost, TRUE } from "../../covering/recost.ts";
import { presolve } from "../../presolve/presolve.ts";
import { levelSolver } from "../../search/sat/level-solver.ts";
import { search } from "../../search/search.ts";
import type { LevelRanges } from "./level-ranges.ts";

/** With no costs, one solver is asked for each end that is left, and keeps what it learns. */
export function extendByClauses(
  model: CoveringModel,
  demands: Demands,
  known: LevelRanges,
  budget: Budget,
): boolean {
  const chains = recost(model, demands, budget);
  budget.requireMemory(modelSize(chains.model));
  const clauses = levelSolver(chains.model, budget);
  if (!clauses) return false;
  const { found, possible } = known;
  for (const end of [0, 1]) {
    const outward = end ? 1 : -1;
    for (let variable = 0; variable < found[0].length; variable++) {
      // The far end is mostly reached. If it is not, the next level mostly is not either.
      for (let tries = 0; found[end][variable] !== possible[end][variable]; tries++) {
        const distance = Math.abs(possible[end][variable] - found[end][variable]);
        const level =
          found[end][variable] +
          outward * (tries === 0 ? distance : tries === 1 ? 1 : Math.ceil(distance / 2));
        const literal = chains.image[end ? atLeast(level) : atMost(level)];
        const verdict = clauses.solver.solve(literal === TRUE ? [] : [clauses.literalOf(literal)]);
        if (verdict === "paused") return false;
        if (verdict === "satisfiable") known.add(chains.postsolve(clauses.choice()));
        else possible[end][variable] = level - outward;
      }
    }
  }
  return true;
}

/** With costs, the whole search is asked for a solution under the cutoff that has any new level. */
export function extendByCosts(
  model: CoveringModel,
  demands: Demands,
  cutoff: number,
  known: LevelRanges,
  budget: Budget,
): boolean {
  while (!budget.exhausted) {
    const chains = recost(model, { ...demands, isWanted: known.isNew }, budget);
    const { rest } = presolve(chains.model, budget);
    const spare = cutoff - chains.offset - (rest?.offset ?? Infinity);
    if (!rest || spare <= 0) return true;
    let isFound = false;
    const { choice, cost, finished } = search(rest.model, budget, {
      cutoff: spare,
      onTurn: () => !isFound,
      afterTurn(outcome, _, improved) {
        isFound ||= improved && outcome().cost < spare;
      },
    });
    if (!choice || cost >= spare) return finished;
    known.add(chains.postsolve(rest.postsolve(choice)));
  }
  return false;
}

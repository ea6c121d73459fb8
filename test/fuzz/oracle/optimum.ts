// Brute force: tries every combination of the values at which an optimum can lie.
import type { Goal } from "./objectives.ts";
import type { Real } from "./real.ts";
import { choicesOf, distinct, endsOf, HAIR, type System, type Window } from "./system.ts";

interface Option {
  readonly meets: number;
  readonly term: Real;
}

/** Of options that meet the same rows, the one with the least term, or with `sign` −1 the greatest. */
function extremes(options: readonly Option[], sign: number): Option[] {
  const best = new Map<number, Option>();
  for (const option of options) {
    const rival = best.get(option.meets);
    if (!rival || sign * option.term.compare(rival.term) < 0) best.set(option.meets, option);
  }
  return [...best.values()];
}

/**
 * The best objective, or null if there is no solution. Values keep `hair` away from an open end and
 * from the sides of a jump, so an optimum is attained just when it does not depend on `hair`.
 */
export function optimumOf(
  system: System,
  goal: Goal,
  { window, hair = HAIR }: { window?: Window; hair?: number } = {},
): Real | null {
  const options = system.conditions.map((_, j) => {
    const aroundJumps = goal.jumps[j].flatMap((x) => [x.minus(hair), x, x.plus(hair)]);
    const values = distinct([...endsOf(system, j, hair), ...goal.turns[j], ...aroundJumps]);
    const all = choicesOf(system, j, values, window)
      .filter(({ breaks }) => breaks === 0)
      .map(({ x, meets }) => ({ meets, term: goal.term(j, x) }));
    return goal.isRatio
      ? [...new Set([...extremes(all, 1), ...extremes(all, -1)])]
      : extremes(all, goal.sign);
  });
  function bestAfter(terms: readonly Real[], met: number): Real | null {
    if (terms.length === options.length) return met === system.rows ? goal.combine(terms) : null;
    let best: Real | null = null;
    for (const { meets, term } of options[terms.length]) {
      const value = bestAfter([...terms, term], met | meets);
      if (value && (!best || goal.sign * value.compare(best) < 0)) best = value;
    }
    return best;
  }
  return bestAfter([], 0);
}

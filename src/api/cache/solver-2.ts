// Which cached answers of solver version 2 are still valid. That version checked a user's formula
// only at sample points, let rounding move a number to the wrong side of a t-norm's corner or jump,
// and could leave optimal points out of the optimal ranges.
import {
  type AnswerTo,
  isMinComposition,
  LINEAR,
  type QuestionName,
  SENSES,
  type System,
  TICKS_PER_UNIT,
  trivialBound,
} from "../../core/host.ts";
import type { Result } from "../../core/index.ts";

/** The ticks that version 2 charged for reading any problem. */
const LEAST_READING_TICKS = 5000;

/** Allows for rounding: a result gives each phase's work only to the nearest 450 ticks. */
const ROUNDING_TICKS = 1500;

/**
 * An objective whose bounds exceed the optimum by more than this factor counts as steep. Its
 * rounding errors could hide a turning point, or a smaller term.
 */
const STEEPEST = 1000;

/**
 * Without the problem, only an optimum of one that had no formula is trusted. Sampling a formula
 * shows in the result as more work for reading than the cells alone would take.
 */
export function isSolver2OptimumValid({ x, witnesses, stats: { phases } }: Result): boolean {
  if (!phases || !x || !witnesses) return true;
  const cellTicks = 2 * phases.checking * TICKS_PER_UNIT + 3 * x.length * witnesses.length;
  return phases.reading * TICKS_PER_UNIT <= LEAST_READING_TICKS + ROUNDING_TICKS + cellTicks;
}

export function isSolver2AnswerValid(
  name: QuestionName,
  system: System,
  answer: AnswerTo<QuestionName>,
): boolean {
  if (hasIllConditionedRoots(system)) return false;
  // Such a cursor would continue the listing in an older order, which could stall.
  if ("cursor" in answer && String(answer.cursor).startsWith("2.")) return false;
  if (system.goal === LINEAR) return true;
  if (name === "ranges" && "objective" in answer) return answer.objective === null;
  if (system.objective.combine === "ratio") return true;
  const results =
    "columns" in answer ? answer.columns : ["result" in answer ? answer.result : answer];
  return results.every((result) => !("objective" in result) || samplesWereEnough(system, result));
}

/**
 * Whether a rounding error could move a root far. A root is an x at which a term meets its right
 * side.
 */
function hasIllConditionedRoots(system: System): boolean {
  const { tnorm, tnormKey, terms, composition, negation } = system;
  if (terms.some(({ jumps }) => jumps)) return true;
  if (negation !== "standard" && (composition !== "max-t" || tnorm.byComplement)) return true;
  // These t-norms can rise from 0 as steeply as a square root, and an implication's roots are their
  // values.
  if (composition === "min-implication") return /^(schweizer-sklar|generator)/.test(tnormKey);
  // An ordinal sum's corners may have been rounded if they have many digits, or if sums are nested.
  const hasRoundedCorner = /\.\d{11}|e-/.test(tnormKey) || tnormKey.lastIndexOf("ordinal-sum") > 0;
  return Boolean(tnorm.pieces?.length) && (isMinComposition(system) || hasRoundedCorner);
}

/**
 * Samples were enough if the objective's term is not steep, has no jump, and turns only at x = c.
 */
function samplesWereEnough(system: System, { objective }: Pick<Result, "objective">): boolean {
  if (objective === null) return true;
  const { unproven, openEnds, limit, turns = [] } = system.goal;
  const isSimpleTurn = (turn: number, column: number): boolean =>
    turn === 0 || (turn === system.costs[column] && !limit);
  const span = Math.max(...SENSES.map((sense) => Math.abs(trivialBound({ ...system, sense }))));
  const isSteep = span > STEEPEST * Math.max(1, Math.abs(objective));
  return !unproven && !openEnds && !isSteep && turns.every(isSimpleTurn);
}

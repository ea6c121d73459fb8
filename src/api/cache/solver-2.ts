// Which answers of solver 2 still stand. It knew a formula only by samples, let rounding take data
// across corners and jumps, and could leave optimal points out of the optimal ranges.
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

/** Solver 2 charged this for reading any problem. Each phase's work is rounded to 450 ticks. */
const [LEAST_READING_TICKS, ROUNDING_TICKS] = [5000, 1500];

/** A term that spans more than this many optima could hide a turn, or a lesser term, in its rounding. */
const STEEPEST = 1000;

/** A record does not hold its problem. But sampling a formula was work, beyond that of reading the cells. */
export function optimumOfSolver2Stands({ x, witnesses, stats: { phases } }: Result): boolean {
  if (!phases || !x || !witnesses) return true;
  const cellTicks = 2 * phases.checking * TICKS_PER_UNIT + 3 * x.length * witnesses.length;
  return phases.reading * TICKS_PER_UNIT <= LEAST_READING_TICKS + ROUNDING_TICKS + cellTicks;
}

export function answerOfSolver2Stands(
  name: QuestionName,
  system: System,
  answer: AnswerTo<QuestionName>,
): boolean {
  if (hasFragileRoots(system)) return false;
  // Later pages would follow the order that could stall.
  if ("cursor" in answer && String(answer.cursor).startsWith("2.")) return false;
  if (system.goal === LINEAR) return true;
  if (name === "ranges" && "objective" in answer) return answer.objective === null;
  if (system.objective.combine === "ratio") return true;
  const results =
    "columns" in answer ? answer.columns : ["result" in answer ? answer.result : answer];
  return results.every((result) => !("objective" in result) || formulaIsPlain(system, result));
}

/** Whether a rounding error could move some root far. */
function hasFragileRoots(system: System): boolean {
  const { tnorm, tnormKey, terms, composition, negation } = system;
  if (terms.some(({ jumps }) => jumps)) return true;
  if (negation !== "standard" && (composition !== "max-t" || tnorm.byComplement)) return true;
  // These can leave 0 as steeply as a square root, and an implication's roots are their values.
  if (composition === "min-implication") return /^(schweizer-sklar|generator)/.test(tnormKey);
  const hasLongCorner = /\.\d{11}|e-/.test(tnormKey) || tnormKey.lastIndexOf("ordinal-sum") > 0;
  return Boolean(tnorm.pieces?.length) && (isMinComposition(system) || hasLongCorner);
}

/** Whether samples were enough to know the term: it is not steep, and turns at c if at all, with no jump. */
function formulaIsPlain(system: System, { objective }: Pick<Result, "objective">): boolean {
  if (objective === null) return true;
  const { unproven, openEnds, limit, turns = [] } = system.goal;
  const isPlainTurn = (turn: number, column: number): boolean =>
    turn === 0 || (turn === system.costs[column] && !limit);
  const span = Math.max(...SENSES.map((sense) => Math.abs(trivialBound({ ...system, sense }))));
  const isSteep = span > STEEPEST * Math.max(1, Math.abs(objective));
  return !unproven && !openEnds && !isSteep && turns.every(isPlainTurn);
}

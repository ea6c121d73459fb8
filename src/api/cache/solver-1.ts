// Which cached answers of solver version 1 are still valid. That version took a row that is off by
// exactly the tolerance as violated, accepted generators that doubles cannot evaluate accurately,
// and was wrong in the last digits of a gap and of a distance.
import {
  type AnswerTo,
  Budget,
  DEFAULT_TOLERANCE,
  type Encoding,
  encode,
  type Instance,
  LARGEST_SUGGESTED,
  type QuestionName,
  type System,
  subsystem,
  TINY_COST,
  withNames,
} from "../../core/host.ts";
import { BifreError, type Conflict, type Result } from "../../core/index.ts";
import { memoryLimitOf } from "../guards/computation.ts";
import { logWork } from "../guards/log.ts";
import { admitHeavyWork, LIGHT_WORK, settleWork } from "../guards/rate-limits.ts";
import type { AppContext } from "../runtime/context.ts";
import { settingsOf } from "../runtime/settings.ts";

/** Version 1 in effect used a tolerance that was smaller than the problem's by up to this much. */
const TOLERANCE_SHORTFALL = 1e-12;

/**
 * Without the problem, only an optimum whose residual is within the default tolerance is trusted.
 */
export const isSolver1OptimumValid = ({ residual }: Result): boolean =>
  (residual ?? 0) < DEFAULT_TOLERANCE - TOLERANCE_SHORTFALL;

/**
 * The answer to serve, with any conflict's message in today's words, or `null` if it may be wrong.
 */
export async function checkSolver1Answer(
  c: AppContext,
  name: QuestionName,
  instance: Instance,
  json: string,
): Promise<string | null> {
  const { system } = instance;
  const answer: AnswerTo<QuestionName> = JSON.parse(json);
  const hasTinyCosts = system.costs.some((cost) => cost !== 0 && Math.abs(cost) < TINY_COST);
  if (system.tnorm.hasGenerator || hasTinyCosts || mayHaveChanged(answer, system)) return null;
  // These answers also show cells that the encoding leaves out, and that are not compared below.
  const showsAll = name === "explain" || name === "solution-set";
  if (showsAll && system.tolerance > DEFAULT_TOLERANCE) return null;
  if (name === "verify") return json;
  const conflict = "conflict" in answer ? answer.conflict : null;
  let budget = new Budget(Math.min(LIGHT_WORK, settingsOf(c.env).work.max), memoryLimitOf(c.env));
  const compare = (): boolean => {
    const systems = [system, ...(conflict ? systemsOfConflict(system, conflict, budget) : [])];
    const isSame = systems.every((each) => encodesAsBefore(each, budget));
    logWork(c, budget);
    return isSame;
  };
  // The comparison is tried with little work first. More has to pass the rate limit on work.
  let isValid = compare();
  const work = Math.min(instance.limits.work ?? Infinity, settingsOf(c.env).work.default);
  if (!isValid && budget.exhausted && work > LIGHT_WORK) {
    await admitHeavyWork(c, work);
    budget = new Budget(work, budget.memory);
    isValid = compare();
    settleWork(c, work, budget.work);
  }
  if (!isValid) return null;
  return conflict
    ? JSON.stringify(withNames({ ...answer, conflict }, { ...instance, names: {} }))
    : json;
}

/** Whether the answer itself has a field that a correction may change. */
function mayHaveChanged(answer: AnswerTo<QuestionName>, { tolerance }: System): boolean {
  if ("b" in answer) return answer.distance > 0 || answer.result.limit === "gap";
  if ("satisfied" in answer)
    return answer.equations.some(
      ({ satisfied, residual }) =>
        residual > tolerance && (satisfied || residual < tolerance + TOLERANCE_SHORTFALL),
    );
  if ("conflict" in answer && answer.conflict) return conflictMayHaveChanged(answer.conflict);
  return "limit" in answer && answer.limit === "gap";
}

/**
 * A suggested tolerance may now be lower, and a needed value of 0 or 1 may have been rounded to
 * that.
 */
const conflictMayHaveChanged = ({ tolerance, needs }: Conflict): boolean =>
  tolerance !== null || needs.some(({ anyOf }) => anyOf.some(({ value }) => value % 1 === 0));

/**
 * The systems that a conflict also calls infeasible: its own equations, and all with a wider
 * tolerance.
 */
const systemsOfConflict = (system: System, { equations }: Conflict, budget: Budget): System[] => [
  subsystem(system, equations, budget).system,
  { ...system, tolerance: Math.max(system.tolerance, LARGEST_SUGGESTED) },
];

/**
 * Whether the system has the same encoding under a slightly smaller tolerance. The later stages see
 * the t-norm and the tolerance only through the encoding, so they then give the same answer.
 */
function encodesAsBefore(system: System, budget: Budget): boolean {
  const tighter = system.tolerance - Math.min(system.tolerance / 2, 2 * TOLERANCE_SHORTFALL);
  try {
    const [now, before] = [system.tolerance, tighter].map((tolerance) =>
      numbersOf(encode({ ...system, tolerance }, budget, "all")),
    );
    const isSame = (list: ArrayLike<number>, at: number): boolean =>
      list.length === before[at].length &&
      Array.prototype.every.call(list, (item, index) => Math.abs(item - before[at][index]) < 1e-10);
    return !budget.exhausted && now.length === before.length && now.every(isSame);
  } catch (error) {
    if (error instanceof BifreError) return false;
    throw error;
  }
}

/** The numbers by which two encodings are compared. */
function numbersOf(encoding: Encoding): ArrayLike<number>[] {
  if (encoding.kind === "out-of-work") return [];
  if (encoding.kind === "empty-interval")
    return [[encoding.variable], ...encoding.intervals.map(({ row }) => row)];
  if (encoding.kind === "unreachable-equation") return [[encoding.row], encoding.thresholds.start];
  const { model, value } = encoding.levels;
  return [value, model.levelStart, model.rows.start, model.rows.members, model.idle];
}

// Which answers of solver 1 still stand. It counted a miss of exactly the tolerance as a miss, trusted
// generators that doubles cannot follow, and erred in the last digits of a gap and of a distance.
import {
  type AnswerTo,
  addWork,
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
import { memoryLimitOf } from "../guards/compute.ts";
import { admitHeavyWork, LIGHT_WORK, settleWork } from "../guards/rate-limits.ts";
import type { AppContext } from "../runtime/context.ts";
import { settingsOf } from "../runtime/settings.ts";

/** Solver 1 worked up to this far inside the tolerance. */
const INSIDE = 1e-12;

/** An optimum that needed no tolerance of its own still keeps every promise. */
export const optimumOfSolver1Stands = ({ residual }: Result): boolean =>
  (residual ?? 0) < DEFAULT_TOLERANCE - INSIDE;

/** The answer as it is served today, or `null`. */
export async function reviewSolver1(
  c: AppContext,
  name: QuestionName,
  instance: Instance,
  json: string,
): Promise<string | null> {
  const { system } = instance;
  const answer: AnswerTo<QuestionName> = JSON.parse(json);
  const hasTinyCosts = system.costs.some((cost) => cost !== 0 && Math.abs(cost) < TINY_COST);
  if (system.tnorm.hasGenerator || hasTinyCosts || isInDoubt(answer, system)) return null;
  // These show even the cells that the covering model does without.
  const showsAll = name === "explain" || name === "solution-set";
  if (showsAll && system.tolerance > DEFAULT_TOLERANCE) return null;
  if (name === "verify") return json;
  const conflict = "conflict" in answer ? answer.conflict : null;
  const log = c.get("log");
  let budget = new Budget(Math.min(LIGHT_WORK, settingsOf(c.env).work.max), memoryLimitOf(c.env));
  const compare = (): boolean => {
    const systems = [system, ...(conflict ? behindConflict(system, conflict, budget) : [])];
    const isSame = systems.every((each) => encodesAsBefore(each, budget));
    log.work = addWork(log.work ?? 0, budget.work);
    return isSame;
  };
  let stands = compare();
  const work = Math.min(instance.limits.work ?? Infinity, settingsOf(c.env).work.default);
  if (!stands && budget.exhausted && work > LIGHT_WORK) {
    await admitHeavyWork(c, work);
    budget = new Budget(work, budget.memory);
    stands = compare();
    settleWork(c, work, budget.work);
  }
  if (!stands) return null;
  return conflict
    ? JSON.stringify(withNames({ ...answer, conflict }, { ...instance, names: {} }))
    : json;
}

function isInDoubt(answer: AnswerTo<QuestionName>, { tolerance }: System): boolean {
  if ("b" in answer) return answer.distance > 0 || answer.result.limit === "gap";
  if ("satisfied" in answer)
    return answer.equations.some(
      ({ satisfied, residual }) =>
        residual > tolerance && (satisfied || residual < tolerance + INSIDE),
    );
  if ("conflict" in answer && answer.conflict) return isToldOtherwise(answer.conflict);
  return "limit" in answer && answer.limit === "gap";
}

/** A tie can lower the tolerance that is suggested, and a need at an end may have been rounded to it. */
const isToldOtherwise = ({ tolerance, needs }: Conflict): boolean =>
  tolerance !== null || needs.some(({ anyOf }) => anyOf.some(({ value }) => value % 1 === 0));

/** A conflict also says that its own equations have no solution, and that no tolerance is worth suggesting. */
const behindConflict = (system: System, { equations }: Conflict, budget: Budget): System[] => [
  subsystem(system, equations, budget).system,
  { ...system, tolerance: Math.max(system.tolerance, LARGEST_SUGGESTED) },
];

/** Whether no tie with the tolerance plays a part. The t-norm and the tolerance reach no further than this. */
function encodesAsBefore(system: System, budget: Budget): boolean {
  const tighter = system.tolerance - Math.min(system.tolerance / 2, 2 * INSIDE);
  try {
    const [now, before] = [system.tolerance, tighter].map((tolerance) =>
      outline(encode({ ...system, tolerance }, budget, "all")),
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

function outline(encoding: Encoding): ArrayLike<number>[] {
  if (encoding.kind === "out-of-work") return [];
  if (encoding.kind === "empty-interval")
    return [[encoding.variable], ...encoding.intervals.map(({ row }) => row)];
  if (encoding.kind === "unreachable-equation") return [[encoding.row], encoding.thresholds.start];
  const { model, value } = encoding.levels;
  return [value, model.levelStart, model.rows.start, model.rows.members, model.idle];
}

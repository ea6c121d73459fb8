import { type Instance, MAX_FAULTS, PROBLEM_KEYS, readFields, readProblem } from "../core/host.ts";
import { BifreError, type Fault } from "../core/index.ts";
import { readJson } from "./body.ts";
import type { AppContext } from "./context.ts";
import { overLimit } from "./errors.ts";
import { ACCEPTED, faultsIn } from "./schemas/accepted.ts";
import { problemSchema, problemWithXSchema } from "./schemas/problem.ts";
import { type Settings, settingsOf } from "./settings.ts";

export const PROBLEM = problemSchema(ACCEPTED);
const PROBLEM_WITH_X = problemWithXSchema(ACCEPTED);

/**
 * Valibot takes ten times as long over a matrix's cells, so those are left to the core. So is
 * trying the objective's term with each cost, which is too dear to do twice.
 */
export const isLeftToCore = ({ path, message }: Fault): boolean =>
  /^a(Plus|Minus)(\[\d+\]|\.entries)\[/.test(path) || message.startsWith("objective.term (");

export interface Posted {
  readonly instance: Instance;
  /** The problem under its proper keys. */
  readonly problem: object;
  readonly x?: unknown;
}

/** The problem in a request's body, under this deployment's limits. */
export async function readInstance(
  c: AppContext,
  takesX = false,
  work: Settings["work"] = settingsOf(c.env).work,
): Promise<Posted> {
  const body = await readJson(c);
  const keys = takesX ? [...PROBLEM_KEYS, "x" as const] : PROBLEM_KEYS;
  // Stray keys are the schema's to report.
  const { x, ...problem } = readFields(body, keys, "", { add: () => undefined });
  // The core goes first, so that a problem that is too large is refused before it is gone through.
  const read = readWithinLimits(c, problem);
  const faults = faultsIn(takesX ? PROBLEM_WITH_X : PROBLEM, body);
  if (faults.length > 0) {
    const fromCore = read instanceof BifreError ? read.errors.filter(isLeftToCore) : [];
    throw new BifreError("invalid-problem", [...faults, ...fromCore].slice(0, MAX_FAULTS));
  }
  if (read instanceof BifreError) throw read;
  const allowed = Math.min(read.limits.work ?? work.default, work.max);
  return { instance: { ...read, limits: { ...read.limits, work: allowed } }, problem, x };
}

function readWithinLimits(c: AppContext, problem: object): Instance | BifreError {
  const { maxSize } = settingsOf(c.env);
  try {
    return readProblem(problem, {
      sizes: {
        ...maxSize,
        refuse: (measure, { path, message }) => overLimit(message, `maxSize.${measure}`, path),
      },
    });
  } catch (error) {
    if (error instanceof BifreError) return error;
    throw error;
  }
}

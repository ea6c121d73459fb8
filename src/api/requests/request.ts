// Turns a request's body into an instance. The body is checked twice: by the core's reader, which
// builds the instance, and by a schema, which lists the faults of all its fields at once.
import {
  callOf,
  type Instance,
  MATRIX_PROBLEM_KEYS,
  MAX_FAULTS,
  PROBLEM_KEYS,
  type QuestionName,
  type ReadOnce,
  readFields,
  readMatrixProblem,
  readProblem,
  type SizeGuard,
} from "../../core/host.ts";
import { BifreError, type Fault } from "../../core/index.ts";
import type { AppContext } from "../runtime/context.ts";
import { overLimit } from "../runtime/errors.ts";
import { type Settings, settingsOf } from "../runtime/settings.ts";
import { faultsIn, LENIENT } from "../schemas/lenient.ts";
import {
  matrixProblemSchema,
  pageRequestSchema,
  problemSchema,
  problemWithXSchema,
} from "../schemas/problem.ts";

export const PROBLEM_SCHEMA = problemSchema(LENIENT);

/** The forms that a body can have. */
const BODIES = {
  problem: { keys: PROBLEM_KEYS, schema: PROBLEM_SCHEMA },
  withX: { keys: [...PROBLEM_KEYS, "x"], schema: problemWithXSchema(LENIENT) },
  page: { keys: [...PROBLEM_KEYS, "cursor"], schema: pageRequestSchema(LENIENT) },
  matrix: { keys: MATRIX_PROBLEM_KEYS, schema: matrixProblemSchema(LENIENT) },
};

export type BodyForm = keyof typeof BODIES;

export function formOf(name: QuestionName): BodyForm {
  const { takesX, takesMatrix, query } = callOf(name);
  return takesX ? "withX" : takesMatrix ? "matrix" : query?.cursor ? "page" : "problem";
}

export const keysOf = (form: BodyForm): readonly string[] => BODIES[form].keys;

/**
 * The faults that the schema does not look for. Valibot would take ten times as long as the core
 * over a matrix's cells, and checking the objective's term for each cost is too slow to do twice.
 */
export const isLeftToCore = ({ path, message }: Fault): boolean =>
  /^(aPlus|aMinus|rightSides)(\[\d+\]|\.entries)\[/.test(path) ||
  message.startsWith("objective.term (");

/** The most entries on a page of a listing, such as boxes times variables. That is a few megabytes. */
export const MOST_ENTRIES = 50_000;

/** All that a question needs, once it is checked. */
export interface Asked {
  readonly instance: Instance;
  readonly options: unknown;
}

export interface PostedProblem {
  readonly instance: Instance;
  /** The body without `x` and `cursor`, and with its keys in their standard spelling. */
  readonly problem: object;
  readonly x?: unknown;
  readonly cursor?: unknown;
}

/** The problem in a request's body, under this deployment's limits. */
export function readInstance(
  c: AppContext,
  body: unknown,
  form: BodyForm,
  work: Settings["work"] = settingsOf(c.env).work,
): PostedProblem {
  const { keys, schema } = BODIES[form];
  // Unknown keys are ignored here, since the schema reports them.
  const { x, cursor, ...problem } = readFields<string>(body, keys, "", { add: () => undefined });
  // The core goes first, so that a problem that is too large is refused before the schema walks it.
  const read = readWithinLimits(c, problem, form);
  const faults = faultsIn(schema, body);
  if (faults.length > 0) {
    const fromCore = read instanceof BifreError ? read.errors.filter(isLeftToCore) : [];
    throw new BifreError("invalid-problem", [...faults, ...fromCore].slice(0, MAX_FAULTS));
  }
  if (read instanceof BifreError) throw read;
  const allowed = Math.min(read.limits.work ?? work.default, work.max);
  return {
    instance: { ...read, limits: { ...read.limits, work: allowed } },
    problem,
    x,
    cursor: cursor || undefined,
  };
}

/** By the core's reader alone. */
export function readWithinLimits(
  c: AppContext,
  problem: object,
  form: BodyForm,
  once?: ReadOnce,
): Instance | BifreError {
  const sizes: SizeGuard = {
    ...settingsOf(c.env).maxSize,
    refuse: (measure, { path, message }) => overLimit(message, `maxSize.${measure}`, path),
  };
  try {
    return form === "matrix"
      ? readMatrixProblem(problem, sizes, once)
      : readProblem(problem, { sizes, once });
  } catch (error) {
    if (error instanceof BifreError) return error;
    throw error;
  }
}

import * as v from "valibot";
import { invalid, mismatch } from "../core/base/errors.ts";
import { type Instance, readProblem } from "../core/problem/read-problem.ts";
import { readPoint } from "../core/questions/verify.ts";
import { readJson } from "./body.ts";
import type { AppContext } from "./context.ts";
import { overLimit } from "./errors.ts";
import { ACCEPTED } from "./schemas/dialect.ts";
import { problemSchema, problemWithXSchema } from "./schemas/problem.ts";
import { settingsOf } from "./settings.ts";

export const PROBLEM = problemSchema(ACCEPTED);
const PROBLEM_WITH_X = problemWithXSchema(ACCEPTED);

/** Valibot's issues hold the whole input, so only the first one's path and message go further. */
export function validate<Output>(schema: v.GenericSchema<unknown, Output>, input: unknown): Output {
  const parsed = v.safeParse(schema, input, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  throw invalid(mismatch(v.getDotPath(issue) ?? "", issue.input, issue.message));
}

function instanceOf(c: AppContext, problem: unknown, work = settingsOf(c.env).work): Instance {
  const { maxSize } = settingsOf(c.env);
  const instance = readProblem(problem, {
    sizes: {
      ...maxSize,
      refuse: (measure, { path, message }) => overLimit(message, `maxSize.${measure}`, path),
    },
  });
  const allowed = Math.min(instance.limits.work ?? work.default, work.max);
  return { ...instance, limits: { ...instance.limits, work: allowed } };
}

/** The problem in a request's body, under this deployment's limits. */
export async function readInstance(c: AppContext): Promise<Instance> {
  return instanceOf(c, validate(PROBLEM, await readJson(c)));
}

/** The same under a job's cap on work, and the problem as JSON for the job to keep. */
export async function readJobInstance(c: AppContext): Promise<[Instance, string]> {
  const problem = validate(PROBLEM, await readJson(c));
  const { maxWork } = settingsOf(c.env).jobs;
  return [instanceOf(c, problem, { default: maxWork, max: maxWork }), JSON.stringify(problem)];
}

export async function readInstanceAndPoint(c: AppContext): Promise<[Instance, Float64Array]> {
  const { x, ...problem } = validate(PROBLEM_WITH_X, await readJson(c)) as { x: unknown };
  const instance = instanceOf(c, problem);
  return [instance, readPoint(x, instance.system)];
}

import * as v from "valibot";
import { invalid, mismatch } from "../core/errors.ts";
import { readProblem, type Task } from "../core/input/read-problem.ts";
import { readJson } from "./body.ts";
import type { AppContext } from "./context.ts";
import { ACCEPTED } from "./schemas/dialect.ts";
import { problemSchema } from "./schemas/problem.ts";
import { settingsOf } from "./settings.ts";

const PROBLEM = problemSchema(ACCEPTED);

/** Valibot's issues hold the whole input, so only the first one's path and message go further. */
export function validate<Output>(schema: v.GenericSchema<unknown, Output>, input: unknown): Output {
  const parsed = v.safeParse(schema, input, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  throw invalid(mismatch(v.getDotPath(issue) ?? "", issue.input, issue.message));
}

/** The problem in a request's body, under this deployment's limits. */
export async function readTask(c: AppContext): Promise<Task> {
  const { maxBodyBytes, maxSize, work } = settingsOf(c.env);
  const task = readProblem(validate(PROBLEM, await readJson(c.req.raw, maxBodyBytes)), maxSize);
  const allowed = Math.min(task.limits.work ?? work.default, work.max);
  return { ...task, limits: { ...task.limits, work: allowed } };
}

import type { FullClient } from "../client/index.ts";
import { type AnswerTo, callOf, type QuestionName } from "../core/host.ts";
import type { Query } from "./query.ts";

/** Calls the client's method for the question, and returns the answer in the library's form. */
export async function askRemotely<Name extends QuestionName>(
  client: FullClient,
  { name, problem, given }: Query<Name>,
  signal: AbortSignal,
): Promise<AnswerTo<Name>> {
  const { method, takesX, asText } = callOf(name);
  const { x, ...options }: { x?: unknown } = given ?? {};
  const call = client[method as keyof FullClient] as (...all: unknown[]) => Promise<unknown>;
  const reply = await call(problem, ...(takesX ? [x] : []), { ...options, signal });
  return (asText ? { [asText]: reply } : reply) as AnswerTo<Name>;
}

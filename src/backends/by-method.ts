import type { ClientQuestions } from "../client/types.ts";
import { type AnswerTo, callOf, type QuestionName } from "../core/host.ts";
import type { SolveOptions } from "../core/index.ts";
import type { Query } from "./query.ts";

/**
 * Calls the question's method of a client, or of a solver from `bifre/async`. Gives the answer in the
 * library's form.
 */
export async function askByMethod<Name extends QuestionName>(
  backend: Record<keyof ClientQuestions, unknown>,
  { name, problem, given }: Query<Name>,
  controls: SolveOptions & { readonly signal: AbortSignal },
): Promise<AnswerTo<Name>> {
  const { method, takesX, asText } = callOf(name);
  const { x, ...options }: { x?: unknown } = given ?? {};
  const call = backend[method as keyof ClientQuestions] as (...all: unknown[]) => Promise<unknown>;
  const reply = await call(problem, ...(takesX ? [x] : []), { ...options, ...controls });
  return (asText ? { [asText]: reply } : reply) as AnswerTo<Name>;
}

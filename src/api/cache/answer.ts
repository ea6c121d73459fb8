import type { Budget } from "../../core/base/budget.ts";
import type { Instance } from "../../core/problem/read-problem.ts";
import { compute } from "../compute.ts";
import type { AppContext } from "../context.ts";
import { settingsOf } from "../settings.ts";
import { problemId } from "./problem-id.ts";
import { keyOf, load, save } from "./store.ts";

/** Something that can be asked of a problem, and cached. */
export interface Question<Answer> {
  /** Tells its answers apart from other questions' about the same problem. */
  readonly key: string;
  compute(instance: Instance, budget: Budget): Answer;
  /** True if no limit cut the answer short, so that it serves any limits. */
  isFinal(answer: Answer, budget: Budget): boolean;
  /** True if the caller's names are woven into the answer, which then cannot be shared. */
  readonly isPrivate?: boolean;
  /** Puts the caller's own names and limits into an answer that all callers share. */
  personalise?(answer: Answer, instance: Instance): Answer;
}

const NO_STORE = /(^|,)\s*no-store\s*(,|$)/i;

export const mayShare = (c: AppContext): boolean =>
  !NO_STORE.test(c.req.header("Cache-Control") ?? "");

/** Answers from the cache where it can, and says so in `Cache-Status`. */
export async function answer<Answer extends object>(
  c: AppContext,
  instance: Instance,
  question: Question<Answer>,
): Promise<Answer & { id: string }> {
  const id = await problemId(instance.system);
  const finalKey = keyOf(question.key, id);
  const cutOffKey = `${finalKey}:${instance.limits.work}:${instance.limits.gap}`;
  const shareable = !question.isPrivate && mayShare(c);

  const cached = shareable
    ? await load(c, [finalKey, cutOffKey], settingsOf(c.env).cache.waitMs)
    : null;
  let shared: Answer;
  if (cached) shared = JSON.parse(cached);
  else {
    const computed = await compute(
      c,
      question.isPrivate ? instance : { ...instance, names: {} },
      question,
    );
    shared = computed.answer;
    if (shareable)
      save(c, computed.isFinal ? finalKey : cutOffKey, JSON.stringify({ id, ...shared }));
  }
  c.header("Cache-Status", cached ? "bifre; hit" : "bifre; fwd=miss");
  return { id, ...(question.personalise?.(shared, instance) ?? shared) };
}

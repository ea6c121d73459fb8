import { type AnswerTo, type Instance, type QuestionName, questionOf } from "../../core/host.ts";
import { compute } from "../compute.ts";
import type { AppContext } from "../context.ts";
import { settingsOf } from "../settings.ts";
import { reviewByProblem } from "./older-answers.ts";
import { problemId } from "./problem-id.ts";
import { sha256 } from "./sha256.ts";
import { keyOf, load, save } from "./store.ts";

const NO_STORE = /(^|,)\s*no-store\s*(,|$)/i;

export const mayShare = (c: AppContext): boolean =>
  !NO_STORE.test(c.req.header("Cache-Control") ?? "");

/** Answers from the cache where it can, and says so in `Cache-Status`. */
export async function answer<Name extends QuestionName>(
  c: AppContext,
  name: Name,
  instance: Instance,
  options: unknown,
): Promise<AnswerTo<Name> & { id: string }> {
  const question = questionOf(name);
  const id = await problemId(instance.system);
  const variant = question.variant?.(instance, options);
  const finalKey = keyOf(variant === undefined ? name : `${name}:${await sha256(variant)}`, id);
  const cutOffKey = `${finalKey}:${instance.limits.work}:${instance.limits.gap}`;
  const isPrivate = question.isPrivate?.(instance);
  const shareable = !isPrivate && mayShare(c);

  const cached = shareable
    ? await load(
        c,
        [finalKey, cutOffKey],
        settingsOf(c.env).cache.waitMs,
        reviewByProblem(c, name, instance),
      )
    : null;
  let shared: AnswerTo<Name>;
  if (cached) shared = JSON.parse(cached);
  else {
    const computed = await compute(
      c,
      question,
      isPrivate ? instance : { ...instance, names: {} },
      options,
    );
    shared = computed.answer;
    if (shareable)
      save(c, computed.isFinal ? finalKey : cutOffKey, JSON.stringify({ id, ...shared }));
  }
  c.header("Cache-Status", cached ? "bifre; hit" : "bifre; fwd=miss");
  return { id, ...(question.personalise?.(shared, instance) ?? shared) };
}

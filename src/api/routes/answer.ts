// Where an answer comes from, cheapest first: memory, a quick try, KV, and the full search.
import { type AnswerTo, type Instance, type QuestionName, questionOf } from "../../core/host.ts";
import { keyOf } from "../cache/kv.ts";
import { reviewByProblem } from "../cache/older-answers.ts";
import { problemId } from "../cache/problem-id.ts";
import { MOST_PATIENCE, Store } from "../cache/store.ts";
import { Computation, type Computed } from "../guards/compute.ts";
import { areJobsOn } from "../jobs/access.ts";
import type { AppContext } from "../runtime/context.ts";
import { settingsOf } from "../runtime/settings.ts";
import { sha256 } from "../runtime/sha256.ts";

const NO_STORE = /(^|,)\s*no-store\s*(,|$)/i;

export const mayShare = (c: AppContext): boolean =>
  !NO_STORE.test(c.req.header("Cache-Control") ?? "");

/** Answers from the cache where that is quicker, and says so in `Cache-Status`. */
export async function answer<Name extends QuestionName>(
  c: AppContext,
  name: Name,
  instance: Instance,
  options: unknown,
): Promise<AnswerTo<Name> & { id: string }> {
  const question = questionOf(name);
  const id = await problemId(instance.system, instance.rightSides);
  const isPrivate = question.isPrivate?.(instance);
  const nameless = isPrivate ? instance : { ...instance, names: {} };
  const computation = new Computation(c, question, nameless, options);
  const reply = (shared: AnswerTo<Name>, status: string): AnswerTo<Name> & { id: string } => {
    c.header("Cache-Status", `bifre; ${status}`);
    return { id, ...(question.personalise?.(shared, instance) ?? shared) };
  };
  if (isPrivate || !mayShare(c))
    return reply(((await computation.admit()) ?? computation.finish()).answer, "fwd=miss");

  const variant = question.variant?.(instance, options);
  const finalKey = keyOf(variant === undefined ? name : `${name}:${await sha256(variant)}`, id);
  const cutOffKey = `${finalKey}:${instance.limits.work}:${instance.limits.gap}`;
  const store = new Store(c);
  const hit = (json: string): AnswerTo<Name> & { id: string } => reply(JSON.parse(json), "hit");
  const miss = async (
    { answer: shared, isFinal, hadTime }: Computed<AnswerTo<Name>>,
    isQuick: boolean,
  ): Promise<AnswerTo<Name> & { id: string }> => {
    const json = JSON.stringify({ id, ...shared });
    const isKept = await store.save(isFinal ? finalKey : cutOffKey, json, { isQuick, hadTime });
    return reply(shared, `fwd=miss; stored${isKept ? "" : "=?0"}`);
  };

  const { cache, work } = settingsOf(c.env);
  // An answer that its limit cut short may have been proven since, by a job or with more work.
  const mayBeBettered = (instance.limits.work ?? 0) < work.max || areJobsOn(c);
  const proven = store.recall(finalKey);
  const held = proven ?? store.recall(cutOffKey);
  if (held && (proven || held.hadTime || !mayBeBettered)) return hit(held.json);
  const quick = held ? null : computation.tryWithin(cache.quickWork);
  if (quick && (quick.hadTime || !mayBeBettered)) return miss(quick, true);

  // With no answer in hand, KV is worth about as long as the search may take, at a millisecond a unit.
  const searchMs = held || quick ? 0 : (instance.limits.work ?? Infinity);
  const stored = await store.load(
    held || quick ? [finalKey] : [finalKey, cutOffKey],
    Math.min(cache.waitMs + searchMs, MOST_PATIENCE * cache.waitMs),
    reviewByProblem(c, name, instance),
  );
  // A request for the same may have ended during any wait.
  const meanwhile = (): string | undefined =>
    (store.recall(finalKey) ?? store.recall(cutOffKey))?.json;
  const cached = stored ?? held?.json ?? meanwhile();
  if (cached) return hit(cached);
  const light = quick ?? (await computation.admit());
  if (light) return miss(light, quick !== null);
  const late = meanwhile();
  if (!late) return miss(computation.finish(), false);
  computation.abandon();
  return hit(late);
}

// Gets the answer to a question from the cheapest source that has it: the isolate's memory, a quick
// attempt at solving, KV, or the full search.
import { type AnswerTo, type Instance, type QuestionName, questionOf } from "../../core/host.ts";
import { keyOf } from "../cache/kv.ts";
import { checkByProblem } from "../cache/older-answers.ts";
import { problemId } from "../cache/problem-id.ts";
import { MAX_WAIT_FACTOR, Store } from "../cache/store.ts";
import { Computation, type Computed } from "../guards/computation.ts";
import { areJobsOn } from "../jobs/access.ts";
import { sha256 } from "../runtime/bytes.ts";
import type { AppContext } from "../runtime/context.ts";
import { settingsOf } from "../runtime/settings.ts";

const NO_STORE = /(^|,)\s*no-store\s*(,|$)/i;

/** False if the caller has asked to keep the problem out of the cache. */
export const mayCache = (c: AppContext): boolean =>
  !NO_STORE.test(c.req.header("Cache-Control") ?? "");

type WithId<Name extends QuestionName> = AnswerTo<Name> & { id: string };

/** Also sets the header `Cache-Status`, which tells the caller where the answer came from. */
export async function answer<Name extends QuestionName>(
  c: AppContext,
  name: Name,
  instance: Instance,
  options: unknown,
): Promise<WithId<Name>> {
  const question = questionOf(name);
  const id = await problemId(instance.system, instance.rightSides);
  const isPrivate = question.isPrivate?.(instance);
  // Answers are shared between callers, so they are worked out without the caller's names.
  const nameless = isPrivate ? instance : { ...instance, names: {} };
  const computation = new Computation(c, question, nameless, options);
  const reply = (shared: AnswerTo<Name>, status: string): WithId<Name> => {
    c.header("Cache-Status", `bifre; ${status}`);
    return { id, ...(question.personalise?.(shared, instance) ?? shared) };
  };
  if (isPrivate || !mayCache(c))
    return reply(((await computation.tryOrReserve()) ?? computation.finish()).answer, "fwd=miss");

  // A final answer serves any limits. One that a limit cut short serves only the same limits.
  const variant = question.variant?.(instance, options);
  const finalKey = keyOf(variant === undefined ? name : `${name}:${await sha256(variant)}`, id);
  const cutOffKey = `${finalKey}:${instance.limits.work}:${instance.limits.gap}`;
  const store = new Store(c);
  const hit = (json: string): WithId<Name> => reply(JSON.parse(json), "hit");
  const miss = async (found: Computed<AnswerTo<Name>>, isQuick: boolean): Promise<WithId<Name>> => {
    const { answer: shared, isFinal, hadEnoughWork } = found;
    const key = isFinal ? finalKey : cutOffKey;
    const json = JSON.stringify({ id, ...shared });
    const goesToKv = await store.save(key, json, { isQuick, hadEnoughWork });
    return reply(shared, `fwd=miss; stored${goesToKv ? "" : "=?0"}`);
  };

  // 1. Memory. An answer that ran out of work is not sent yet if KV may have a final one, from a
  // job or from a request with more work.
  const { cache, work } = settingsOf(c.env);
  const kvMayHaveBetter = (instance.limits.work ?? 0) < work.max || areJobsOn(c);
  const final = store.fromMemory(finalKey);
  const entry = final ?? store.fromMemory(cutOffKey);
  if (entry && (final || entry.hadEnoughWork || !kvMayHaveBetter)) return hit(entry.json);

  // 2. A quick attempt, with the same exception.
  const quick = entry ? null : computation.tryWithin(cache.quickWork);
  if (quick && (quick.hadEnoughWork || !kvMayHaveBetter)) return miss(quick, true);

  // 3. KV. With no answer yet, it is worth about as long a wait as the search may take. A unit of
  // work is about a millisecond.
  const searchMs = entry || quick ? 0 : (instance.limits.work ?? Infinity);
  const stored = await store.fromKv(
    entry || quick ? [finalKey] : [finalKey, cutOffKey],
    Math.min(cache.waitMs + searchMs, MAX_WAIT_FACTOR * cache.waitMs),
    checkByProblem(c, name, instance),
  );
  // During any `await`, another request may have put the same answer in memory.
  const recheckMemory = (): string | undefined =>
    (store.fromMemory(finalKey) ?? store.fromMemory(cutOffKey))?.json;
  const cached = stored ?? entry?.json ?? recheckMemory();
  if (cached) return hit(cached);

  // 4. The full search, once the rate limit on work has admitted it.
  const light = quick ?? (await computation.tryOrReserve());
  if (light) return miss(light, quick !== null);
  const late = recheckMemory();
  if (!late) return miss(computation.finish(), false);
  computation.abandon();
  return hit(late);
}

// Gets the answer to a question from the cheapest source that has it: the isolate's memory, a quick
// attempt at solving, KV, or the full search.
import { type AnswerTo, type QuestionName, questionOf } from "../../core/host.ts";
import { checkByProblem } from "../cache/older-answers.ts";
import { MAX_WAIT_FACTOR, Store, type StoredAnswer } from "../cache/store.ts";
import { Computation, type Computed } from "../guards/computation.ts";
import { reserveForAnswer } from "../guards/memory.ts";
import { areJobsOn } from "../jobs/access.ts";
import type { Asked } from "../requests/request.ts";
import type { AppContext } from "../runtime/context.ts";
import { settingsOf } from "../runtime/settings.ts";
import { subjectOf } from "./subject.ts";

interface Answered {
  readonly found: object;
  /** True if no limit cut the answer short. */
  readonly isFinal: boolean;
}

type AnyComputed = Computed<AnswerTo<QuestionName>>;

/** Also sets the header `Cache-Status`, which tells the caller where the answer came from. */
export async function answer(c: AppContext, name: QuestionName, asked: Asked): Promise<Answered> {
  const { id, key: finalKey, instance, options, personalise } = await subjectOf(c, name, asked);
  const computation = new Computation(c, questionOf(name), instance, options);
  const reply = (
    { answer: shared, isFinal }: Omit<AnyComputed, "hadEnoughWork">,
    status: string,
  ): Answered => {
    c.header("Cache-Status", `bifre; ${status}`);
    return { found: personalise(shared), isFinal };
  };
  if (!finalKey)
    return reply((await computation.tryOrReserve()) ?? computation.finish(), "fwd=miss");

  // An answer that a limit cut short serves only the same limits.
  const cutOffKey = `${finalKey}:${instance.limits.work}:${instance.limits.gap}`;
  const store = new Store(c);
  const hit = ({ key, json }: StoredAnswer): Answered =>
    reply({ answer: JSON.parse(json), isFinal: key === finalKey }, "hit");
  const miss = async (computed: AnyComputed, isQuick: boolean): Promise<Answered> => {
    const { answer: shared, isFinal, hadEnoughWork } = computed;
    const json = JSON.stringify({ id, ...shared });
    reserveForAnswer(c, json.length);
    const goesToKv = await store.save(isFinal ? finalKey : cutOffKey, json, {
      isQuick,
      hadEnoughWork,
    });
    return reply(computed, `fwd=miss; stored${goesToKv ? "" : "=?0"}`);
  };
  const fromMemory = (): ReturnType<Store["fromMemory"]> =>
    store.fromMemory(finalKey) ?? store.fromMemory(cutOffKey);

  // 1. Memory. An answer that ran out of work is not sent yet if KV may have a final one, from a
  // job or from a request with more work.
  const { cache, work } = settingsOf(c.env);
  const kvMayHaveBetter = (instance.limits.work ?? 0) < work.max || areJobsOn(c);
  const entry = fromMemory();
  if (entry && (entry.key === finalKey || entry.hadEnoughWork || !kvMayHaveBetter))
    return hit(entry);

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
  const cached = stored ?? entry ?? fromMemory();
  if (cached) return hit(cached);

  // 4. The full search, once the rate limit on work has admitted it.
  const light = quick ?? (await computation.tryOrReserve());
  if (light) return miss(light, quick !== null);
  const late = fromMemory();
  if (!late) return miss(computation.finish(), false);
  computation.abandon();
  return hit(late);
}

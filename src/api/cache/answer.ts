// Where an answer comes from, cheapest first: memory, a quick try, KV, and the full search.
import { type AnswerTo, type Instance, type QuestionName, questionOf } from "../../core/host.ts";
import { Computation, type Computed } from "../compute.ts";
import type { AppContext } from "../context.ts";
import { settingsOf } from "../settings.ts";
import { keyOf } from "./kv.ts";
import { reviewByProblem } from "./older-answers.ts";
import { problemId } from "./problem-id.ts";
import { sha256 } from "./sha256.ts";
import { Store } from "./store.ts";

const NO_STORE = /(^|,)\s*no-store\s*(,|$)/i;

/** However dear the search, KV is given no more than this many times KV_WAIT_MS. */
const MOST_PATIENCE = 20;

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
  const id = await problemId(instance.system);
  const isPrivate = question.isPrivate?.(instance);
  const nameless = isPrivate ? instance : { ...instance, names: {} };
  const computation = new Computation(c, question, nameless, options);
  const reply = (shared: AnswerTo<Name>, status: string): AnswerTo<Name> & { id: string } => {
    c.header("Cache-Status", `bifre; ${status}`);
    return { id, ...(question.personalise?.(shared, instance) ?? shared) };
  };
  if (isPrivate || !mayShare(c)) return reply((await computation.finish()).answer, "fwd=miss");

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

  const proven = store.recall(finalKey);
  const held = proven ?? store.recall(cutOffKey);
  if (held && (proven || held.hadTime)) return hit(held.json);
  const { quickWork, waitMs } = settingsOf(c.env).cache;
  const quick = held ? null : computation.tryWithin(quickWork);
  if (quick?.hadTime) return miss(quick, true);

  // An answer in hand was cut short, and a job or another request may have proven it since.
  // With none, KV is worth about as long as the search may take, at a millisecond a unit.
  const searchMs = held || quick ? 0 : (instance.limits.work ?? Infinity);
  const stored = await store.load(
    held || quick ? [finalKey] : [finalKey, cutOffKey],
    Math.min(waitMs + searchMs, MOST_PATIENCE * waitMs),
    reviewByProblem(c, name, instance),
  );
  // A request for the same may have ended during the wait.
  const cached = stored ?? (held ?? store.recall(finalKey) ?? store.recall(cutOffKey))?.json;
  if (cached) return hit(cached);
  return miss(quick ?? (await computation.finish()), quick !== null);
}

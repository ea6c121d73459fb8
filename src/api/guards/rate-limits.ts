import { LRUCache } from "lru-cache";
import type { AppContext } from "../context.ts";
import { rateLimited } from "../errors.ts";
import { settingsOf } from "../settings.ts";

/** The limiters' periods in wrangler.toml, which the bindings don't reveal. */
const REQUEST_SECONDS = 10;
const WORK_SECONDS = 60;

/** An isolate counts this many of a client's requests ahead, so that most need no call. */
const BATCH = 10;

/** A request may spend this much work before the tighter limit applies. */
export const LIGHT_WORK = 50;

/** The work that each count against the tighter limit stands for. */
const WORK_PER_COUNT = 1000;

const prepaid = new LRUCache<string, number>({ max: 2000 });

/** One household has a whole /64 of IPv6 addresses, so that is what counts as a client. */
export function networkOf(address = "unknown"): string {
  if (!address.includes(":") || address.includes(".")) return address;
  const [head, tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array(Math.max(0, 8 - head.length - tail.length)).fill("0"), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(":");
}

/** A limiter that is missing or broken lets requests through. */
async function allows(
  c: AppContext,
  limiter: RateLimit | undefined,
  delta: number,
): Promise<boolean> {
  if (!limiter || !settingsOf(c.env).rateLimits) return true;
  try {
    return (await limiter.limit({ key: c.get("client"), delta })).success;
  } catch {
    return true;
  }
}

export async function countRequest(c: AppContext): Promise<void> {
  const client = c.get("client");
  if (!prepaid.get(client)) {
    // Counted singly until it has come back, or a burst would pay for a batch with each request.
    const delta = prepaid.has(client) ? BATCH : 1;
    prepaid.delete(client);
    if (!(await allows(c, c.env.REQUEST_LIMITER, delta))) {
      throw rateLimited("This client has sent too many requests.", REQUEST_SECONDS);
    }
    prepaid.set(client, (prepaid.get(client) ?? 0) + delta);
  }
  prepaid.set(client, (prepaid.get(client) ?? 1) - 1);
}

/** Call this before heavy work, and `countWorkDone` after it. */
export async function admitHeavyWork(c: AppContext): Promise<void> {
  if (await allows(c, c.env.WORK_LIMITER, 1)) return;
  const cause = `This client has used its share of work. Small problems that need at most ${LIGHT_WORK} units are still served.`;
  throw rateLimited(cause, WORK_SECONDS);
}

export function countWorkDone(c: AppContext, work: number): void {
  const delta = Math.floor(work / WORK_PER_COUNT);
  if (delta > 0) c.executionCtx.waitUntil(allows(c, c.env.WORK_LIMITER, delta));
}

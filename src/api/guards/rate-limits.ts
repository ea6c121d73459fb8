// The three rate limits on a client: on its requests, its solving work and its writes to KV.
import type { AppContext } from "../runtime/context.ts";
import { rateLimited } from "../runtime/errors.ts";
import { Allowance } from "./allowance.ts";

const REQUESTS = new Allowance({ limiter: "REQUEST_LIMITER", seconds: 10, batch: 10 });
const WORK = new Allowance({ limiter: "WORK_LIMITER", seconds: 60, batch: 0 });
const WRITES = new Allowance({ limiter: "WRITE_LIMITER", seconds: 60, batch: 8, refusalMs: 2000 });

/** A request that needs more units of work than this is "heavy", and counts against WORK. */
export const LIGHT_WORK = 50;

/** The units of work that count as 1 against WORK. */
const WORK_PER_COUNT = 1000;

/** The bytes that count as 1 against WRITES. Its limit of 120 a minute is then a megabyte. */
const BYTES_PER_COUNT = 8333;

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

export async function countRequest(c: AppContext, count = 1): Promise<void> {
  if (count > 0 && !(await REQUESTS.take(c, count)))
    throw rateLimited("This client has sent too many requests.", REQUESTS.options.seconds);
}

const countsOf = (work: number): number => Math.floor(work / WORK_PER_COUNT);

/** Reserves all the work that a request may spend, or simultaneous requests would all be let in. */
export async function admitHeavyWork(c: AppContext, work = 0): Promise<void> {
  if (await WORK.take(c, 1 + countsOf(work))) return;
  const cause = `This client has used its share of work, or set it aside for requests under way, each by its limits.work. Small problems that need at most ${LIGHT_WORK} units are still served.`;
  throw rateLimited(cause, WORK.options.seconds);
}

/** Corrects a reservation of `admitHeavyWork` to the work that was really spent. */
export function settleWork(c: AppContext, reserved: number, spent: number): void {
  const owed = countsOf(spent) - countsOf(reserved);
  if (owed > 0) c.executionCtx.waitUntil(WORK.take(c, owed));
  else WORK.giveBack(c, -owed);
}

/** Counts a write to KV, and says whether it is allowed. A client with a key has no such limit. */
export const mayWrite = async (c: AppContext, bytes: number): Promise<boolean> =>
  c.get("hasKey") || WRITES.take(c, Math.ceil(bytes / BYTES_PER_COUNT));

/** Gives back the count of a write that was not needed after all. */
export const refundWrite = (c: AppContext, bytes: number): void =>
  WRITES.giveBack(c, Math.ceil(bytes / BYTES_PER_COUNT));

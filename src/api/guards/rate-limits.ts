import type { AppContext } from "../runtime/context.ts";
import { rateLimited } from "../runtime/errors.ts";
import { Allowance } from "./allowance.ts";

const REQUESTS = new Allowance({ limiter: "REQUEST_LIMITER", seconds: 10, batch: 10 });
const WORK = new Allowance({ limiter: "WORK_LIMITER", seconds: 60, batch: 0 });
const WRITES = new Allowance({ limiter: "WRITE_LIMITER", seconds: 60, batch: 8, refusalMs: 2000 });

/** A request may spend this much work before the tighter limit applies. */
export const LIGHT_WORK = 50;

/** What each count against a limit stands for. 120 writes of this size are a megabyte. */
const WORK_PER_COUNT = 1000;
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

export async function countRequest(c: AppContext): Promise<void> {
  if (!(await REQUESTS.take(c, 1)))
    throw rateLimited("This client has sent too many requests.", REQUESTS.terms.seconds);
}

const countsOf = (work: number): number => Math.floor(work / WORK_PER_COUNT);

/** Charges for all the work that may follow, or requests that come at once would all be let in. */
export async function admitHeavyWork(c: AppContext, work = 0): Promise<void> {
  if (await WORK.take(c, 1 + countsOf(work))) return;
  const cause = `This client has used its share of work, or set it aside for requests under way, each by its limits.work. Small problems that need at most ${LIGHT_WORK} units are still served.`;
  throw rateLimited(cause, WORK.terms.seconds);
}

export function settleWork(c: AppContext, paid: number, spent: number): void {
  const owed = countsOf(spent) - countsOf(paid);
  if (owed > 0) c.executionCtx.waitUntil(WORK.take(c, owed));
  else WORK.giveBack(c, -owed);
}

export const mayWrite = async (c: AppContext, bytes: number): Promise<boolean> =>
  c.get("hasKey") || WRITES.take(c, Math.ceil(bytes / BYTES_PER_COUNT));

/** For a write that turned out not to be needed. */
export const spareWrite = (c: AppContext, bytes: number): void =>
  WRITES.giveBack(c, Math.ceil(bytes / BYTES_PER_COUNT));

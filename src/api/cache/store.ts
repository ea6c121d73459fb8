// The cache is an optimisation: nothing that goes wrong here may fail a request.
import type { AppContext } from "../context.ts";
import { seal, unseal } from "./record.ts";

/** Raise this whenever a correction changes an answer, so that the old one is not served. */
export const SOLVER_VERSION = 1;

/** An answer that a limit cut off is of use only to an exact repeat. */
const CUT_OFF_SECONDS = 24 * 60 * 60;

export const keyOf = (question: string, id: string): string =>
  `v${SOLVER_VERSION}:${question}:${id}`;

export async function load(c: AppContext, key: string): Promise<string | null> {
  try {
    const record = await c.env.RESULTS.get(key);
    return record === null ? null : await unseal(key, record);
  } catch {
    return null;
  }
}

export function save(c: AppContext, key: string, json: string, lasting: boolean): void {
  const options = lasting ? {} : { expirationTtl: CUT_OFF_SECONDS };
  const write = seal(key, json).then((record) => c.env.RESULTS.put(key, record, options));
  c.executionCtx.waitUntil(write.catch(() => undefined));
}

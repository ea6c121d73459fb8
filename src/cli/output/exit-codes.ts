import type { Outcome } from "../../core/host.ts";

/** The keys "done", "no" and "cut-short" are the outcomes that a question reports. */
export const EXIT = {
  done: 0,
  failed: 1,
  badInput: 2,
  no: 3,
  "cut-short": 4,
  interrupted: 130,
} as const satisfies Record<Outcome, number> & Record<string, number>;

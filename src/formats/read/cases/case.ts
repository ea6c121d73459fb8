import type { Fault } from "../../../core/index.ts";

/** One of many questions about a problem: the fields that replace the problem's, or why there are none. */
export type Case = {
  readonly name: string;
  /** In a sweep, the value of each thing that varies. */
  readonly values?: readonly number[];
} & ({ readonly change: object } | { readonly fault: Fault });

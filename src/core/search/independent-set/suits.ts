import type { Cnf } from "../clauses/cnf.ts";
import { MOST_VERTICES } from "./policy.ts";

/** Whether every row just asks for one of two or three steps, as the independent-set engine needs. */
export function suitsIndependentSet({ steps, rows, clauses }: Cnf): boolean {
  const { start, members } = clauses;
  if (steps > MOST_VERTICES || rows < start.length - 1) return false;
  for (let row = 0; row < rows; row++) {
    if (start[row + 1] - start[row] < 2 || start[row + 1] - start[row] > 3) return false;
  }
  return members.every((literal) => (literal & 1) === 0);
}

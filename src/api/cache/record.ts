// What KV holds: {"version":1,"solver":3,"sha256":"…","value":…}. The checksum covers the key and the
// value, so a damaged or misplaced record reads as a miss and never as a wrong answer.
import { sha256 } from "../runtime/sha256.ts";

/** Raise this when a correction changes an answer, and say in older-answers.ts which ones still stand. */
export const SOLVER_VERSION = 3;

/** Solver 1 wrote no `solver`. */
const HEAD = /^\{"version":1,(?:"solver":(\d+),)?"sha256":"\w{64}","value":/;

export async function seal(key: string, json: string, solver = SOLVER_VERSION): Promise<string> {
  const field = solver > 1 ? `"solver":${solver},` : "";
  return `{"version":1,${field}"sha256":"${await sha256(`${field}${key}\n${json}`)}","value":${json}}`;
}

/** What is inside a record, or `null` if it is not a sound record for this key. */
export async function unseal(
  key: string,
  record: string,
): Promise<{ json: string; solver: number } | null> {
  const head = HEAD.exec(record);
  if (!head) return null;
  const [json, solver] = [record.slice(head[0].length, -1), Number(head[1] ?? 1)];
  return record === (await seal(key, json, solver)) ? { json, solver } : null;
}

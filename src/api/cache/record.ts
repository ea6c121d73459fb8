// The format of a record in KV: {"version":1,"solver":3,"sha256":"…","value":…}. The checksum
// covers the key and the value, so a damaged or misplaced record reads as a miss and never as a
// wrong answer.
import { sha256 } from "../runtime/bytes.ts";

/**
 * Raise this when a correction changes an answer. Say in older-answers.ts which old ones stay
 * valid.
 */
export const SOLVER_VERSION = 3;

/** The records of solver version 1 have no `solver` field. */
const HEAD = /^\{"version":1,(?:"solver":(\d+),)?"sha256":"\w{64}","value":/;

export async function encodeRecord(
  key: string,
  json: string,
  solver = SOLVER_VERSION,
): Promise<string> {
  const field = solver > 1 ? `"solver":${solver},` : "";
  return `{"version":1,${field}"sha256":"${await sha256(`${field}${key}\n${json}`)}","value":${json}}`;
}

/** A record's answer and solver version, or `null` if it is damaged or belongs to another key. */
export async function decodeRecord(
  key: string,
  record: string,
): Promise<{ json: string; solver: number } | null> {
  const head = HEAD.exec(record);
  if (!head) return null;
  const [json, solver] = [record.slice(head[0].length, -1), Number(head[1] ?? 1)];
  return record === (await encodeRecord(key, json, solver)) ? { json, solver } : null;
}

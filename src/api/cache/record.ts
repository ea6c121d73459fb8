// What KV holds: {"version":1,"sha256":"…","value":…}. The checksum covers the key and the value,
// so a damaged or misplaced record reads as a miss and never as a wrong answer.
import { sha256 } from "./sha256.ts";

const head = (checksum: string): string => `{"version":1,"sha256":"${checksum}","value":`;

const HEAD_LENGTH = head("").length + 64;

export async function seal(key: string, json: string): Promise<string> {
  return `${head(await sha256(`${key}\n${json}`))}${json}}`;
}

/** The JSON inside a record, or `null` if it is not a sound record for this key. */
export async function unseal(key: string, record: string): Promise<string | null> {
  const json = record.slice(HEAD_LENGTH, -1);
  return record === (await seal(key, json)) ? json : null;
}

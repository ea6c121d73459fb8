import type { System } from "../../core/system/system.ts";
import { sha256 } from "./sha256.ts";

/**
 * A hash of the normalised system, so that spelling, names and limits play no part. Users keep
 * ids: the bytes hashed here must never change. docs/api.md lays them out.
 */
export function problemId(system: System): Promise<string> {
  const { tnormKey, rows, columns, sense, tolerance } = system;
  const header = `bifre 1\n${tnormKey}\n${rows} ${columns} ${sense} ${tolerance}\n`;
  const parts: ArrayBufferView[] = [
    new TextEncoder().encode(header),
    system.low,
    system.high,
    system.costs,
  ];
  for (const { start, column, value } of system.sides) {
    parts.push(start, column.subarray(0, start[rows]), value.subarray(0, start[rows]));
  }
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.byteLength, 0));
  let offset = 0;
  for (const { buffer, byteOffset, byteLength } of parts) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), offset);
    offset += byteLength;
  }
  return sha256(bytes);
}

import { canonicalForm, type RightSides, type System } from "../../core/host.ts";
import { sha256 } from "../runtime/sha256.ts";

/** A hash of the normalised system, so that spelling, names and limits play no part. */
export function problemId(system: System, rightSides?: readonly RightSides[]): Promise<string> {
  const encoder = new TextEncoder();
  const chunks = canonicalForm(system, rightSides).map((chunk) =>
    typeof chunk === "string" ? encoder.encode(chunk) : chunk,
  );
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.byteLength, 0));
  let offset = 0;
  for (const { buffer, byteOffset, byteLength } of chunks) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), offset);
    offset += byteLength;
  }
  return sha256(bytes);
}

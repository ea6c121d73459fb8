// Decompresses a request's body. It uses zlib, which can stop at a given length. A kilobyte can
// inflate to a megabyte, and workerd's DecompressionStream inflates all of it, however little is
// read.
import { gunzipSync, inflateSync } from "node:zlib";
import type { AppContext } from "../runtime/context.ts";
import { ApiError } from "../runtime/errors.ts";

/** Gives `null` if the body inflates to more than `most` bytes. */
export type Inflate = (bytes: Uint8Array, most: number) => Uint8Array | null;

const CODINGS = new Map([
  ["gzip", gunzipSync],
  ["x-gzip", gunzipSync],
  ["deflate", inflateSync],
]);

/** How to undo the request's Content-Encoding, or `null` if it has none. */
export function inflaterOf(c: AppContext): Inflate | null {
  const coding = (c.req.header("Content-Encoding") ?? "")
    .toLowerCase()
    .split(/\s*,\s*/)
    .filter((name) => name && name !== "identity")
    .join(", ");
  if (!coding) return null;
  const inflate = CODINGS.get(coding);
  if (!inflate) {
    const message = `Found the Content-Encoding "${coding.slice(0, 40)}", expected gzip, deflate or none.`;
    throw new ApiError("unsupported-encoding", message, {
      headers: { "Accept-Encoding": "gzip, deflate" },
    });
  }
  return (bytes, most) => {
    let cause = "more follows its end";
    try {
      const { buffer, engine } = inflate(bytes, { maxOutputLength: most, info: true });
      if (engine.bytesWritten === bytes.length) return buffer;
    } catch (error) {
      if (error instanceof RangeError) return null;
      cause = error instanceof Error ? error.message : String(error);
    }
    throw new ApiError(
      "invalid-json",
      `The body is not the ${coding} that its Content-Encoding says: ${cause}.`,
    );
  };
}

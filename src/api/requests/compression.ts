// Decompresses a request's problem. It uses zlib, which can stop at a given length. A kilobyte can
// inflate to a megabyte, and workerd's DecompressionStream inflates all of it, however little is
// read.
import type { AppContext } from "../runtime/context.ts";
import { ApiError } from "../runtime/errors.ts";

/** Gives `null` if the bytes inflate to more than `most`. */
export type Inflate = (bytes: Uint8Array, most: number) => Uint8Array | null;

/** The part of Node's zlib that is used here. Workers have it, and their types leave it out. */
type Zlib = Record<
  "gunzipSync" | "inflateSync" | "inflateRawSync",
  (
    bytes: Uint8Array,
    options: { maxOutputLength: number; info: true },
  ) => { buffer: Uint8Array; engine: { bytesWritten: number } }
>;

const CODINGS = new Map<string, keyof Zlib>([
  ["gzip", "gunzipSync"],
  ["x-gzip", "gunzipSync"],
  ["deflate", "inflateSync"],
]);

/** `refuse` makes the error for bytes that do not inflate. */
export function inflaterBy(method: keyof Zlib, refuse: (cause: string) => Error): Inflate {
  // An import would keep a Worker without Node's modules from starting, once it mounts these routes.
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const zlib = process?.getBuiltinModule?.("node:zlib") as Zlib | undefined;
  if (!zlib) {
    const message =
      "Found a compressed problem, expected plain JSON, since this Worker lacks the flag nodejs_compat.";
    throw new ApiError("unsupported-encoding", message);
  }
  return (bytes, most) => {
    let cause = "more follows its end";
    try {
      const { buffer, engine } = zlib[method](bytes, { maxOutputLength: most, info: true });
      if (engine.bytesWritten === bytes.length) return buffer;
    } catch (error) {
      if (error instanceof RangeError) return null;
      cause = error instanceof Error ? error.message : String(error);
    }
    throw refuse(cause);
  };
}

/** How to undo the request's Content-Encoding, or `null` if it has none. */
export function inflaterOf(c: AppContext): Inflate | null {
  const coding = (c.req.header("Content-Encoding") ?? "")
    .toLowerCase()
    .split(/\s*,\s*/)
    .filter((name) => name && name !== "identity")
    .join(", ");
  if (!coding) return null;
  const method = CODINGS.get(coding);
  if (!method) {
    const message = `Found the Content-Encoding "${coding.slice(0, 40)}", expected gzip, deflate or none.`;
    throw new ApiError("unsupported-encoding", message, {
      headers: { "Accept-Encoding": "gzip, deflate" },
    });
  }
  return inflaterBy(
    method,
    (cause) =>
      new ApiError(
        "invalid-json",
        `The body is not the ${coding} that its Content-Encoding says: ${cause}.`,
      ),
  );
}

import { decode } from "../../formats/read/syntax/decode.ts";
import { JsonSyntaxError, parseJson } from "../../formats/read/syntax/json.ts";
import { checkJsonShape } from "../guards/json-shape.ts";
import { claimMemory, SMALL_BYTES } from "../guards/memory.ts";
import { admitHeavyWork } from "../guards/rate-limits.ts";
import type { AppContext } from "../runtime/context.ts";
import { ApiError, overLimit } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";
import { type Inflate, inflaterOf } from "./compression.ts";

/** Parsing more than this is heavy work by itself. */
const LIGHT_BYTES = 2_000_000;

/** Reads the body as JSON whatever its Content-Type, so that a page needs no preflight. */
export async function readJson(c: AppContext): Promise<unknown> {
  const inflate = inflaterOf(c);
  let bytes = await readBytes(c);
  if (inflate) bytes = await inflated(c, bytes, inflate);
  else if (bytes.length > LIGHT_BYTES) await admitHeavyWork(c);
  c.get("log").bytes = bytes.length;
  const { text } = decode(bytes);
  checkJsonShape(text, settingsOf(c.env).maxSize);
  try {
    return parseJson(text);
  } catch (error) {
    throw error instanceof JsonSyntaxError ? new ApiError("invalid-json", error.message) : error;
  }
}

const tooLarge = (body: string, most: number): ApiError =>
  overLimit(`Found ${body} more than ${most} bytes.`, "maxBodyBytes");

async function inflated(c: AppContext, packed: Uint8Array, inflate: Inflate): Promise<Uint8Array> {
  const { maxBodyBytes } = settingsOf(c.env);
  let bytes =
    packed.length > LIGHT_BYTES ? null : inflate(packed, Math.min(maxBodyBytes, LIGHT_BYTES));
  if (!bytes && maxBodyBytes > LIGHT_BYTES) {
    await admitHeavyWork(c);
    bytes = inflate(packed, maxBodyBytes);
  }
  if (!bytes) throw tooLarge("a body that inflates to", maxBodyBytes);
  claimMemory(c, Math.max(packed.length, bytes.length));
  return bytes;
}

async function readBytes(c: AppContext): Promise<Uint8Array> {
  const { maxBodyBytes } = settingsOf(c.env);
  const admit = (size: number): void => {
    if (size > maxBodyBytes) throw tooLarge("a body of", maxBodyBytes);
    claimMemory(c, size);
  };
  const declared = Number(c.req.header("Content-Length")) || 0;
  if (declared > maxBodyBytes) admit(declared);
  // HTTP holds a body to its declared length, and one read is quicker than a stream's.
  if (declared > 0 && declared <= SMALL_BYTES) {
    const whole = new Uint8Array(await c.req.raw.arrayBuffer().catch(refuseBroken));
    admit(whole.length);
    return whole;
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Counted as it arrives, since a body need not declare its length.
  const reader = c.req.raw.body?.getReader();
  const next = async (): Promise<Uint8Array | undefined> =>
    (await reader?.read().catch(refuseBroken))?.value;
  for (let chunk = await next(); chunk; chunk = await next()) {
    size += chunk.length;
    admit(size);
    chunks.push(chunk);
  }
  if (chunks.length === 1) return chunks[0];
  const bytes = new Uint8Array(size);
  for (let at = 0, index = 0; index < chunks.length; at += chunks[index++].length)
    bytes.set(chunks[index], at);
  return bytes;
}

function refuseBroken(): never {
  throw new ApiError("invalid-json", "The connection broke before the end of the body.");
}

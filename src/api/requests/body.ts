// Reads the JSON in a request's body or in its address, within the limits on its size.
import { invalid, mismatch } from "../../core/host.ts";
import { decode } from "../../formats/read/syntax/decode.ts";
import { JsonSyntaxError, parseJson } from "../../formats/read/syntax/json.ts";
import { bytesOfFragment, damagedLink, isShareFragment } from "../../formats/write/share-link.ts";
import { checkJsonShape } from "../guards/json-shape.ts";
import { reserveMemory, SMALL_BYTES } from "../guards/memory.ts";
import { admitHeavyWork } from "../guards/rate-limits.ts";
import { concatBytes } from "../runtime/bytes.ts";
import type { AppContext } from "../runtime/context.ts";
import { ApiError, overLimit } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";
import { type Inflate, inflaterBy, inflaterOf } from "./compression.ts";

/** Parsing a body of more bytes than this counts against the client's rate limit on work. */
const LIGHT_BYTES = 2_000_000;

/**
 * The Content-Type is ignored, so that a web page can post without a CORS preflight. `cases` is the
 * most that the body may have, if it is a batch.
 */
export async function readJson(c: AppContext, cases = 0): Promise<unknown> {
  const inflate = inflaterOf(c);
  return parse(c, await textOf(c, await readBytes(c), inflate), cases);
}

/** What the query's `problem` holds: the JSON of a body, or that of a share link. */
export async function readJsonInAddress(c: AppContext, problem = ""): Promise<unknown> {
  if (!problem)
    throw invalid(
      mismatch("problem", undefined, "a problem's JSON in the query, or in the body of a POST"),
    );
  const fragment = problem.replace(/^#?/, "#");
  if (isShareFragment(fragment))
    return parse(
      c,
      await textOf(c, bytesOfFragment(fragment), inflaterBy("inflateRawSync", damagedLink)),
    );
  const bytes = new TextEncoder().encode(problem);
  const { maxBodyBytes } = settingsOf(c.env);
  if (bytes.length > maxBodyBytes) throw tooLarge("a problem of", maxBodyBytes);
  return parse(c, await textOf(c, bytes, null));
}

async function textOf(c: AppContext, given: Uint8Array, inflate: Inflate | null): Promise<string> {
  if (!inflate && given.length > LIGHT_BYTES) await admitHeavyWork(c);
  const bytes = inflate ? await inflated(c, given, inflate) : given;
  c.get("log").bytes = bytes.length;
  return decode(bytes).text;
}

function parse(c: AppContext, text: string, cases = 0): unknown {
  checkJsonShape(text, settingsOf(c.env).maxSize, cases);
  try {
    return parseJson(text);
  } catch (error) {
    throw error instanceof JsonSyntaxError ? new ApiError("invalid-json", error.message) : error;
  }
}

const tooLarge = (body: string, most: number): ApiError =>
  overLimit(`Found ${body} more than ${most} bytes.`, "maxBodyBytes");

/** Inflates up to LIGHT_BYTES first, so that only a body that needs more counts as heavy work. */
async function inflated(
  c: AppContext,
  compressed: Uint8Array,
  inflate: Inflate,
): Promise<Uint8Array> {
  const { maxBodyBytes } = settingsOf(c.env);
  let bytes =
    compressed.length > LIGHT_BYTES
      ? null
      : inflate(compressed, Math.min(maxBodyBytes, LIGHT_BYTES));
  if (!bytes && maxBodyBytes > LIGHT_BYTES) {
    await admitHeavyWork(c);
    bytes = inflate(compressed, maxBodyBytes);
  }
  if (!bytes) throw tooLarge("a body that inflates to", maxBodyBytes);
  reserveMemory(c, Math.max(compressed.length, bytes.length));
  return bytes;
}

async function readBytes(c: AppContext): Promise<Uint8Array> {
  const { maxBodyBytes } = settingsOf(c.env);
  const checkSize = (size: number): void => {
    if (size > maxBodyBytes) throw tooLarge("a body of", maxBodyBytes);
    reserveMemory(c, size);
  };
  const declared = Number(c.req.header("Content-Length")) || 0;
  if (declared > maxBodyBytes) throw tooLarge("a body of", maxBodyBytes);
  // HTTP cuts a body off at its declared length, so a small one can be read whole, which is
  // quicker.
  if (declared > 0 && declared <= SMALL_BYTES) {
    const whole = new Uint8Array(await c.req.raw.arrayBuffer().catch(refuseBroken));
    checkSize(whole.length);
    return whole;
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  // The size is checked as the chunks arrive, since a body need not declare its length.
  const reader = c.req.raw.body?.getReader();
  const next = async (): Promise<Uint8Array | undefined> =>
    (await reader?.read().catch(refuseBroken))?.value;
  for (let chunk = await next(); chunk; chunk = await next()) {
    size += chunk.length;
    checkSize(size);
    chunks.push(chunk);
  }
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
}

function refuseBroken(): never {
  throw new ApiError("invalid-json", "The connection broke before the end of the body.");
}

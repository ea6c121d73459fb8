// Limits the total size of the large bodies, problems and replies that an isolate handles at once. All its
// requests share 128 MB. A search never yields the thread, so only one is in memory at a time, and
// what adds up is what requests hold while they wait: for their body, for KV, or for their reader.
import type { MiddlewareHandler } from "hono";
import type { Instance } from "../../core/host.ts";
import type { AppContext, AppEnv } from "../runtime/context.ts";
import { rateLimited } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";

/** A request that holds no more than this is always let in. */
export const SMALL_BYTES = 200_000;

/** A cancelled request never releases its reservation, so one expires after this long unchanged. */
const RESERVATION_MS = 30_000;

const CHUNK_BYTES = 65_536;

interface Reservation {
  readonly bytes: number;
  expires: number;
  /** The part of a reply that its reader has not yet taken. */
  unsent?: Uint8Array;
}

/** Keyed by a request's log line, which is an object of that request's own, or by a reply's stream. */
const reservations = new Map<object, Reservation>();

/** Raises a request's reservation to `bytes`, or throws a 429 if the others leave too little. */
export function reserveMemory(c: AppContext, bytes: number): void {
  const request = c.get("log");
  if (bytes <= (reservations.get(request)?.bytes ?? SMALL_BYTES)) return;
  const now = Date.now();
  reservations.delete(request);
  let others = 0;
  for (const [holder, reservation] of reservations) {
    if (reservation.expires < now) reservations.delete(holder);
    else others += reservation.bytes;
  }
  if (others > 0 && others + bytes > 1.5 * settingsOf(c.env).maxBodyBytes)
    throw rateLimited("Other large requests are being served.", 1);
  reservations.set(request, { bytes, expires: now + RESERVATION_MS });
}

/** Reserves for an answer of this many characters, beside the request's body. */
export const reserveForAnswer = (c: AppContext, length: number): void =>
  reserveMemory(c, (c.get("log").bytes ?? 0) + length);

/**
 * Reserves for checked problems and for their results, whose length follows from their shapes.
 * Listings, explanations and exports are longer, and reserve that once they know by how much.
 */
export function reserveForProblems(c: AppContext, instances: readonly Instance[]): void {
  // The cases of a batch may share a matrix.
  const matrices = new Set(instances.flatMap(({ system }) => system.sides));
  let bytes = 0;
  for (const { start, column, value } of matrices)
    bytes += start.byteLength + column.byteLength + value.byteLength;
  for (const { system, rightSides } of instances)
    bytes += (rightSides?.length ?? 1) * (600 + 60 * system.rows + 20 * system.columns);
  reserveForAnswer(c, bytes);
}

/** A reply's body. A large one is a stream, which stays reserved until its reader has all of it. */
export function reservedBody(c: AppContext, text: string): string | ReadableStream<Uint8Array> {
  if (text.length <= SMALL_BYTES) return text;
  reserveForAnswer(c, text.length);
  return c.req.method === "HEAD" ? "" : streamOf(new TextEncoder().encode(text));
}

function streamOf(bytes: Uint8Array): ReadableStream<Uint8Array> {
  const holder = {};
  reservations.set(holder, {
    bytes: bytes.length,
    expires: Date.now() + RESERVATION_MS,
    unsent: bytes,
  });
  return new ReadableStream({
    pull(controller) {
      const reservation = reservations.get(holder);
      if (!reservation?.unsent) throw new Error("The reply's reader was too slow.");
      const { unsent } = reservation;
      controller.enqueue(unsent.slice(0, CHUNK_BYTES));
      reservation.unsent = unsent.subarray(CHUNK_BYTES);
      reservation.expires = Date.now() + RESERVATION_MS;
      if (unsent.length > CHUNK_BYTES) return;
      reservations.delete(holder);
      controller.close();
    },
    cancel: () => void reservations.delete(holder),
  });
}

export const releaseMemory: MiddlewareHandler<AppEnv> = async (c, next) => {
  await next();
  reservations.delete(c.get("log"));
};

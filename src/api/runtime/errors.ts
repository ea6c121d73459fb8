// The API's errors, and the reply that each becomes: a "problem details" document of RFC 9457.
import { BifreError, type Fault } from "../../core/index.ts";
import type { AppContext } from "./context.ts";
import { SettingsError } from "./settings.ts";

export const ERRORS = {
  "invalid-json": { status: 400, title: "The body is not JSON" },
  unauthorized: { status: 401, title: "A key is needed" },
  "jobs-off": { status: 403, title: "Jobs are off" },
  "not-found": { status: 404, title: "Not found" },
  "method-not-allowed": { status: 405, title: "Method not allowed" },
  "too-large": { status: 413, title: "Too large" },
  "unsupported-encoding": { status: 415, title: "The body's encoding is not supported" },
  "invalid-problem": { status: 422, title: "The problem is not valid" },
  "out-of-work": { status: 422, title: "The answer needs more work than is allowed" },
  "rate-limited": { status: 429, title: "Too many requests" },
  internal: { status: 500, title: "Internal error" },
  unavailable: { status: 503, title: "The cache is not answering" },
} as const;

export type ServerErrorCode = keyof typeof ERRORS;

/** An error that the API itself raises. The solver throws BifreError instead. */
export class ApiError extends Error {
  readonly code: ServerErrorCode;
  readonly errors: readonly Fault[];
  readonly headers: Record<string, string>;

  constructor(code: ServerErrorCode, message: string, { path = "", headers = {} } = {}) {
    super(message);
    this.code = code;
    this.errors = [{ path, message }];
    this.headers = headers;
  }
}

/**
 * A 413. `limit` is the field of /v1/limits that was exceeded, and `path` the field of the body.
 */
export function overLimit(cause: string, limit: string, path = ""): ApiError {
  const advice = "The bifre library solves larger problems on your own machine: see its README.";
  const message = `${cause} The limit is ${limit} in /v1/limits. ${advice}`;
  return new ApiError("too-large", message, { path });
}

export const rateLimited = (cause: string, seconds: number): ApiError =>
  new ApiError("rate-limited", `${cause} Try again in ${seconds} s.`, {
    headers: { "Retry-After": String(seconds) },
  });

/** An error's message may quote the problem, so only its name and its stack frames are logged. */
function withoutData(error: Error): string {
  if (error instanceof SettingsError) return error.message;
  const frames = error.stack?.replace(error.message, "").match(/^\s+at .*/gm) ?? [];
  return [error.name, ...frames.slice(0, 6).map((frame) => frame.trim())].join(" | ");
}

export function errorDocument(error: ApiError | BifreError, requestId: string): object {
  const { code, message: detail, errors } = error;
  const { status, title } = ERRORS[code];
  return { type: `urn:bifre:error:${code}`, title, status, code, detail, errors, requestId };
}

/** An unexpected error becomes a 500 that tells the caller nothing but the request's id. */
export function errorReply(thrown: Error, c: AppContext): Response {
  const log = c.get("log");
  let error: ApiError | BifreError;
  if (thrown instanceof ApiError || thrown instanceof BifreError) error = thrown;
  else {
    log.error = withoutData(thrown);
    const message = `The fault is ours. If you report it, quote the request id ${log.requestId}.`;
    error = new ApiError("internal", message);
  }
  log.code = error.code;
  return c.body(JSON.stringify(errorDocument(error, log.requestId)), ERRORS[error.code].status, {
    "Content-Type": "application/problem+json",
    ...(error instanceof ApiError && error.headers),
  });
}

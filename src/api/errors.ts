// Every error leaves as an RFC 9457 problem document.
import { BifreError, type Fault } from "../core/errors.ts";
import type { AppContext } from "./context.ts";

export const ERRORS = {
  "invalid-json": { status: 400, title: "The body is not JSON" },
  "not-found": { status: 404, title: "Not found" },
  "too-large": { status: 413, title: "Too large for this deployment" },
  "invalid-problem": { status: 422, title: "The problem is not valid" },
  "out-of-work": { status: 422, title: "The answer needs more work than is allowed" },
  internal: { status: 500, title: "Internal error" },
} as const;

export type ApiErrorCode = keyof typeof ERRORS;

/** An error that only HTTP has. The core throws BifreError. */
export class ApiError extends Error {
  readonly code: ApiErrorCode;
  readonly errors: readonly Fault[];

  constructor(code: ApiErrorCode, message: string, path = "") {
    super(message);
    this.code = code;
    this.errors = [{ path, message }];
  }
}

export function problemDocument(error: unknown, c: AppContext): Response {
  const expected = error instanceof ApiError || error instanceof BifreError;
  if (!expected) console.error(error);
  const { code, message, errors } = expected
    ? error
    : new ApiError("internal", "The fault is ours.");
  const { status, title } = ERRORS[code];
  const document = {
    type: `urn:bifre:error:${code}`,
    title,
    status,
    code,
    detail: message,
    errors,
  };
  return c.body(JSON.stringify(document), status, { "Content-Type": "application/problem+json" });
}

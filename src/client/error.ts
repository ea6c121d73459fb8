import type { ErrorCode, Fault } from "../core/index.ts";

export type ApiErrorCode =
  | ErrorCode
  | "invalid-json"
  | "unauthorized"
  | "jobs-off"
  | "not-found"
  | "method-not-allowed"
  | "unsupported-encoding"
  | "rate-limited"
  | "unavailable"
  | "internal"
  /** The reply was not bifre's: a proxy's error page, say. */
  | "unexpected-reply";

export interface ProblemDocument {
  readonly code?: ApiErrorCode;
  readonly detail?: string;
  readonly errors?: readonly Fault[];
  readonly requestId?: string;
}

/** A refusal by the server. Network failures and aborts are thrown as `fetch` throws them. */
export class BifreApiError extends Error {
  override readonly name = "BifreApiError";
  readonly status: number;
  readonly code: ApiErrorCode;
  readonly errors: readonly Fault[];
  readonly requestId: string | undefined;
  /** The seconds that the server asked us to wait, if it did. */
  readonly retryAfter: number | undefined;

  constructor(status: number, document: ProblemDocument | null, retryAfter?: number) {
    super(document?.detail ?? `The server answered ${status}, and not as bifre does.`);
    this.status = status;
    this.code = document?.code ?? "unexpected-reply";
    this.errors = document?.errors ?? [];
    this.requestId = document?.requestId;
    this.retryAfter = retryAfter;
  }
}

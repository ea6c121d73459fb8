import type { ErrorCode, Fault } from "../core/index.ts";

/**
 * What kind of error a `BifreApiError` is.
 *
 * @example
 * ```ts
 * const temporary: ApiErrorCode[] = ["rate-limited", "unavailable"];
 * const isTemporary = (error: BifreApiError) => temporary.includes(error.code);
 * ```
 */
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

/** The body of an error reply: a "problem details" document of RFC 9457. */
export interface ProblemDocument {
  readonly code?: ApiErrorCode;
  readonly detail?: string;
  readonly errors?: readonly Fault[];
  readonly requestId?: string;
}

/**
 * The server refused a request, or a job failed. Network failures and aborts are thrown as `fetch`
 * throws them.
 *
 * @example
 * ```ts
 * const client = createClient("https://bifre.example.com");
 * try {
 *   await client.solve(problem);
 * } catch (error) {
 *   if (!(error instanceof BifreApiError)) throw error;
 *   console.log(error.status, error.code, error.errors);
 * }
 * ```
 */
export class BifreApiError extends Error {
  override readonly name = "BifreApiError";
  /** The HTTP status. It is 200 for a job that failed. */
  readonly status: number;
  readonly code: ApiErrorCode;
  /** Each fault in the request, with the path of its field. */
  readonly errors: readonly Fault[];
  /** Identifies the request in the deployment's log. */
  readonly requestId: string | undefined;
  /** The seconds that the server asked the client to wait, if it did. */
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

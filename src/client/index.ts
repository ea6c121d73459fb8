// The entry point of `bifre/client`, which calls a deployed API over HTTP and contains no solver.
import { callOf, type QuestionName, questionNames } from "../core/host.ts";
import type { ProblemInput, SolveResult } from "../core/index.ts";
import { BifreApiError } from "./error.ts";
import type { Job } from "./job.ts";
import type {
  CallOptions,
  ClientOptions,
  ClientQuestions,
  FullClient,
  LongOptions,
  Reply,
} from "./types.ts";

export { type ApiErrorCode, BifreApiError } from "./error.ts";
export type { Job, JobState } from "./job.ts";
export type {
  CallOptions,
  Client,
  ClientOptions,
  FullClient,
  LongOptions,
  Reply,
} from "./types.ts";

/** A longer cursor goes in the body. A short one stays in the query, where any server takes it. */
const LONGEST_QUERY_CURSOR = 2000;

const FIRST_POLL_MS = 100;
const SLOWEST_POLL_MS = 2000;

/**
 * This many polls of a job may fail in a row, so that a deploy or a brief outage does not end the
 * wait.
 */
const MOST_MISSED_POLLS = 10;

function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      if (signal?.aborted) reject(signal.reason);
      else resolve();
    };
    const timer = setTimeout(wake, milliseconds);
    signal?.addEventListener("abort", wake);
  });
}

/** Retry-After holds either a number of seconds or a date. */
function secondsToWait({ headers }: Response): number | undefined {
  const value = headers.get("Retry-After") ?? "";
  const seconds = /^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

/** JSON has no typed arrays, and would write one as an object. */
const withPlainLists = (_: string, value: unknown): unknown =>
  ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;

/**
 * Makes a client for the deployment at `url`. It sends nothing until a method is called.
 *
 * @example
 * ```ts
 * const client = createClient("https://bifre.example.com", { key: "my-key" });
 * const result = await client.solve(problem);
 * console.log(result.status, result.objective);
 * ```
 */
export function createClient(
  url: string,
  { key, retries = 2, fetch: send = fetch }: ClientOptions = {},
): FullClient {
  async function request(
    method: string,
    path: string,
    problem?: object,
    { signal, noStore }: CallOptions = {},
    /** False for a request whose reply must be seen, even after an abort. */
    isAbortable = true,
  ): Promise<Response> {
    // No Content-Type is set, so that a browser needs no CORS preflight for it.
    const headers = {
      ...(key && { Authorization: `Bearer ${key}` }),
      ...(noStore && { "Cache-Control": "no-store" }),
    };
    const body = problem && JSON.stringify(problem, withPlainLists);
    for (let tries = 0; ; tries++) {
      const reply = await send(`${url.replace(/\/+$/, "")}/v1/${path}`, {
        method,
        headers,
        body,
        signal: isAbortable ? signal : undefined,
      });
      if (reply.ok) return reply;
      const error = new BifreApiError(
        reply.status,
        (await reply.json().catch(() => null)) as object,
        secondsToWait(reply),
      );
      if (error.retryAfter === undefined || tries >= retries) throw error;
      await sleep(1000 * error.retryAfter, signal);
    }
  }

  async function ask<Answer>(...args: Parameters<typeof request>): Promise<Reply<Answer>> {
    const reply = await request(...args);
    if (!reply.headers.get("Content-Type")?.includes("json"))
      throw new BifreApiError(reply.status, null);
    const cached = /^bifre; hit/.test(reply.headers.get("Cache-Status") ?? "");
    return { ...((await reply.json()) as Reply<Answer>), cached };
  }

  const jobRequest =
    (method: string) =>
    (id: string, options?: CallOptions): Promise<Job> =>
      ask<Job>(method, `jobs/${encodeURIComponent(id)}`, undefined, options);

  async function solveLong(
    problem: ProblemInput,
    options: LongOptions = {},
  ): Promise<Reply<SolveResult>> {
    const { signal, onProgress } = options;
    signal?.throwIfAborted();
    // This request is never aborted, since its reply has the id that is needed to cancel the job.
    const started = await ask<Job>("POST", "jobs", problem, options, false);
    let job: Job = started;
    try {
      onProgress?.(job);
      for (let wait = FIRST_POLL_MS, misses = 0; job.state === "running"; wait *= 1.5) {
        await sleep(Math.min(wait, SLOWEST_POLL_MS), signal);
        try {
          job = await jobRequest("GET")(job.id, options);
          misses = 0;
        } catch (error) {
          const isRefusal = error instanceof BifreApiError && error.status < 500;
          if (isRefusal || ++misses > MOST_MISSED_POLLS) throw error;
        }
        onProgress?.(job);
      }
    } catch (error) {
      const cancelled = signal?.aborted && (await jobRequest("DELETE")(job.id).catch(() => null));
      if (cancelled) onProgress?.(cancelled);
      throw error;
    }
    if (job.error)
      throw new BifreApiError(200, { code: job.error.code, detail: job.error.message });
    return { ...job.result, cached: started.cached };
  }

  function methodFor(name: QuestionName): [string, unknown] {
    const { method, takesX, query = {}, asText } = callOf(name);
    async function call(problem: object, ...rest: unknown[]): Promise<unknown> {
      const point = takesX && { x: rest.shift() };
      const options = rest[0] as (CallOptions & Record<string, string>) | undefined;
      const cursor = query.cursor && options?.cursor;
      const isInBody = typeof cursor === "string" && cursor.length > LONGEST_QUERY_CURSOR;
      const body = { ...problem, ...point, ...(isInBody && { cursor }) };
      const pairs = Object.keys(query).map(
        (key) =>
          `${key}=${isInBody && key === "cursor" ? "" : encodeURIComponent(options?.[key] ?? "")}`,
      );
      const path = pairs.length > 0 ? `${name}?${pairs.join("&")}` : name;
      return asText
        ? (await request("POST", path, body, options)).text()
        : ask("POST", path, body, options);
    }
    return [method, call];
  }

  return {
    ...(Object.fromEntries(questionNames().map(methodFor)) as ClientQuestions),
    solveLong,
    job: jobRequest("GET"),
    cancelJob: jobRequest("DELETE"),
    result: (id, options) =>
      ask<SolveResult>("GET", `results/${encodeURIComponent(id)}`, undefined, options).catch(
        (error) => {
          if (error.code === "not-found") return null;
          throw error;
        },
      ),
  };
}

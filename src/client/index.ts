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

export type { BatchRequest, BatchResult, CaseError } from "./batch.ts";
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

/** A question with a longer address is posted. RFC 9110 asks every server and proxy to take this. */
const LONGEST_ADDRESS = 8000;

/** How a deployment with no GET form refuses one, and how a proxy refuses a long address. */
const NO_GET = [405, 414, 431];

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

const toJson = (value: object): string => JSON.stringify(value, withPlainLists);

/** Leaves out what has no value. Commas and colons need no escape, and are much of a problem's JSON. */
function withQuery(path: string, query: Record<string, unknown>): string {
  const pairs = Object.entries(query)
    .filter(([, value]) => (value ?? "") !== "")
    .map(
      ([key, value]) =>
        `${key}=${encodeURIComponent(String(value)).replace(/%2C|%3A/g, decodeURIComponent)}`,
    );
  return pairs.length > 0 ? `${path}?${pairs.join("&")}` : path;
}

async function answerIn<Answer>(reply: Response): Promise<Reply<Answer>> {
  const { headers, status } = reply;
  if (!headers.get("Content-Type")?.includes("json")) throw new BifreApiError(status, null);
  const cached =
    /^bifre; hit/.test(headers.get("Cache-Status") ?? "") ||
    headers.get("Cf-Cache-Status") === "HIT";
  return { ...((await reply.json()) as Reply<Answer>), cached };
}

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
  const base = `${url.replace(/\/+$/, "")}/v1/`;
  // A page that sends a key to another origin needs a preflight for each new address.
  const page = (globalThis as { location?: { href: string; origin: string } }).location;
  const needsPreflights = (): boolean =>
    Boolean(key && page && new URL(base, page.href).origin !== page.origin);

  async function request(
    method: string,
    path: string,
    body?: string,
    { signal, noStore }: CallOptions = {},
    /** False for a request whose reply must be seen, even after an abort. */
    isAbortable = true,
  ): Promise<Response> {
    // No Content-Type is set, so that a browser needs no CORS preflight for it.
    const headers = {
      ...(key && { Authorization: `Bearer ${key}` }),
      ...(noStore && { "Cache-Control": "no-store" }),
    };
    for (let tries = 0; ; tries++) {
      const reply = await send(base + path, {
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

  const ask = async <Answer>(...args: Parameters<typeof request>): Promise<Reply<Answer>> =>
    answerIn(await request(...args));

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
    const started = await ask<Job>("POST", "jobs", toJson(problem), options, false);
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

  /** By GET where it can be, so that a browser or the edge can keep the answer. */
  async function put(
    name: QuestionName,
    body: object,
    query: Record<string, unknown>,
    options?: CallOptions,
  ): Promise<Response> {
    const json = toJson(body);
    const address = json.length < LONGEST_ADDRESS && withQuery(name, { problem: json, ...query });
    if (
      address &&
      (base + address).length <= LONGEST_ADDRESS &&
      !options?.noStore &&
      !needsPreflights()
    ) {
      try {
        return await request("GET", address, undefined, options);
      } catch (error) {
        if (!(error instanceof BifreApiError && NO_GET.includes(error.status))) throw error;
      }
    }
    const { cursor, ...others } = query;
    return String(cursor).length > LONGEST_QUERY_CURSOR
      ? request("POST", withQuery(name, others), toJson({ ...body, cursor }), options)
      : request("POST", withQuery(name, query), json, options);
  }

  function methodFor(name: QuestionName): [string, unknown] {
    const { method, takesX, query = {}, asText } = callOf(name);
    async function call(problem: object, ...rest: unknown[]): Promise<unknown> {
      const point = takesX && { x: rest.shift() };
      const options = rest[0] as (CallOptions & Record<string, unknown>) | undefined;
      const given = Object.fromEntries(
        [...Object.keys(query), "fields"].map((key) => [key, options?.[key]]),
      );
      const reply = await put(name, { ...problem, ...point }, given, options);
      return asText ? reply.text() : answerIn(reply);
    }
    return [method, call];
  }

  return {
    ...(Object.fromEntries(questionNames().map(methodFor)) as ClientQuestions),
    batch: (batch: object, options?: CallOptions & { fields?: unknown }) =>
      ask<never>("POST", withQuery("batch", { fields: options?.fields }), toJson(batch), options),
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

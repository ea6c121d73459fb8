import {
  type AnswerTo,
  type CALLS,
  callOf,
  type GivenTo,
  type QuestionName,
  questionNames,
} from "../core/host.ts";
import type {
  Closest,
  ConflictResult,
  Explanation,
  MatrixProblem,
  Problem,
  ProblemInput,
  Result,
  SolutionSet,
  SolutionSetOptions,
  SolveResult,
  Verification,
} from "../core/index.ts";
import { BifreApiError } from "./error.ts";
import type { Job } from "./job.ts";

export { type ApiErrorCode, BifreApiError } from "./error.ts";
export type { Job, JobState } from "./job.ts";

export interface ClientOptions {
  /** A bearer key, if the deployment asks for one. */
  readonly key?: string;
  /** How many times to try again when the server sends Retry-After. Default 2. */
  readonly retries?: number;
  readonly fetch?: typeof fetch;
}

export interface CallOptions {
  readonly signal?: AbortSignal;
  /** Keeps the problem out of the server's cache. */
  readonly noStore?: boolean;
}

export interface LongOptions extends CallOptions {
  /** Called with each look at the job. After an abort, the last call has the result that was kept. */
  readonly onProgress?: (job: Job) => void;
}

/** An answer, with the problem's id and whether it came from the cache. */
export type Reply<Answer> = Answer & { readonly id: string; readonly cached: boolean };

type Method<Name extends QuestionName> = (
  problem: (typeof CALLS)[Name] extends { takesMatrix: true } ? MatrixProblem : ProblemInput,
  ...rest: [
    ...("x" extends keyof GivenTo<Name> ? [x: ArrayLike<number>] : []),
    options?: CallOptions & Omit<GivenTo<Name>, "x">,
  ]
) => Promise<(typeof CALLS)[Name] extends { asText: string } ? string : Reply<AnswerTo<Name>>>;

type QuestionMethods = { [Name in QuestionName as (typeof CALLS)[Name]["method"]]: Method<Name> };

/** What `createClient` gives: a method for each question, and those for jobs and stored results. */
export interface FullClient extends QuestionMethods, Pick<Client, "job" | "cancelJob"> {
  /** Solves as a job, and waits for its end. Aborting cancels the job. */
  solveLong(problem: ProblemInput, options?: LongOptions): Promise<Reply<SolveResult>>;
  /** A proven result, or `null` if none is cached under this id. It throws if the cache is down. */
  result(id: string, options?: CallOptions): Promise<Reply<SolveResult> | null>;
}

/** Every FullClient is one. It gains no methods, so that users' own implementations keep compiling. */
export interface Client {
  solve(problem: Problem, options?: CallOptions): Promise<Reply<Result>>;
  /** Solves as a job, and waits for its end. Aborting cancels the job. */
  solveLong(problem: Problem, options?: LongOptions): Promise<Reply<Result>>;
  job(id: string, options?: CallOptions): Promise<Job>;
  cancelJob(id: string, options?: CallOptions): Promise<Job>;
  /** A proven result, or `null` if none is cached under this id. */
  result(id: string, options?: CallOptions): Promise<Reply<Result> | null>;
  verify(
    problem: Problem,
    x: readonly number[],
    options?: CallOptions,
  ): Promise<Reply<Verification>>;
  solutionSet(
    problem: Problem,
    options?: CallOptions & SolutionSetOptions,
  ): Promise<Reply<SolutionSet>>;
  findConflict(problem: Problem, options?: CallOptions): Promise<Reply<ConflictResult>>;
  closest(problem: Problem, options?: CallOptions): Promise<Reply<Closest>>;
  explain(problem: Problem, options?: CallOptions): Promise<Reply<Explanation>>;
  toLp(problem: Problem, options?: CallOptions): Promise<string>;
}

const FIRST_POLL_MS = 100;
const SLOWEST_POLL_MS = 2000;

/** A long wait should outlast a deploy, or a blip in the network. */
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

/** Retry-After is seconds, or a date. */
function secondsToWait({ headers }: Response): number | undefined {
  const value = headers.get("Retry-After") ?? "";
  const seconds = /^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

/** JSON has no typed arrays, and would write one as an object. */
const withPlainLists = (_: string, value: unknown): unknown =>
  ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;

/** `url` is the deployment's, such as "https://bifre.example.workers.dev". */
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
    // With no Content-Type of ours, a browser needs no preflight.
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

  async function ask<Answer>(...call: Parameters<typeof request>): Promise<Reply<Answer>> {
    const reply = await request(...call);
    if (!reply.headers.get("Content-Type")?.includes("json"))
      throw new BifreApiError(reply.status, null);
    const cached = /^bifre; hit/.test(reply.headers.get("Cache-Status") ?? "");
    return { ...((await reply.json()) as Reply<Answer>), cached };
  }

  const onJob =
    (method: string) =>
    (id: string, options?: CallOptions): Promise<Job> =>
      ask<Job>(method, `jobs/${encodeURIComponent(id)}`, undefined, options);

  async function solveLong(
    problem: ProblemInput,
    options: LongOptions = {},
  ): Promise<Reply<SolveResult>> {
    const { signal, onProgress } = options;
    signal?.throwIfAborted();
    // Without its id, a job could not be cancelled.
    const started = await ask<Job>("POST", "jobs", problem, options, false);
    let job: Job = started;
    try {
      onProgress?.(job);
      for (let wait = FIRST_POLL_MS, misses = 0; job.state === "running"; wait *= 1.5) {
        await sleep(Math.min(wait, SLOWEST_POLL_MS), signal);
        try {
          job = await onJob("GET")(job.id, options);
          misses = 0;
        } catch (error) {
          const isRefusal = error instanceof BifreApiError && error.status < 500;
          if (isRefusal || ++misses > MOST_MISSED_POLLS) throw error;
        }
        onProgress?.(job);
      }
    } catch (error) {
      const cancelled = signal?.aborted && (await onJob("DELETE")(job.id).catch(() => null));
      if (cancelled) onProgress?.(cancelled);
      throw error;
    }
    if (job.error)
      throw new BifreApiError(200, { code: job.error.code, detail: job.error.message });
    return { ...job.result, cached: started.cached };
  }

  function methodFor(name: QuestionName): [string, unknown] {
    const { method, takesX, query = {}, asText } = callOf(name);
    async function put(problem: object, ...rest: unknown[]): Promise<unknown> {
      const body = takesX ? { ...problem, x: rest.shift() } : problem;
      const options = rest[0] as (CallOptions & Record<string, string>) | undefined;
      const pairs = Object.keys(query).map(
        (key) => `${key}=${encodeURIComponent(options?.[key] ?? "")}`,
      );
      const path = pairs.length > 0 ? `${name}?${pairs.join("&")}` : name;
      return asText
        ? (await request("POST", path, body, options)).text()
        : ask("POST", path, body, options);
    }
    return [method, put];
  }

  return {
    ...(Object.fromEntries(questionNames().map(methodFor)) as QuestionMethods),
    solveLong,
    job: onJob("GET"),
    cancelJob: onJob("DELETE"),
    result: (id, options) =>
      ask<SolveResult>("GET", `results/${encodeURIComponent(id)}`, undefined, options).catch(
        (error) => {
          if (error.code === "not-found") return null;
          throw error;
        },
      ),
  };
}

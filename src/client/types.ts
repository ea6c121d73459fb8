// The client's methods and their options. index.ts implements them.
import type { CALLS, QuestionArguments, QuestionName } from "../core/host.ts";
import type {
  Closest,
  ConflictResult,
  Explanation,
  Problem,
  ProblemInput,
  Result,
  SolutionSet,
  SolutionSetOptions,
  SolveResult,
  Verification,
} from "../core/index.ts";
import type { AnswerWithId, BatchRequest, BatchResult } from "./batch.ts";
import type { Job } from "./job.ts";

/**
 * The options of `createClient`.
 *
 * @example
 * ```ts
 * const options: ClientOptions = { key: "my-key", retries: 5 };
 * const client = createClient("https://bifre.example.com", options);
 * ```
 */
export interface ClientOptions {
  /** A bearer key, if the deployment asks for one. */
  readonly key?: string;
  /** How many times to try again when the server sends Retry-After. Default 2. */
  readonly retries?: number;
  /** Used in place of the global `fetch`. */
  readonly fetch?: typeof fetch;
}

/**
 * The options that every method takes.
 *
 * @example
 * ```ts
 * const client = createClient("https://bifre.example.com");
 * const options: CallOptions = { signal: AbortSignal.timeout(5000), noStore: true };
 * await client.solve(problem, options);
 * ```
 */
export interface CallOptions {
  /** Aborts the request, and any wait before a retry. */
  readonly signal?: AbortSignal;
  /** Keeps the problem out of every cache, and out of the address: the question is always posted. */
  readonly noStore?: boolean;
}

/**
 * The options of `solveLong`.
 *
 * @example
 * ```ts
 * const client = createClient("https://bifre.example.com");
 * const options: LongOptions = { onProgress: (job) => console.log(job.result.bound) };
 * await client.solveLong(problem, options);
 * ```
 */
export interface LongOptions extends CallOptions {
  /** Called each time the job is polled. After an abort, the last call has the cancelled job. */
  readonly onProgress?: (job: Job) => void;
}

/**
 * An answer, with the problem's id and whether it came from the server's cache.
 *
 * @example
 * ```ts
 * const client = createClient("https://bifre.example.com");
 * const reply: Reply<SolveResult> = await client.solve(problem);
 * console.log(reply.status, reply.id, reply.cached);
 * ```
 */
export type Reply<Answer> = Answer & { readonly id: string; readonly cached: boolean };

interface OnlyFields<Field> {
  /** The only fields that the server is to send of an answer. */
  readonly fields?: readonly Field[];
}

/** Keeps a union apart, so that a result's status still narrows its other fields. */
type Picked<Answer, Field> = Answer extends unknown ? Pick<Answer, Field & keyof Answer> : never;

type Method<Name extends QuestionName> = (typeof CALLS)[Name] extends { asText: string }
  ? (...all: QuestionArguments<Name, CallOptions>) => Promise<string>
  : <Field extends keyof AnswerWithId<Name> = keyof AnswerWithId<Name>>(
      ...all: QuestionArguments<Name, CallOptions & OnlyFields<Field>>
    ) => Promise<Picked<AnswerWithId<Name>, Field> & { readonly cached: boolean }>;

/** A method for each question in the core's table. */
export type ClientQuestions = {
  [Name in QuestionName as (typeof CALLS)[Name]["method"]]: Method<Name>;
};

/**
 * What `createClient` gives. It has a method for each of the library's questions, and methods for
 * jobs and cached results. A method rejects with a `BifreApiError` if the server refuses its
 * request.
 *
 * @example
 * ```ts
 * const client: FullClient = createClient("https://bifre.example.com");
 * const { status, x } = await client.solve(problem);
 * ```
 */
export interface FullClient extends ClientQuestions {
  /**
   * Finds the best solution, or proves that there is none. If a limit stops the search first, the
   * status is "feasible" or "unknown".
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const result = await client.solve(problem);
   * if (result.status === "optimal") console.log(result.x, result.objective);
   * ```
   */
  solve: Method<"solve">;

  /**
   * Checks a point against each equation.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { satisfied, equations } = await client.verify(problem, [0.5, 0.2]);
   * ```
   */
  verify: Method<"verify">;

  /**
   * Lists all solutions as a union of boxes, one page at a time. Pass a page's `cursor` to get the
   * next, until a page is `complete`.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { boxes, complete, cursor } = await client.solutionSet(problem, { max: 100 });
   * if (!complete) await client.solutionSet(problem, { max: 100, cursor });
   * ```
   */
  solutionSet: Method<"solution-set">;

  /**
   * Lists the minimal solutions of a unipolar system, one page at a time.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { solutions, complete, cursor } = await client.minimalSolutions(problem, { max: 100 });
   * ```
   */
  minimalSolutions: Method<"minimal-solutions">;

  /**
   * Lists the maximal solutions of a unipolar system, one page at a time.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { solutions, complete, cursor } = await client.maximalSolutions(problem, { max: 100 });
   * ```
   */
  maximalSolutions: Method<"maximal-solutions">;

  /**
   * Finds each variable's least and greatest value over all solutions, or over the optimal ones.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { ranges, proven } = await client.ranges(problem, { optimal: true });
   * ```
   */
  ranges: Method<"ranges">;

  /**
   * Ranks the irredundant solutions, best first.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { solutions, complete } = await client.alternatives(problem, { max: 3 });
   * ```
   */
  alternatives: Method<"alternatives">;

  /**
   * Solves, and gives the range of each cost over which that x stays optimal.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { result, costs } = await client.sensitivity(problem);
   * ```
   */
  sensitivity: Method<"sensitivity">;

  /**
   * Says why a system has no solution, by finding equations that contradict each other.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { conflict } = await client.findConflict(problem);
   * if (conflict) console.log(conflict.equations, conflict.message);
   * ```
   */
  findConflict: Method<"conflict">;

  /**
   * Finds the right sides that make the system solvable with the smallest change to any one of
   * them, and solves that system.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { distance, b, result } = await client.closest(problem);
   * ```
   */
  closest: Method<"closest">;

  /**
   * Finds the fewest equations to drop so that the rest are solvable, and solves the rest.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { equations, result } = await client.outliers(problem);
   * ```
   */
  outliers: Method<"outliers">;

  /**
   * Solves A∘X = B for a matrix X. The problem has `rightSides`, which is B, in place of `b`.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { x } = await client.solveMatrix({
   *   tnorm: "minimum",
   *   aPlus: [[0.5, 0.7, 0.3]],
   *   rightSides: [[0.6, 0.4]],
   * });
   * ```
   */
  solveMatrix: Method<"solve-matrix">;

  /**
   * Shows the working for a problem of at most 50×50: its tables, each simplification rule that
   * applies, and the search tree.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { tables, steps, tree } = await client.explain(problem);
   * ```
   */
  explain: Method<"explain">;

  /**
   * Writes the problem as a 0-1 model with the same optimum, in CPLEX's LP format.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const text = await client.toLp(problem);
   * ```
   */
  toLp: Method<"export">;

  /**
   * Puts one question to many cases of one problem, in one request. A case that is refused has
   * `{error}` for its answer.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const cases = [{ b: [0.4] }, { b: [0.2] }];
   * const { answers } = await client.batch({ problem, cases }, { fields: ["status", "x"] });
   * for (const answer of answers) console.log("error" in answer ? answer.error.detail : answer.x);
   * ```
   */
  batch<
    Name extends QuestionName = "solve",
    Field extends keyof AnswerWithId<Name> = keyof AnswerWithId<Name>,
  >(
    batch: BatchRequest<Name>,
    options?: CallOptions & OnlyFields<Field>,
  ): Promise<
    BatchResult<
      (typeof CALLS)[Name] extends { asText: string } ? string : Picked<AnswerWithId<Name>, Field>
    >
  >;

  /**
   * Solves as a job, which may use more work than one request can, and waits for it to end.
   * Aborting cancels the job. The deployment must have jobs turned on.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const result = await client.solveLong(problem, {
   *   onProgress: (job) => console.log(job.id, job.result.objective, job.result.bound),
   * });
   * ```
   */
  solveLong(problem: ProblemInput, options?: LongOptions): Promise<Reply<SolveResult>>;

  /**
   * Reads a job's state and its best result so far. `solveLong` passes the job, with its id, to
   * `onProgress`.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { state, result } = await client.job("3b241101-e2bb-4255-8caf-4136c566a962");
   * ```
   */
  job(id: string, options?: CallOptions): Promise<Job>;

  /**
   * Cancels a job, which keeps its best result so far. A job that has ended stays as it is.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { result } = await client.cancelJob("3b241101-e2bb-4255-8caf-4136c566a962");
   * ```
   */
  cancelJob(id: string, options?: CallOptions): Promise<Job>;

  /**
   * Looks up a proven result by its problem's id. It gives `null` if none is cached, and rejects if
   * the cache is not answering.
   *
   * @example
   * ```ts
   * const client = createClient("https://bifre.example.com");
   * const { id } = await client.solve(problem);
   * const cached = await client.result(id);
   * ```
   */
  result(id: string, options?: CallOptions): Promise<Reply<SolveResult> | null>;
}

/**
 * A fixed subset of `FullClient`, for code that implements or mocks a client. It never gains
 * methods, so such code keeps compiling.
 *
 * @example
 * ```ts
 * const client: Client = createClient("https://bifre.example.com");
 * const { status } = await client.solve(problem);
 * ```
 */
export interface Client {
  /** See {@link FullClient.solve}. */
  solve(problem: Problem, options?: CallOptions): Promise<Reply<Result>>;
  /** See {@link FullClient.solveLong}. */
  solveLong(problem: Problem, options?: LongOptions): Promise<Reply<Result>>;
  /** See {@link FullClient.job}. */
  job(id: string, options?: CallOptions): Promise<Job>;
  /** See {@link FullClient.cancelJob}. */
  cancelJob(id: string, options?: CallOptions): Promise<Job>;
  /** See {@link FullClient.result}. */
  result(id: string, options?: CallOptions): Promise<Reply<Result> | null>;
  /** See {@link FullClient.verify}. */
  verify(
    problem: Problem,
    x: readonly number[],
    options?: CallOptions,
  ): Promise<Reply<Verification>>;
  /** See {@link FullClient.solutionSet}. */
  solutionSet(
    problem: Problem,
    options?: CallOptions & SolutionSetOptions,
  ): Promise<Reply<SolutionSet>>;
  /** See {@link FullClient.findConflict}. */
  findConflict(problem: Problem, options?: CallOptions): Promise<Reply<ConflictResult>>;
  /** See {@link FullClient.closest}. */
  closest(problem: Problem, options?: CallOptions): Promise<Reply<Closest>>;
  /** See {@link FullClient.explain}. */
  explain(problem: Problem, options?: CallOptions): Promise<Reply<Explanation>>;
  /** See {@link FullClient.toLp}. */
  toLp(problem: Problem, options?: CallOptions): Promise<string>;
}

// Gives queries to one thread, in turn. The solver is synchronous, so ending its thread is the one
// way to stop it, and the next query then starts a new one.
import type { Query, ThreadMessage } from "../backends/query.ts";
import { BifreError, type SolveOptions } from "../core/index.ts";
import { fetchPiece } from "./program.ts";
import type { Failure, MissingPiece } from "./thread/main.ts";

export type FromThread = ThreadMessage | MissingPiece | Failure;

export interface Thread {
  postMessage(query: Query): void;
  terminate(): void;
  /** In Node, whether the thread keeps the process alive. */
  ref?(): void;
  unref?(): void;
}

export type StartThread = (
  onMessage: (message: FromThread) => void,
  onError: (error: unknown) => void,
) => Thread;

/**
 * Milliseconds that an aborted query gets to finish, so that a slider's moves keep their warm thread.
 * They double while threads are ended unheard, since a slow device may take longer just to start one.
 */
const [LEAST_GRACE_MS, MOST_GRACE_MS] = [100, 1600];

interface Task {
  readonly query: Query;
  readonly watchers: SolveOptions;
  resolve(answer: unknown): void;
  reject(reason: unknown): void;
  /** True once its promise has its outcome, though the thread may still be working on it. */
  isSettled: boolean;
  /** The reports that the caller has had. A query that is begun again repeats them. */
  reported: number;
}

export class Queue {
  private readonly start: StartThread;
  private thread: Thread | undefined;
  private readonly waiting = new Set<Task>();
  /** The task whose turn it is, with the count of its reports in this run. */
  private running: { task: Task; reports: number; awaitsPiece?: true } | undefined;
  private graceMs = LEAST_GRACE_MS;
  private grace: ReturnType<typeof setTimeout> | undefined;

  constructor(start: StartThread) {
    this.start = start;
    try {
      this.newThread().unref?.();
    } catch {
      // A page may be rendered on a server with no threads. The first query tries again, and rejects.
    }
  }

  ask(query: Query, watchers: SolveOptions, signal?: AbortSignal): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const abort = (): void => this.drop(task, signal?.reason);
      const settling =
        (settle: (outcome: unknown) => void) =>
        (outcome: unknown): void => {
          task.isSettled = true;
          this.waiting.delete(task);
          signal?.removeEventListener("abort", abort);
          settle(outcome);
        };
      const task: Task = {
        query,
        watchers,
        resolve: settling(resolve),
        reject: settling(reject),
        isSettled: false,
        reported: 0,
      };
      signal?.addEventListener("abort", abort);
      this.waiting.add(task);
      this.runNext();
    });
  }

  /** Rejects every query that has no answer yet. */
  abortAll(reason: unknown): void {
    for (const task of this.waiting) this.drop(task, reason);
  }

  endThread(): void {
    clearTimeout(this.grace);
    this.thread?.terminate();
    this.thread = this.running = this.grace = undefined;
  }

  private drop(task: Task, reason: unknown): void {
    task.reject(reason);
    this.stopSoon(task);
  }

  private stopSoon(task: Task): void {
    if (this.running?.task !== task) return;
    if (this.running.awaitsPiece) this.endTurn();
    else
      this.grace ??= setTimeout(() => {
        this.graceMs = Math.min(2 * this.graceMs, MOST_GRACE_MS);
        this.restart();
      }, this.graceMs);
  }

  private endTurn(): void {
    clearTimeout(this.grace);
    this.running = this.grace = undefined;
    this.runNext();
  }

  private restart(): void {
    this.endThread();
    this.runNext();
  }

  private newThread(): Thread {
    // A thread that was ended may have messages on their way.
    const thread = this.start(
      (message) => thread === this.thread && this.receive(message),
      (error) => thread === this.thread && this.fail(error),
    );
    this.thread = thread;
    return thread;
  }

  private runNext(): void {
    if (this.running) return;
    const [task] = this.waiting;
    if (!task) {
      this.thread?.unref?.();
      return;
    }
    this.running = { task, reports: 0 };
    try {
      const thread = this.thread ?? this.newThread();
      thread.ref?.();
      thread.postMessage(task.query);
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.running?.task.reject(error);
    this.restart();
  }

  private receive(message: FromThread): void {
    const { running } = this;
    if (!running) return;
    const { task } = running;
    this.graceMs = LEAST_GRACE_MS;
    if ("failure" in message) this.fail(message.failure);
    else if ("missing" in message) this.runWith(message.missing, running);
    else if ("progress" in message || "log" in message) {
      if (task.isSettled || ++running.reports <= task.reported) return;
      task.reported++;
      this.report(task, message);
    } else {
      if ("answer" in message) task.resolve(message.answer);
      if ("refusal" in message)
        task.reject(new BifreError(message.refusal.code, message.refusal.errors));
      this.endTurn();
    }
  }

  private report(
    task: Task,
    message: Extract<FromThread, { progress: object } | { log: object }>,
  ): void {
    try {
      if ("log" in message) task.watchers.onLog?.(message.log);
      else if (task.watchers.onProgress?.(message.progress) === false) {
        task.resolve(message.progress);
        this.stopSoon(task);
      }
    } catch (error) {
      this.drop(task, error);
    }
  }

  /** The solver is deterministic, so beginning the query again changes neither its answer nor its work. */
  private runWith(piece: string, running: NonNullable<Queue["running"]>): void {
    running.awaitsPiece = true;
    // The piece is fetched even for an aborted query, since the next is likely to need it too.
    if (running.task.isSettled) this.endTurn();
    fetchPiece(piece).then(
      () => running === this.running && this.restart(),
      (error) => running === this.running && this.fail(error),
    );
  }
}

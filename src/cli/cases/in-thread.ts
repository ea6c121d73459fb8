// Both ends of a thread that answers cases. It reads the problem's matrices once.
import { parentPort, Worker } from "node:worker_threads";
import {
  ask,
  callOf,
  MATRIX_PROBLEM_KEYS,
  PROBLEM_KEYS,
  questionOf,
  readFields,
  readingOnce,
  SOLVE,
} from "../../core/host.ts";
import { BifreError, type Problem } from "../../core/index.ts";
import type { Case } from "../../formats/read/cases/case.ts";
import {
  type AnswerCases,
  type CaseOutcome,
  type CasesTask,
  Outcomes,
  refusalOf,
} from "./outcome.ts";

/** A message costs a tenth of a small solve, so outcomes are held for this long and sent together. */
const HOLD_MS = 20;

export function serveCases(task: CasesTask): void {
  const { name, problem: shared, given } = task.query;
  const { takesMatrix, takesX } = callOf(name);
  const keys = [...(takesMatrix ? MATRIX_PROBLEM_KEYS : PROBLEM_KEYS), ...(takesX ? ["x"] : [])];
  const [outcomes, once] = [new Outcomes(task), readingOnce()];
  let sentAt = 0;
  const held: CaseOutcome[] = [];

  function send(): void {
    if (held.length > 0) parentPort?.postMessage(held.splice(0));
    sentAt = performance.now();
  }
  // A case may never end, and must not hold back those before it. Only `solve` reports its progress.
  const watchers = name === "solve" ? { onProgress: send } : undefined;

  function answer(one: Case): CaseOutcome {
    if ("fault" in one) return outcomes.refused(one, refusalOf(one.fault));
    try {
      const { x, ...change } = readFields(one.change, keys, "");
      const problem = { ...shared, ...change } as Problem;
      const found = ask(questionOf(name), problem, x ? { x } : given, watchers, once);
      const ours = name === "explain" ? ask(SOLVE, problem, {}, undefined, once) : undefined;
      return outcomes.answered({ ...one, change }, found, ours);
    } catch (error) {
      if (error instanceof BifreError) return outcomes.refused(one, error);
      throw error;
    }
  }

  parentPort?.on("message", (cases: Case[]) => {
    for (const one of cases) {
      held.push(answer(one));
      if (!watchers || performance.now() - sentAt > HOLD_MS) send();
    }
    send();
  });
}

/** `entry` is the module that calls `serveCases` when it is not in the main thread. `signal` ends the thread. */
export function answeringInThread(entry: URL, task: CasesTask, signal: AbortSignal): AnswerCases {
  const worker = new Worker(entry, { workerData: task });
  const calls: {
    left: number;
    take(outcome: CaseOutcome): void;
    resolve(): void;
    reject(reason: unknown): void;
  }[] = [];
  function fail(reason: unknown): void {
    for (const { reject } of calls.splice(0)) reject(reason);
  }
  signal.addEventListener("abort", () => worker.terminate().then(() => fail(signal.reason)));
  worker.on("error", fail).on("message", (outcomes: CaseOutcome[]) => {
    for (const outcome of outcomes) {
      calls[0]?.take(outcome);
      if (calls[0] && --calls[0].left === 0) calls.shift()?.resolve();
    }
  });
  return (cases, take) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      calls.push({ left: cases.length, take, resolve, reject });
      worker.postMessage(cases);
    });
}

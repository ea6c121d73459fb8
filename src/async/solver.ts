// A method for each question in the core's table, whatever kind of thread answers it.
import type { Query } from "../backends/query.ts";
import { callOf, type QuestionName, questionNames } from "../core/host.ts";
import { copyOf } from "./copy.ts";
import { Queue, type StartThread } from "./queue.ts";
import type { AsyncOptions, Solver, SolverOptions } from "./types.ts";

const aborted = (message: string): DOMException => new DOMException(message, "AbortError");

export function solverOn(start: StartThread, { latest = false }: SolverOptions = {}): Solver {
  const queue = new Queue(start);
  let isClosed = false;

  function methodFor(name: QuestionName): [string, unknown] {
    const { method, takesX, asText } = callOf(name);
    async function call(problem: object, ...rest: unknown[]): Promise<unknown> {
      if (isClosed) throw new Error("This solver is closed. Call createSolver for a new one.");
      if (latest) queue.abortAll(aborted("A later call has replaced this one."));
      const point = takesX && { x: rest.shift() };
      const { signal, onProgress, onLog, ...options } = (rest[0] ?? {}) as AsyncOptions;
      signal?.throwIfAborted();
      const given = copyOf({ ...options, ...point });
      const query = { name, problem: copyOf(problem), given, isLogged: Boolean(onLog) } as Query;
      const answer = await queue.ask(query, { onProgress, onLog }, signal);
      return asText ? (answer as Record<string, string>)[asText] : answer;
    }
    return [method, call];
  }

  return {
    ...Object.fromEntries(questionNames().map(methodFor)),
    close() {
      isClosed = true;
      queue.abortAll(aborted("The solver was closed."));
      queue.endThread();
    },
  } as Solver;
}

// The entry point of `bifre/async` in a browser, where the thread is a Web Worker. node.ts is Node's.
import { programFor } from "./program.ts";
import type { StartThread } from "./queue.ts";
import { solverOn } from "./solver.ts";
import type { Solver, SolverOptions } from "./types.ts";

export { BifreError } from "../core/index.ts";
export type { AsyncOptions, Solver, SolverOptions } from "./types.ts";

const NOT_STARTED =
  "bifre could not start its Web Worker. A Content-Security-Policy must allow `worker-src blob:`.";

const startWebWorker: StartThread = (onMessage, onError) => {
  const url = URL.createObjectURL(new Blob([programFor("self")], { type: "text/javascript" }));
  const worker = new Worker(url);
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onError(new Error(event.message || NOT_STARTED));
  };
  return {
    postMessage: (query) => worker.postMessage(query),
    terminate() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
};

/**
 * Makes a solver that works on a thread of its own, which starts and warms up at once.
 *
 * @example
 * ```ts
 * const solver = createSolver({ latest: true });
 * const { status, x } = await solver.solve(problem, { signal: AbortSignal.timeout(5000) });
 * ```
 */
export function createSolver(options?: SolverOptions): Solver {
  return solverOn(startWebWorker, options);
}

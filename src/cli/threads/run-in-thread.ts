// The solver is synchronous, so it runs in a thread of its own, and the main one can handle Ctrl-C.
import { Worker } from "node:worker_threads";
import type { RefusalMessage } from "../../backends/query.ts";
import { BifreError } from "../../core/index.ts";

/**
 * Runs the module `entry` in a thread, with `task` as its `workerData`. Rejects if the thread fails
 * or refuses the task, or if `signal` aborts. All other messages go to `onMessage`.
 */
export function runInThread<Message extends object, Value>(
  entry: URL,
  task: object,
  signal: AbortSignal,
  onMessage: (message: Message, resolve: (value: Value) => void) => void,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const worker = new Worker(entry, { workerData: task });
    signal.addEventListener("abort", () => worker.terminate().then(() => reject(signal.reason)));
    worker.on("error", reject);
    worker.on("message", (message: Message | RefusalMessage) => {
      if ("refusal" in message)
        reject(new BifreError(message.refusal.code, message.refusal.errors));
      else onMessage(message, resolve);
    });
  });
}

import { ask, type questionOf } from "../core/host.ts";
import { BifreError, type SolveOptions } from "../core/index.ts";
import type { Query, ThreadMessage } from "./query.ts";

/**
 * Answers with the library, in the calling thread. The caller looks `question` up, so that the
 * thread of `bifre/async` needs only the questions that it is asked.
 */
export function answerLocally(
  question: ReturnType<typeof questionOf>,
  { problem, given, isLogged }: Query,
  send: (message: ThreadMessage) => void,
): void {
  const callbacks: SolveOptions = {
    onProgress: (progress) => send({ progress }),
    onLog: isLogged ? (log) => send({ log }) : undefined,
  };
  try {
    send({ answer: ask(question, problem, given, callbacks) });
  } catch (error) {
    if (!(error instanceof BifreError)) throw error;
    send({ refusal: { code: error.code, errors: error.errors } });
  }
}

import { ask, type questionOf } from "../core/host.ts";
import { BifreError, type SolveOptions } from "../core/index.ts";
import type { Query, Report } from "./query.ts";

/** Answers with the library, in the thread that calls this. The page fetches `question` only when it needs it. */
export function answerHere(
  question: ReturnType<typeof questionOf>,
  { problem, given, isLogged }: Query,
  send: (report: Report) => void,
): void {
  const watchers: SolveOptions = {
    onProgress: (progress) => send({ progress }),
    onLog: isLogged ? (log) => send({ log }) : undefined,
  };
  try {
    send({ answer: ask(question, problem, given, watchers) });
  } catch (error) {
    if (!(error instanceof BifreError)) throw error;
    send({ refusal: { code: error.code, errors: error.errors } });
  }
}

import { ask, questionOf } from "../core/host.ts";
import { BifreError, type SolveOptions } from "../core/index.ts";
import type { Query, Report } from "./query.ts";

/** Answers with the library, in the thread that calls this. */
export function answerHere(
  { name, problem, given, isLogged }: Query,
  send: (report: Report) => void,
): void {
  const watchers: SolveOptions = {
    onProgress: (progress) => send({ progress }),
    onLog: isLogged ? (log) => send({ log }) : undefined,
  };
  try {
    send({ answer: ask(questionOf(name), problem, given, watchers) });
  } catch (error) {
    if (!(error instanceof BifreError)) throw error;
    send({ refusal: { code: error.code, errors: error.errors } });
  }
}

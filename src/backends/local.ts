import {
  BifreError,
  closest,
  explain,
  findConflict,
  type Result,
  solutionSet,
  solve,
  toLp,
  verify,
} from "../index.ts";
import type { Answers, Kind, Query, Report } from "./query.ts";

/** Answers with the library, in the thread that calls this. */
export function answerHere(
  { kind, problem, x = [], max, cursor }: Query,
  send: (report: Report) => void,
): void {
  const onProgress = (progress: Result): void => send({ progress });
  const functions: { [Of in Kind]: () => Answers[Of] } = {
    solve: () => solve(problem, { onProgress }),
    verify: () => verify(problem, x),
    "solution-set": () => solutionSet(problem, { max, cursor }),
    conflict: () => findConflict(problem),
    closest: () => closest(problem),
    explain: () => explain(problem),
    export: () => toLp(problem),
  };
  try {
    send({ answer: functions[kind]() });
  } catch (error) {
    if (!(error instanceof BifreError)) throw error;
    send({ refusal: { code: error.code, errors: error.errors } });
  }
}

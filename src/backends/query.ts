// The command and the playground put the same queries, to the library or to a deployment.
import type { AnswerTo, GivenTo, QuestionName } from "../core/host.ts";
import type { ErrorCode, Fault, LogEntry, Problem, SolveResult } from "../core/index.ts";

export interface Query<Name extends QuestionName = QuestionName> {
  readonly name: Name;
  readonly problem: Problem;
  readonly given?: GivenTo<Name>;
  /** Whether to report the search's log. */
  readonly isLogged?: boolean;
}

/** What a thread that works on a query sends back. */
export type Report =
  | { readonly progress: SolveResult }
  | { readonly log: LogEntry }
  | { readonly answer: AnswerTo<QuestionName> }
  | { readonly refusal: { readonly code: ErrorCode; readonly errors: readonly Fault[] } };

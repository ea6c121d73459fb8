// The command and the playground put the same queries, to the library or to a deployment.
import type { AnswerTo, GivenTo, QuestionName } from "../core/host.ts";
import type {
  ErrorCode,
  Fault,
  LogEntry,
  MatrixProblem,
  Problem,
  SolveResult,
} from "../core/index.ts";

export type ProblemFor<Name extends QuestionName> = Name extends "solve-matrix"
  ? MatrixProblem
  : Problem;

export interface Query<Name extends QuestionName = QuestionName> {
  readonly name: Name;
  readonly problem: ProblemFor<Name>;
  /** The names of the columns of B, which only a view needs. */
  readonly outputs?: readonly string[];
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

// A query is a question, its problem and its options. The command and the playground send it to a
// backend: the library in another thread (local.ts), or a deployment of the API (by-method.ts).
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
  /** The question's own options, and x if it takes one. */
  readonly given?: GivenTo<Name>;
  /** Whether to report the search's log. */
  readonly isLogged?: boolean;
}

/** A BifreError as plain data, since an error loses its class on the way to another thread. */
export interface RefusalMessage {
  readonly refusal: { readonly code: ErrorCode; readonly errors: readonly Fault[] };
}

/** What a thread that works on a query sends back. */
export type ThreadMessage =
  | { readonly progress: SolveResult }
  | { readonly log: LogEntry }
  | { readonly answer: AnswerTo<QuestionName> }
  | RefusalMessage;

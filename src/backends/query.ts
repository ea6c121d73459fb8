// The command and the playground put the same questions, to the library or to a deployment.
import type {
  Closest,
  ConflictResult,
  ErrorCode,
  Explanation,
  Fault,
  Problem,
  Result,
  SolutionSet,
  SolutionSetOptions,
  Verification,
} from "../index.ts";

export interface Answers {
  solve: Result;
  verify: Verification;
  "solution-set": SolutionSet;
  conflict: ConflictResult;
  closest: Closest;
  explain: Explanation;
  export: string;
}

export type Kind = keyof Answers;

export interface Query<Of extends Kind = Kind> extends SolutionSetOptions {
  readonly kind: Of;
  readonly problem: Problem;
  readonly x?: readonly number[];
}

/** What a thread that works on a question sends back. */
export type Report =
  | { readonly progress: Result }
  | { readonly answer: Answers[Kind] }
  | { readonly refusal: { readonly code: ErrorCode; readonly errors: readonly Fault[] } };

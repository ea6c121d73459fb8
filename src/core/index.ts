export { type Closest, closest } from "./closest.ts";
export { BifreError, type ErrorCode, type Fault } from "./errors.ts";
export type * from "./explain/explanation.ts";
export { explain } from "./explain.ts";
export { type ConflictResult, findConflict } from "./find-conflict.ts";
export type * from "./problem.ts";
export type * from "./result.ts";
export {
  type Box,
  type Piece,
  type SolutionSet,
  type SolutionSetOptions,
  solutionSet,
} from "./solution-set.ts";
export { type SolveOptions, solve } from "./solve.ts";
export type { FamilyName } from "./tnorms/families.ts";
export { type EquationCheck, type Verification, verify } from "./verify.ts";

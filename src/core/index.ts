// The library. Each function is a separate export, so that a bundler drops the unused ones.
export { BifreError, type ErrorCode, type Fault } from "./base/errors.ts";
export type { EngineName, Phase, Phases } from "./base/phases.ts";
export { type GenerateOptions, generate } from "./generate/generate.ts";
export type { CompositionName } from "./operators/compositions.ts";
export type { NegationSpec } from "./operators/negations.ts";
export type { FamilyName } from "./operators/tnorms/families.ts";
export type { PresolveStats, Removed } from "./presolve/rule.ts";
export type {
  AnyProblem,
  FamilySpelling,
  Limits,
  Matrix,
  Names,
  OrdinalPiece,
  Problem,
  ProblemInput,
  Relation,
  SparseMatrix,
  TNormSpec,
} from "./problem/fields.ts";
export type { MatrixProblem } from "./problem/read-matrix-problem.ts";
export { type Closest, closest } from "./questions/closest.ts";
export { type ConflictResult, findConflict } from "./questions/conflict.ts";
export type { SolveOptions } from "./questions/contract/question.ts";
export { explain } from "./questions/explain/explain.ts";
export type * from "./questions/explain/explanation.ts";
export { toLp } from "./questions/export.ts";
export {
  maximalSolutions,
  minimalSolutions,
  type SolutionPage,
  type SolutionPageOptions,
} from "./questions/minimal-solutions.ts";
export { type Outliers, outliers } from "./questions/outliers/outliers.ts";
export { type Ranges, type RangesOptions, ranges } from "./questions/ranges/ranges.ts";
export {
  type Box,
  type OpenEnd,
  type Piece,
  type SolutionSet,
  type SolutionSetOptions,
  solutionSet,
} from "./questions/solution-set/solution-set.ts";
export { solve } from "./questions/solve.ts";
export {
  type ColumnResult,
  type MatrixOptions,
  type MatrixResult,
  solveMatrix,
} from "./questions/solve-matrix.ts";
export { type EquationCheck, type Verification, verify } from "./questions/verify.ts";
export {
  type Alternative,
  type Alternatives,
  type AlternativesOptions,
  alternatives,
} from "./questions/what-if/alternatives.ts";
export { type CostRange, type Sensitivity, sensitivity } from "./questions/what-if/sensitivity.ts";
export type * from "./solve/conflict/conflict.ts";
export type { LogEntry } from "./solve/log.ts";
export type * from "./solve/result.ts";
export type { Side, Witness } from "./system/evaluate.ts";
export type { ObjectiveSpec } from "./system/system.ts";

// What the Worker, jobs, formats, pages and benchmarks need beyond the library. It is not public.
export { Budget, type MemoryLimit, TICKS_PER_UNIT } from "./base/budget.ts";
export { describeValue, Faults, invalid, MAX_FAULTS, mismatch } from "./base/errors.ts";
export { addWork, PHASES } from "./base/phases.ts";
export { type CoveringModel, modelSize } from "./covering/model.ts";
export type { Submodel } from "./covering/submodel.ts";
export { Random, times } from "./generate/random.ts";
export { plantedSystem, randomMatrix, type SystemPlan, tiedSystem } from "./generate/systems.ts";
export { COMPOSITION_NAMES, COMPOSITIONS, termsOf } from "./operators/compositions.ts";
export { LARGEST_COST, LONGEST_FORMULA } from "./operators/formula/expression.ts";
export {
  describeRange,
  FAMILIES,
  FAMILY_NAMES,
  inRange,
  type ParameterRange,
} from "./operators/tnorms/families.ts";
export { proveGenerator } from "./operators/tnorms/generator-proof.ts";
export { type Frontier, merge, type Pace, planRound } from "./parts/frontier.ts";
export { type Assignment, type PartOutcome, runPart } from "./parts/run-part.ts";
export { presolve } from "./presolve/presolve.ts";
export type { RuleName } from "./presolve/rule.ts";
export { canonicalForm } from "./problem/canonical.ts";
export {
  type EveryField,
  PROBLEM_KEYS,
  type ProblemSettings,
  SENSES,
  SETTING_NAMES,
  type SettingName,
} from "./problem/fields.ts";
export { formulaGoal } from "./problem/formula-goal.ts";
export { toNumber, UNIT_NUMBER } from "./problem/numbers.ts";
export { MATRIX_PROBLEM_KEYS, readMatrixProblem } from "./problem/read-matrix-problem.ts";
export { NEGATION_NAMES, readNegation } from "./problem/read-negation.ts";
export { COMBINES, ratioGoal, readObjective } from "./problem/read-objective.ts";
export { type ReadOnce, readingOnce } from "./problem/read-once.ts";
export { type Instance, readLimits, readProblem, readUsedTNorm } from "./problem/read-problem.ts";
export { readShape, type SizeGuard, type SizeLimits } from "./problem/read-shape.ts";
export { readTNorm } from "./problem/read-tnorm.ts";
export type { RightSides } from "./problem/read-vectors.ts";
export { EXPECTED_MARGIN, RELATIONS, readCosts } from "./problem/read-vectors.ts";
export { isRecord, matchWord, nearMiss, readFields, unknownWord } from "./problem/spelling.ts";
export {
  ask,
  type Outcome,
  type Question,
  withNames,
  withNamesAndLimit,
} from "./questions/contract/question.ts";
export { LARGEST_EXPLAINED } from "./questions/explain/explain.ts";
export type { PageRequest } from "./questions/minimal-solutions.ts";
export { RANGES } from "./questions/ranges/ranges.ts";
export { showPiece } from "./questions/solution-set/box-list.ts";
export { SOLVE } from "./questions/solve.ts";
export {
  type AnswerTo,
  CALLS,
  callOf,
  type GivenTo,
  type QueryKey,
  type QuestionArguments,
  type QuestionName,
  questionNames,
  questionOf,
} from "./questions/table.ts";
export { search } from "./search/search.ts";
export { LARGEST_SUGGESTED } from "./solve/conflict/larger-tolerance.ts";
export {
  type LongFrontier,
  type LongSolve,
  prepareLongSolve,
  resultAtStart,
} from "./solve/long-solve.ts";
export { DEFAULT_TOLERANCE } from "./system/accuracy.ts";
export { type Encoding, encode } from "./system/encode.ts";
export { exactInterval, findIntervals } from "./system/intervals.ts";
export { TINY_COST } from "./system/levels.ts";
export { LINEAR, trivialBound } from "./system/objective.ts";
export { subsystem } from "./system/subsystem.ts";
export {
  isMinComposition,
  isUnipolar,
  type SparseRows,
  type System,
  senseSign,
  termCount,
} from "./system/system.ts";

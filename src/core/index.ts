export { BifreError, type ErrorCode, type Fault } from "./errors.ts";
export type * from "./problem.ts";
export type * from "./result.ts";
export { type SolveOptions, solve } from "./solve.ts";
export type { FamilyName } from "./tnorms/families.ts";

// The parts of a solve that work is counted under.

export const ENGINES = [
  "local-search",
  "lp",
  "lagrangian",
  "clause-learning",
  "independent-sets",
] as const;

/**
 * One of the engines that take turns in the search.
 *
 * @example
 * ```ts
 * const engine: EngineName = "lp";
 * ```
 */
export type EngineName = (typeof ENGINES)[number];

/** "setup" is what the search does outside its engines. "conflict" is finding why there is no solution. */
export const PHASES = [
  "reading",
  "encoding",
  "presolve",
  "setup",
  ...ENGINES,
  "conflict",
  "checking",
] as const;

/**
 * A part of a solve that work is counted under.
 *
 * @example
 * ```ts
 * const phase: Phase = "presolve";
 * ```
 */
export type Phase = (typeof PHASES)[number];

/**
 * The units of work spent in each phase.
 *
 * @example
 * ```ts
 * const phases: Phases | undefined = solve(problem).stats.phases;
 * ```
 */
export type Phases = Readonly<Record<Phase, number>>;

/** Adds two amounts of work, and keeps the sum to three decimals as they are. */
export const addWork = (left: number, right: number): number =>
  Math.round(1000 * (left + right)) / 1000;

export const addPhases = (left: Phases, right: Phases): Phases =>
  Object.fromEntries(PHASES.map((phase) => [phase, addWork(left[phase], right[phase])])) as Phases;

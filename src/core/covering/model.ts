// The covering model: what is left of a problem once its fuzzy part is done. Presolve and the
// search see nothing else. docs/glossary.md defines its levels, steps and literals.
import type { Lists } from "../base/arrays.ts";
import { copyOf } from "../base/pool.ts";

/**
 * Binate covering over chains: give each variable one of its levels, at least cost, so that every
 * row has a true literal. Levels are numbered across all variables. Nothing here is fuzzy.
 */
export interface CoveringModel {
  /** Variable v has the levels from levelStart[v] up to levelStart[v + 1]; at least one. */
  readonly levelStart: Int32Array;
  /** 0 at a variable's first level, and never falling along its chain. */
  readonly levelCost: Float64Array;
  /** Each row's literals, in rising order. A variable has at most one of each kind in a row. */
  readonly rows: Lists;
  /** 1 for a row that always holds, since its low end is 0. */
  readonly idle: Uint8Array;
}

/** The level of each variable. */
export type Choice = Int32Array;

/** The literal "this level's variable is at this level or a later one". */
export const atLeast = (level: number): number => 2 * level;

/** The literal "this level's variable is at this level or an earlier one". */
export const atMost = (level: number): number => 2 * level + 1;

export const levelOf = (literal: number): number => literal >> 1;

export const isAtMost = (literal: number): boolean => (literal & 1) === 1;

export const variableCount = (model: CoveringModel): number => model.levelStart.length - 1;

export const rowCount = (model: CoveringModel): number => model.rows.start.length - 1;

export const literalCount = (model: CoveringModel): number => model.rows.start[rowCount(model)];

/** Searching a model takes about 130 bytes for each unit of this. */
export const modelSize = (model: CoveringModel): number =>
  literalCount(model) + 2 * model.levelCost.length;

/** Every variable at its first level. */
export const cheapestLevels = (model: CoveringModel): Choice =>
  copyOf(model.levelStart, 0, variableCount(model));

export function costOf(model: CoveringModel, choice: Choice): number {
  let cost = 0;
  for (let variable = 0; variable < choice.length; variable++) {
    cost += model.levelCost[choice[variable]];
  }
  return cost;
}

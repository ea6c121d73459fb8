// A draft is the problem as the user has typed it. Its cells are text, so that a bad one can be
// marked where it is. Drafts are stored in the browser, so their fields must keep their names.

import {
  type EveryField,
  PROBLEM_KEYS,
  readFields,
  readProblem,
  type SettingName,
} from "../../core/host.ts";
import type { Problem } from "../../core/index.ts";
import {
  CellError,
  readCost,
  readDegree,
  readRightSide,
  type Style,
  writeRightSide,
} from "../../formats/read/cells/cell-values.ts";
import {
  type Gapped,
  hasTerms,
  matrixOf,
  withZeros,
  writtenCells,
} from "../../formats/read/fields/missing-cells.ts";
import { compositionOf } from "../../formats/read/fields/operator-text.ts";
import {
  eachSetting,
  isSetting,
  readSettings,
  SETTINGS,
  writeSetting,
} from "../../formats/read/fields/settings.ts";
import { type PlainTNorm, plainTNorm, toPlain } from "../../formats/write/plain-problem.ts";
import { resizedObjective } from "./objective-text.ts";

/** A larger problem has no grids to edit. The page shows only its size. */
export const MAX_GRID_ROWS = 40;
export const MAX_GRID_COLUMNS = 30;

/**
 * The text of a matrix's cell that gives no term. A 0 will not do: under min-s and max-average it
 * gives one.
 */
export const GAP = "–";

export const isGap = (text: string): boolean => /^\s*(?:[-–—−]|no term)\s*$/i.test(text);

export const GRID_TITLES = { aPlus: "A⁺", aMinus: "A⁻", b: "b", c: "c" };

export type GridName = keyof typeof GRID_TITLES;

export const GRID_NAMES = Object.keys(GRID_TITLES) as GridName[];

/** b is a column, and c is a row. */
export type Cells = Readonly<Record<GridName, readonly (readonly string[])[]>>;

export interface Grids {
  readonly cells: Cells;
  readonly variables: readonly string[];
  readonly equations: readonly string[];
}

export interface Draft {
  readonly tnorm: PlainTNorm;
  readonly settings: Readonly<Record<SettingName, string>>;
  /** Grids to edit, or a problem that is too large for them. */
  readonly body: Grids | Problem;
  /**
   * The grids and the objective at their largest size so far, so that growing restores what
   * shrinking cut off.
   */
  readonly spare?: { readonly grids: Grids; readonly objective: string };
  /**
   * Set while a problem with no grids has only a placeholder for b. In the grids, b is left empty.
   */
  readonly awaitsB?: boolean;
}

export const hasGrids = (body: Draft["body"]): body is Grids => "cells" in body;

export const cellKey = (grid: GridName, row: number, column: number): string =>
  `${grid} ${row} ${column}`;

/** Throws a BifreError for bad input. */
export function draftOf(problem: unknown): Draft {
  const { system, names } = readProblem(problem);
  const { rows, columns } = system;
  const shared = {
    tnorm: plainTNorm(problem, system.tnormKey),
    settings: eachSetting((name) => writeSetting(name, system)),
  };
  if (rows > MAX_GRID_ROWS || columns > MAX_GRID_COLUMNS) {
    return {
      ...shared,
      body: { ...readFields(problem, PROBLEM_KEYS, ""), names, limits: undefined } as Problem,
    };
  }
  const { b, relation, c } = toPlain(problem);
  // Gaps are kept under every composition, since the user may choose another.
  const { aPlus, aMinus } = writtenCells(problem);
  const asText = (matrix: Gapped): string[][] =>
    matrix.map((row) => row.map((cell) => String(cell ?? GAP)));
  const cells = {
    aPlus: asText(aPlus),
    aMinus: asText(aMinus),
    b: b.map((side, i) => [writeRightSide(side, relation[i])]),
    c: asText([c]),
  };
  return {
    ...shared,
    body: resized(
      { cells, variables: names.variables ?? [], equations: names.equations ?? [] },
      rows,
      columns,
    ),
  };
}

/** The right side that an equation with no terms meets. */
export const idleSide = ({ settings }: Draft): string =>
  compositionOf(settings.composition).isLeast ? "1" : "0";

/** Gives the draft these grids, and its ratio a denominator of their width. */
export function withGrids(draft: Draft, body: Grids): Draft {
  const objective = resizedObjective(draft.settings.objective, body.variables.length);
  return { ...draft, settings: { ...draft.settings, objective }, body };
}

/** New cells give no term, new costs are 0, and new right sides are `side`. */
export function resized(
  { cells, variables, equations }: Grids,
  rows: number,
  columns: number,
  side = "0",
): Grids {
  const fit = (list: readonly string[] | undefined, length: number, filler: string): string[] =>
    Array.from({ length }, (_, at) => list?.[at] ?? filler);
  const grid = (name: GridName, height: number, width: number, filler: string): string[][] =>
    Array.from({ length: height }, (_, row) => fit(cells[name][row], width, filler));
  return {
    cells: {
      aPlus: grid("aPlus", rows, columns, GAP),
      aMinus: grid("aMinus", rows, columns, GAP),
      b: grid("b", rows, 1, side),
      c: grid("c", 1, columns, "0"),
    },
    variables: fit(variables, columns, ""),
    equations: fit(equations, rows, ""),
  };
}

/** Writes a block of cells from a corner onward, and grows the grids if it does not fit. */
export function withBlock(
  grids: Grids,
  name: GridName,
  top: number,
  left: number,
  block: readonly (readonly string[])[],
  side?: string,
): Grids {
  const rows = Math.max(grids.equations.length, name === "c" ? 0 : top + block.length);
  const columns = Math.max(grids.variables.length, name === "b" ? 0 : left + block[0].length);
  const grown = resized(grids, rows, columns, side);
  const written = grown.cells[name].map((row, i) =>
    row.map((text, j) => block[i - top]?.[j - left] ?? text),
  );
  return { ...grown, cells: { ...grown.cells, [name]: written } };
}

export const DEFAULT_SETTINGS = draftOf({ tnorm: "product", aPlus: [[0]], b: [0] }).settings;

interface ParsedDraft {
  /** Bad cells are read as 0, and bad settings as their defaults. */
  readonly problem: Problem;
  /** What is wrong with each bad cell, by `cellKey`, or with a setting, by its name. */
  readonly faults: ReadonlyMap<string, string>;
  /** True if some right side is still to come. The problem then has a placeholder for it. */
  readonly lacksB: boolean;
}

const readCell = (text: string, style: Style): number | null =>
  isGap(text) ? null : readDegree(text, style);

/**
 * Where a 0 gives no term, gaps become zeros. `keepsGaps` prevents that, for a problem that will
 * become a draft again.
 */
export function readDraft(
  { tnorm, settings: texts, body, awaitsB = false }: Draft,
  keepsGaps = false,
): ParsedDraft {
  const faults = new Map<string, string>();
  function read<Value>(
    key: string,
    text: string,
    parse: (text: string, style: Style) => Value,
  ): Value {
    try {
      return parse(text.trim(), {});
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      faults.set(key, error.message);
      return parse(isSetting(key) ? DEFAULT_SETTINGS[key] : "0", {});
    }
  }
  const { needsTNorm, neutral } = compositionOf(texts.composition);
  const settings = {
    tnorm: (needsTNorm ? tnorm : undefined) as Problem["tnorm"],
    ...readSettings((name, parse) =>
      texts[name].trim() === SETTINGS[name].unsaid ? undefined : read(name, texts[name], parse),
    ),
  };
  if (!hasGrids(body)) return { problem: { ...body, ...settings }, faults, lacksB: awaitsB };

  const grid = <Value>(name: GridName, parse: (text: string, style: Style) => Value): Value[][] =>
    body.cells[name].map((row, i) => row.map((text, j) => read(cellKey(name, i, j), text, parse)));
  const [aPlus, aMinus, sides] = [
    grid("aPlus", readCell),
    grid("aMinus", readCell),
    grid("b", (text, style) => readRightSide(text || "0", style)).flat(),
  ];
  const given = (names: readonly string[]): readonly string[] | undefined =>
    names.some(Boolean) ? names : undefined;
  const names = { variables: given(body.variables), equations: given(body.equations) };
  const gapsAreZeros = neutral === 0 && !keepsGaps;
  const matrix = gapsAreZeros ? withZeros : matrixOf;
  // The grids have a row for each equation, and limits are the backend's to set.
  const problem: EveryField<"transposed" | "limits" | "$schema"> = {
    ...settings,
    aPlus: matrix(aPlus),
    aMinus: hasTerms(aMinus, gapsAreZeros) ? matrix(aMinus) : undefined,
    b: sides.map((side) => side.b),
    relation: sides.some((side) => side.relation !== "=")
      ? sides.map((side) => side.relation)
      : undefined,
    c: grid("c", readCost)[0],
    names: (names.variables ?? names.equations) && names,
  };
  return { problem, faults, lacksB: body.cells.b.some(([text]) => text.trim() === "") };
}

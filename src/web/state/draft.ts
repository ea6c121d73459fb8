// What the user has typed. Cells are kept as text, so that a bad one can be shown where it is.

import {
  type EveryField,
  PROBLEM_KEYS,
  readFields,
  readProblem,
  type SettingName,
} from "../../core/host.ts";
import type { Problem } from "../../core/index.ts";
import { type PlainTNorm, plainTNorm, toPlain } from "../../formats/plain-problem.ts";
import { eachSetting, isSetting, readSettings, writeSetting } from "../../formats/settings.ts";
import {
  CellError,
  readCost,
  readDegree,
  readRightSide,
  type Style,
  writeRightSide,
} from "../../formats/tables/cell-values.ts";

/** Larger problems are summarised. */
export const MOST_ROWS = 40;
export const MOST_COLUMNS = 30;

export type GridName = "aPlus" | "aMinus" | "b" | "c";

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
}

export const hasGrids = (body: Draft["body"]): body is Grids => "cells" in body;

export const cellKey = (grid: GridName, row: number, column: number): string =>
  `${grid} ${row} ${column}`;

/** Throws a BifreError for bad input. */
export function draftOf(problem: unknown): Draft {
  const { system, names } = readProblem(problem);
  const { rows, columns } = system;
  const head = {
    tnorm: plainTNorm(problem, system.tnormKey),
    settings: eachSetting((name) => writeSetting(name, system)),
  };
  if (rows > MOST_ROWS || columns > MOST_COLUMNS) {
    return {
      ...head,
      body: { ...readFields(problem, PROBLEM_KEYS, ""), names, limits: undefined } as Problem,
    };
  }
  const { aPlus, aMinus = [], b, relation, c } = toPlain(problem);
  const asText = (matrix: readonly (readonly number[])[]): string[][] =>
    matrix.map((row) => row.map(String));
  const cells = {
    aPlus: asText(aPlus),
    aMinus: asText(aMinus),
    b: b.map((side, i) => [writeRightSide(side, relation[i])]),
    c: asText([c]),
  };
  return {
    ...head,
    body: resized(
      { cells, variables: names.variables ?? [], equations: names.equations ?? [] },
      rows,
      columns,
    ),
  };
}

/** New cells are 0. */
export function resized(
  { cells, variables, equations }: Grids,
  rows: number,
  columns: number,
): Grids {
  const fit = (list: readonly string[] | undefined, length: number, filler: string): string[] =>
    Array.from({ length }, (_, at) => list?.[at] ?? filler);
  const grid = (name: GridName, height: number, width: number): string[][] =>
    Array.from({ length: height }, (_, row) => fit(cells[name][row], width, "0"));
  return {
    cells: {
      aPlus: grid("aPlus", rows, columns),
      aMinus: grid("aMinus", rows, columns),
      b: grid("b", rows, 1),
      c: grid("c", 1, columns),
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
): Grids {
  const rows = Math.max(grids.equations.length, name === "c" ? 0 : top + block.length);
  const columns = Math.max(grids.variables.length, name === "b" ? 0 : left + block[0].length);
  const grown = resized(grids, rows, columns);
  const written = grown.cells[name].map((row, i) =>
    row.map((text, j) => block[i - top]?.[j - left] ?? text),
  );
  return { ...grown, cells: { ...grown.cells, [name]: written } };
}

const DEFAULTS = draftOf({ tnorm: "product", aPlus: [[0]], b: [0] }).settings;

export interface DraftReading {
  /** Its bad cells are 0, and its bad settings have their defaults. */
  readonly problem: Problem;
  /** What is wrong with each bad cell, by `cellKey`, or with a setting, by its name. */
  readonly faults: ReadonlyMap<string, string>;
}

export function readDraft({ tnorm, settings: texts, body }: Draft): DraftReading {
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
      return parse(isSetting(key) ? DEFAULTS[key] : "0", {});
    }
  }
  const settings = {
    tnorm: tnorm as Problem["tnorm"],
    ...readSettings((name, parse) => read(name, texts[name], parse)),
  };
  if (!hasGrids(body)) return { problem: { ...body, ...settings }, faults };

  const grid = <Value>(name: GridName, parse: (text: string, style: Style) => Value): Value[][] =>
    body.cells[name].map((row, i) => row.map((text, j) => read(cellKey(name, i, j), text, parse)));
  const [aPlus, aMinus, sides] = [
    grid("aPlus", readDegree),
    grid("aMinus", readDegree),
    grid("b", readRightSide).flat(),
  ];
  const given = (names: readonly string[]): readonly string[] | undefined =>
    names.some(Boolean) ? names : undefined;
  const names = { variables: given(body.variables), equations: given(body.equations) };
  // The grids have a row for each equation, and limits are the backend's to set.
  const problem: EveryField<"transposed" | "limits" | "$schema"> = {
    ...settings,
    aPlus,
    aMinus: aMinus.flat().some(Boolean) ? aMinus : undefined,
    b: sides.map((side) => side.b),
    relation: sides.some((side) => side.relation !== "=")
      ? sides.map((side) => side.relation)
      : undefined,
    c: grid("c", readCost)[0],
    names: (names.variables ?? names.equations) && names,
  };
  return { problem, faults };
}

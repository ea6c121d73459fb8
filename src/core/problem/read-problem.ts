import { BifreError, type Fault, Faults, invalid, mismatch } from "../base/errors.ts";
import type { System } from "../system/system.ts";
import type { Names } from "./fields.ts";
import { isList, readNumber } from "./numbers.ts";
import { emptyRows, type MatrixInput, measureMatrix, readMatrix } from "./read-matrix.ts";
import { readTNorm } from "./read-tnorm.ts";
import { type RowForm, readCosts, readList, readRightSides } from "./read-vectors.ts";
import { matchWord, readFields, unknownWord } from "./spelling.ts";

export const PROBLEM_KEYS = [
  "tnorm",
  "aPlus",
  "aMinus",
  "transposed",
  "b",
  "relation",
  "c",
  "sense",
  "tolerance",
  "limits",
  "names",
  "$schema",
] as const;
const LIMITS_KEYS = ["work", "gap"] as const;
const NAMES_KEYS = ["variables", "equations"] as const;
export const SENSES = ["min", "max"] as const;

export const DEFAULT_TOLERANCE = 1e-9;

/** A t-norm's own rounding errors are only a little smaller, so less is raised to this. */
const LEAST_TOLERANCE = 1e-14;

export interface SizeLimits {
  readonly equations: number;
  readonly variables: number;
  /** Cells written out in both matrices: all of a dense one, the entries of a sparse one. */
  readonly cells: number;
}

interface SizeGuard extends SizeLimits {
  refuse(measure: keyof SizeLimits, fault: Fault): Error;
}

/** What 32-bit indices and a JavaScript heap can hold. */
const LIBRARY_SIZES: SizeGuard = {
  equations: 1e7,
  variables: 1e7,
  cells: 5e8,
  refuse: (_, fault) => new BifreError("too-large", [fault]),
};

/** A checked problem. */
export interface Instance {
  readonly system: System;
  readonly limits: { readonly work: number | null; readonly gap: number };
  readonly names: Names;
  readonly rowForms: readonly RowForm[];
  /** How many cells were read, if only some were kept. Otherwise 0. */
  readonly skimmedCells: number;
}

interface ReadOptions {
  readonly sizes?: SizeGuard;
  /**
   * Whether to drop, from a large dense matrix, the cells that are far below their right side. They
   * can neither meet nor exceed it, and copying them would take most of the time of a solve.
   */
  readonly skim?: boolean;
}

const SKIM_FROM = 1 << 16;

/** Cells this near their right side are kept, for trying a larger tolerance. */
export const SKIM_MARGIN = 0.02;

/** Checks a problem and normalises it, or throws a BifreError. `null` stands for a default. */
export function readProblem(
  problem: unknown,
  { sizes = LIBRARY_SIZES, skim = false }: ReadOptions = {},
): Instance {
  const fields = readFields(problem, PROBLEM_KEYS, "");
  const { tnorm, tnormKey } = readTNorm(fields.tnorm, "tnorm");
  const faults = new Faults();
  const transposed = fields.transposed ?? false;
  if (typeof transposed !== "boolean")
    throw invalid(mismatch("transposed", transposed, "true or false"));
  const aPlus = measureMatrix(fields.aPlus, "aPlus", transposed, faults);
  const aMinus = isGiven(fields.aMinus)
    ? measureMatrix(fields.aMinus, "aMinus", transposed, faults)
    : null;
  const { rows, columns } = aPlus;
  const cells = aPlus.cells + (aMinus?.cells ?? 0);
  checkSize({ equations: rows, variables: columns, cells }, sizes);
  checkShapes(aPlus, aMinus, fields.b, fields.c);

  const tolerance = readTolerance(fields.tolerance ?? DEFAULT_TOLERANCE);
  const { low, high, rowForms } = readRightSides(fields.b, fields.relation ?? "=", rows, faults);
  const floors =
    skim && cells > SKIM_FROM
      ? low.map((end, row) =>
          Math.max(0, (end > 0 ? end : high[row]) - 2 * tolerance - SKIM_MARGIN),
        )
      : undefined;
  const plus = readMatrix(aPlus, faults, floors);
  const minus = aMinus ? readMatrix(aMinus, faults, floors) : emptyRows(rows);
  const costs = readCosts(fields.c ?? undefined, columns, faults);
  const names = readNames(fields.names ?? {}, rows, columns, faults);
  faults.throwIfAny();
  const system: System = {
    tnorm,
    tnormKey,
    rows,
    columns,
    sides: [plus, minus],
    low,
    high,
    costs,
    sense: readSense(fields.sense ?? "min"),
    tolerance,
  };
  return {
    system,
    limits: readLimits(fields.limits ?? {}),
    names,
    rowForms,
    skimmedCells: floors ? cells : 0,
  };
}

const isGiven = (value: unknown): boolean => value !== undefined && value !== null;

function checkSize(found: SizeLimits, limits: SizeGuard): void {
  for (const measure of ["equations", "variables", "cells"] as const) {
    if (found[measure] <= limits[measure]) continue;
    const message = `aPlus: found ${found[measure]} ${measure}, expected at most ${limits[measure]}.`;
    throw limits.refuse(measure, { path: "aPlus", message });
  }
}

function checkShapes(aPlus: MatrixInput, aMinus: MatrixInput | null, b: unknown, c: unknown): void {
  const { rows, columns } = aPlus;
  const asWritten = (matrix: MatrixInput): string =>
    matrix.transposed ? `${matrix.columns}×${matrix.rows}` : `${matrix.rows}×${matrix.columns}`;
  const shape = asWritten(aPlus);
  if (aMinus && (aMinus.rows !== rows || aMinus.columns !== columns)) {
    const transposed = aMinus.rows === columns && aMinus.columns === rows;
    const hint = transposed
      ? " One of them fits when transposed: write both the same way round."
      : "";
    const found = asWritten(aMinus);
    const message = `aMinus: found a ${found} matrix, expected ${shape} like aPlus.${hint}`;
    throw invalid({ path: "aMinus", message });
  }
  const costsFitTransposed = !isList(c) || c.length === rows;
  if (isList(b) && b.length !== rows && b.length === columns && costsFitTransposed) {
    const each = `one for each ${aPlus.transposed ? "column" : "row"} of aPlus (${shape})`;
    const { message } = mismatch("b", b, `a list of ${rows}, ${each}`);
    const hint = aPlus.transposed
      ? 'The matrix fits without "transposed".'
      : 'The matrix fits when transposed: for x∘A = b, set "transposed".';
    throw invalid({ path: "b", message: `${message} ${hint}` });
  }
}

function readSense(sense: unknown): "min" | "max" {
  const word = typeof sense === "string" ? matchWord(sense, SENSES) : undefined;
  if (!word) throw invalid(unknownWord("sense", sense, SENSES));
  return word;
}

function readTolerance(tolerance: unknown): number {
  return Math.max(LEAST_TOLERANCE, readNumber(tolerance, "tolerance", { minimum: 0, maximum: 1 }));
}

function readLimits(limits: unknown): Instance["limits"] {
  const { work, gap } = readFields(limits, LIMITS_KEYS, "limits");
  return {
    work: isGiven(work) ? readNumber(work, "limits.work", { minimum: 0 }) : null,
    gap: readNumber(gap ?? 0, "limits.gap", { minimum: 0 }),
  };
}

function readNames(names: unknown, rows: number, columns: number, faults: Faults): Names {
  const fields = readFields(names, NAMES_KEYS, "names");
  const read = (each: "equation" | "variable", length: number): string[] | undefined => {
    const path = `names.${each}s`;
    if (!isGiven(fields[`${each}s`])) return undefined;
    return Array.from(readList(fields[`${each}s`], path, length, each, faults), (name, at) => {
      if (typeof name === "string") return name;
      faults.add(mismatch(`${path}[${at}]`, name, "text"));
      return "";
    });
  };
  return { variables: read("variable", columns), equations: read("equation", rows) };
}

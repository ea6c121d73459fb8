// How many equations and variables there are, before any cell is looked at.
import { BifreError, type Fault, type Faults, invalid, mismatch } from "../base/errors.ts";
import { isList } from "./numbers.ts";
import { type MeasuredMatrix, measureMatrix } from "./read-matrix.ts";
import { isGiven } from "./spelling.ts";

export interface SizeLimits {
  readonly equations: number;
  readonly variables: number;
  /** Cells written out in both matrices: all of a dense one, the entries of a sparse one. */
  readonly cells: number;
}

export interface SizeGuard extends SizeLimits {
  refuse(measure: keyof SizeLimits, fault: Fault): Error;
}

/** What 32-bit indices and a JavaScript heap can hold. */
export const LIBRARY_SIZES: SizeGuard = {
  equations: 1e7,
  variables: 1e7,
  cells: 5e8,
  refuse: (_, fault) => new BifreError("too-large", [fault]),
};

export interface Shape {
  readonly aPlus: MeasuredMatrix;
  readonly aMinus: MeasuredMatrix | null;
}

/** Gives nothing if it has added a fault that leaves the sizes unknown. A faulty A⁻ is left out. */
export function readShape(
  fields: Partial<Record<"aPlus" | "aMinus" | "transposed" | "b" | "c", unknown>>,
  faults: Faults,
  sizes = LIBRARY_SIZES,
): Shape | undefined {
  const transposed = fields.transposed ?? false;
  if (typeof transposed !== "boolean")
    faults.add(mismatch("transposed", transposed, "true or false"));
  const measure = (path: "aPlus" | "aMinus"): MeasuredMatrix | undefined =>
    faults.gather((own) => measureMatrix(fields[path], path, transposed === true, own));
  const [aPlus, aMinus] = [measure("aPlus"), isGiven(fields.aMinus) ? measure("aMinus") : null];
  if (!aPlus || typeof transposed !== "boolean") return undefined;
  checkSize(
    { equations: aPlus.rows, variables: aPlus.columns, cells: aPlus.cells + (aMinus?.cells ?? 0) },
    sizes,
  );
  const fitting = aMinus && faults.gather(() => sameShape(aPlus, aMinus));
  return faults.gather(() => {
    checkWayRound(aPlus, fields.b, fields.c);
    return { aPlus, aMinus: fitting ?? null };
  });
}

function checkSize(found: SizeLimits, limits: SizeGuard): void {
  for (const measure of ["equations", "variables", "cells"] as const) {
    if (found[measure] <= limits[measure]) continue;
    const message = `aPlus: found ${found[measure]} ${measure}, expected at most ${limits[measure]}.`;
    throw limits.refuse(measure, { path: "aPlus", message });
  }
}

const asWritten = (matrix: MeasuredMatrix): string =>
  matrix.transposed ? `${matrix.columns}×${matrix.rows}` : `${matrix.rows}×${matrix.columns}`;

function sameShape(aPlus: MeasuredMatrix, aMinus: MeasuredMatrix): MeasuredMatrix {
  const { rows, columns } = aPlus;
  if (aMinus.rows !== rows || aMinus.columns !== columns) {
    const transposed = aMinus.rows === columns && aMinus.columns === rows;
    const hint = transposed
      ? " One of them fits when transposed: write both the same way round."
      : "";
    const found = asWritten(aMinus);
    const message = `aMinus: found a ${found} matrix, expected ${asWritten(aPlus)} like aPlus.${hint}`;
    throw invalid({ path: "aMinus", message });
  }
  return aMinus;
}

function checkWayRound(aPlus: MeasuredMatrix, b: unknown, c: unknown): void {
  const { rows, columns } = aPlus;
  const costsFitTransposed = !isList(c) || c.length === rows;
  if (isList(b) && b.length !== rows && b.length === columns && costsFitTransposed) {
    const each = `one for each ${aPlus.transposed ? "column" : "row"} of aPlus (${asWritten(aPlus)})`;
    const { message } = mismatch("b", b, `a list of ${rows}, ${each}`);
    const hint = aPlus.transposed
      ? 'The matrix fits without "transposed".'
      : 'The matrix fits when transposed: for x∘A = b, set "transposed".';
    throw invalid({ path: "b", message: `${message} ${hint}` });
  }
}

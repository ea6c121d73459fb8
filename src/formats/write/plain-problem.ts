// A problem can be written in many ways: sparse or dense, transposed or not, with or without its
// defaults. This file gives the one form that the playground's grids and a sheet show.
import {
  COMPOSITIONS,
  PROBLEM_KEYS,
  type ProblemSettings,
  readFields,
  readProblem,
} from "../../core/host.ts";
import type { Names, OrdinalPiece, Relation } from "../../core/index.ts";
import { type Gapped, hasTerms, withZeros, writtenCells } from "../read/fields/missing-cells.ts";
import { eachSetting } from "../read/fields/settings.ts";

export interface PlainTNorm {
  readonly family: string;
  readonly parameter?: number;
  readonly formula?: string;
  readonly pieces?: readonly OrdinalPiece[];
}

/** A problem with dense matrices, a row for each equation, and its defaults filled in. */
export interface PlainProblem extends ProblemSettings {
  readonly tnorm: PlainTNorm;
  /** In both matrices, a cell with no term is `null` only if a 0 would give a term. */
  readonly aPlus: Gapped;
  readonly aMinus?: Gapped;
  readonly b: readonly (number | readonly number[])[];
  readonly relation: readonly Relation[];
  readonly c: readonly number[];
  readonly names: Names;
}

/** The t-norm of a problem that has been checked, given its `tnormKey`. */
export function plainTNorm(problem: unknown, tnormKey: string): PlainTNorm {
  const [family, argument] = tnormKey.split(/[()]/);
  if (family !== "generator" && family !== "ordinal-sum")
    return argument ? { family, parameter: Number(argument) } : { family };
  const { formula, pieces } = readFields(
    readFields(problem, PROBLEM_KEYS, "").tnorm,
    ["family", "parameter", "formula", "pieces"],
    "tnorm",
  );
  return family === "generator"
    ? { family, formula: String(formula) }
    : { family, pieces: pieces as OrdinalPiece[] };
}

/** Throws a BifreError for bad input. */
export function toPlain(problem: unknown): PlainProblem {
  const { system, written, names } = readProblem(problem);
  const { low, high, rowForms } = written;
  const isZeroNone = COMPOSITIONS[system.composition].neutral === 0;
  const { aPlus, aMinus } = writtenCells(problem);
  const dense = (cells: Gapped): Gapped => (isZeroNone ? withZeros(cells) : cells);
  return {
    tnorm: plainTNorm(problem, system.tnormKey),
    aPlus: dense(aPlus),
    aMinus: hasTerms(aMinus, isZeroNone) ? dense(aMinus) : undefined,
    b: rowForms.map((form, row) =>
      form === "interval" ? [low[row], high[row]] : form === "<=" ? high[row] : low[row],
    ),
    relation: rowForms.map((form) => (form === "interval" ? "=" : form)),
    c: [...system.costs],
    ...(eachSetting((name) => system[name]) as ProblemSettings),
    names,
  };
}

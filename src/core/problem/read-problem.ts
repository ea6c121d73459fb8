// Checks a problem field by field, and makes of it the Instance that every question starts from.
import { Faults, mismatch } from "../base/errors.ts";
import { COMPOSITION_NAMES, COMPOSITIONS, termsOf } from "../operators/compositions.ts";
import { findJumps } from "../system/jumps.ts";
import { withMargin } from "../system/subsystem.ts";
import { hasGeneralTerms, oriented, type SparseRows, type System } from "../system/system.ts";
import {
  type Names,
  PROBLEM_KEYS,
  type ProblemSettings,
  SETTING_NAMES,
  SETTING_READERS,
} from "./fields.ts";
import { refuseImpreciseRows } from "./imprecise-rows.ts";
import { type DroppedCells, dropLowCells, floorsOf } from "./low-cells.ts";
import { isList, readNumber } from "./numbers.ts";
import { emptyRows, type MeasuredMatrix, readMatrix } from "./read-matrix.ts";
import { goalOf } from "./read-objective.ts";
import type { ReadOnce } from "./read-once.ts";
import { readShape, type SizeGuard } from "./read-shape.ts";
import { type NamedTNorm, readTNorm } from "./read-tnorm.ts";
import { type RightSides, readCosts, readList, readRightSides } from "./read-vectors.ts";
import { isGiven, matchWord, readFields } from "./spelling.ts";

const LIMITS_KEYS = ["work", "gap"] as const;
const NAMES_KEYS = ["variables", "equations"] as const;

/** A checked problem. */
export interface Instance {
  readonly system: System;
  readonly limits: { readonly work: number | null; readonly gap: number };
  readonly names: Names;
  /** The right sides as they were written, without the margin. */
  readonly written: RightSides;
  /** For A∘X = B: each column of B, as it was written. */
  readonly rightSides?: readonly RightSides[];
  /** Set if the work of reading it has been counted. */
  readonly isRead?: boolean;
  /** Set if the system has only the cells that can matter to a solve. */
  readonly lowCells?: DroppedCells;
}

const NO_LIMITS: Instance["limits"] = { work: null, gap: 0 };

interface ReadOptions {
  readonly sizes?: SizeGuard;
  /** Whether to drop the cells of a large system that are too low to matter to a solve. */
  readonly dropLowCells?: boolean;
  /** Spares reading a matrix or a t-norm that an earlier problem had. Not for use with `dropLowCells`. */
  readonly once?: ReadOnce;
}

/** Checks a problem and normalises it, or throws a BifreError with the faults of every field. */
export function readProblem(problem: unknown, options: ReadOptions = {}): Instance {
  const faults = new Faults();
  const fields = readFields(problem, PROBLEM_KEYS, "", faults);
  const once: ReadOnce = options.once ?? ((_source, _way, read) => read());
  const named = faults.gather(() => readUsedTNorm(fields, once));
  const shape = readShape(fields, faults, options.sizes);
  const given: Record<string, unknown> = {};
  for (const name of SETTING_NAMES)
    given[name] = faults.gather<unknown>(() => SETTING_READERS[name](fields[name] ?? undefined));
  const settings = given as unknown as ProblemSettings;
  const limits = isGiven(fields.limits)
    ? faults.gather((own) => readLimits(fields.limits, own))
    : NO_LIMITS;
  if (!shape) throw faults.error();

  const { aPlus, aMinus } = shape;
  const { rows, columns } = aPlus;
  const written = faults.gather((own) =>
    readRightSides(fields.b, fields.relation ?? "=", rows, own),
  );
  if (isList(fields.margin))
    faults.gather((own) => readList(fields.margin, "margin", rows, "equation", own));
  const sides = written && !faults.any ? withMargin(written, settings.margin) : undefined;
  const terms = named && sides && termsOf(settings.composition, named.tnorm, settings.negation);
  const { isLeast, neutral } = COMPOSITIONS[settings.composition ?? "max-t"];
  const floors =
    options.dropLowCells && terms && !isLeast && !hasGeneralTerms({ terms })
      ? floorsOf({ ...sides, columns, tolerance: settings.tolerance })
      : undefined;
  const filter = floors && { floors, dropped: 0 };
  const read = (matrix: MeasuredMatrix): SparseRows | undefined =>
    faults.gather((own) =>
      once(matrix.lists, `${matrix.path} ${matrix.transposed} ${neutral}`, () => {
        const cells = readMatrix(matrix, own, neutral !== 0, filter);
        own.throwIfAny();
        const { value } = cells;
        if (neutral === 1) for (let at = 0; at < value.length; at++) value[at] = 1 - value[at];
        return cells;
      }),
    );
  const [plus, minus] = [read(aPlus), aMinus ? read(aMinus) : emptyRows(rows)];
  const costs = faults.gather((own) => readCosts(fields.c ?? undefined, columns, own));
  const names = isGiven(fields.names)
    ? faults.gather((own) => readNames(fields.names, rows, columns, own))
    : {};
  const goal =
    costs && settings.objective && faults.gather(() => goalOf(settings.objective, costs));
  if (faults.any || !(terms && limits && written && plus && minus && costs && goal && names))
    throw faults.error();

  const { low, high } = oriented(settings, sides);
  const { tnorm, tnormKey } = named;
  const cells = isLeast ? ([minus, plus] as const) : ([plus, minus] as const);
  const jumps = findJumps({ terms, sides: cells, rows });
  const system: System = Object.assign(
    { tnorm, tnormKey, terms, jumps, rows, columns, sides: cells, low, high, costs, goal },
    settings,
  );
  if (tnorm.impreciseRanges) refuseImpreciseRows(system, tnorm.impreciseRanges(system.tolerance));
  if (!filter) return { system, limits, names, written };
  // The filter applies only to dense matrices.
  const rest = aPlus.sparse || aMinus?.sparse ? dropLowCells(system) : undefined;
  const dropped = filter.dropped + (rest?.lowCells.dropped ?? 0);
  const whole = (): System => readProblem(problem).system;
  return { system: rest?.system ?? system, limits, names, written, lowCells: { dropped, whole } };
}

/** A composition that needs no t-norm has the same answer whichever is given, if one is. */
export function readUsedTNorm(
  { tnorm, composition }: { tnorm?: unknown; composition?: unknown },
  once?: ReadOnce,
): NamedTNorm {
  const read = (): NamedTNorm => readTNorm(tnorm, "tnorm");
  const name = typeof composition === "string" && matchWord(composition, COMPOSITION_NAMES);
  const isUsed = !name || COMPOSITIONS[name].needsTNorm;
  const named = (isUsed || isGiven(tnorm)) && (once?.(tnorm, "tnorm", read) ?? read());
  return isUsed && named ? named : readTNorm("minimum", "tnorm");
}

export function readLimits(limits: unknown, faults: Faults): Instance["limits"] {
  const { work, gap } = readFields(limits, LIMITS_KEYS, "limits", faults);
  const read = (value: unknown, path: string): number | undefined =>
    isGiven(value) ? faults.gather(() => readNumber(value, path, { minimum: 0 })) : undefined;
  return { work: read(work, "limits.work") ?? null, gap: read(gap, "limits.gap") ?? 0 };
}

function readNames(names: unknown, rows: number, columns: number, faults: Faults): Names {
  const fields = readFields(names, NAMES_KEYS, "names", faults);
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

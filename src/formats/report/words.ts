// Names, numbers, sets and sentences about results, for the command and the playground alike.

import type { MatrixResult, Names, OpenEnd, Outliers, Piece, ValueList } from "../../core/index.ts";

export const variableName = (names: Names | undefined, index: number): string =>
  names?.variables?.[index] || `x${index + 1}`;

export const equationName = (names: Names | undefined, index: number): string =>
  names?.equations?.[index] || String(index + 1);

/** Rounds to so many significant digits, and drops trailing zeros. */
export const short = (value: number, digits = 6): string =>
  String(Number(value.toPrecision(digits)));

/** Six digits, or ten where they tell a value just inside an open end from the end itself. */
export const showNumber = (value: number): string =>
  short(value, Math.abs(value - Number(short(value))) < 2e-9 ? 10 : 6);

const showPiece = ([low, high]: Piece, digits?: number): string =>
  low === high ? `{${short(low, digits)}}` : `[${short(low, digits)}, ${short(high, digits)}]`;

export const showInterval = (piece: Piece | null): string => (piece ? showPiece(piece) : "∅");

export function showSet(values: ValueList, digits?: number): string {
  const pieces = values.map((value): Piece => (typeof value === "number" ? [value, value] : value));
  return (
    pieces
      .map((piece) => showPiece(piece, digits))
      .join(" ∪ ")
      .replaceAll("} ∪ {", ", ") || "∅"
  );
}

/** For the low and the high end of an interval, the limit that it approaches if it is open. */
export type OpenLimits = readonly (number | undefined)[];

export const limitsOf = (
  open: readonly OpenEnd[] = [],
  box: number,
  variable: number,
): OpenLimits[] => {
  const limits: (number | undefined)[][] = [];
  for (const each of open) {
    if (each.box !== box || each.variable !== variable) continue;
    limits[each.piece] ??= [];
    limits[each.piece][each.end === "low" ? 0 : 1] = each.limit;
  }
  return limits;
};

/** An open end is shown at its limit, with a round bracket. */
export function showPieces(
  pieces: readonly Piece[],
  limits: readonly OpenLimits[],
  digits?: number,
): string {
  if (limits.length === 0) return showSet(pieces, digits);
  const shown = pieces.map((piece, at) => {
    const [low, high] = limits[at] ?? [];
    if (low === undefined && high === undefined) return showPiece(piece, digits);
    const ends = `${short(low ?? piece[0], digits)}, ${short(high ?? piece[1], digits)}`;
    return `${low === undefined ? "[" : "("}${ends}${high === undefined ? "]" : ")"}`;
  });
  return shown.join(" ∪ ").replaceAll("} ∪ {", ", ");
}

export const NOT_ATTAINED =
  "The objective is a limit that no solution attains. x stands 1e-9 inside an open end.";

/** The name of a column of B, which is also that of the same column of X. */
export const outputName = (outputs: readonly string[] | undefined, index: number): string =>
  outputs?.[index] || `column ${index + 1}`;

/** A line for each column that was not solved exactly and to the end. */
export function columnNotes({ columns }: MatrixResult, outputs?: readonly string[]): string[] {
  return columns.flatMap(({ status, conflict, distance, proven, attained }, at) => {
    const notes = [
      status === "infeasible" && `no solution. ${conflict?.message ?? ""}`.trim(),
      distance && `its right sides moved by up to ${short(distance)}.`,
      proven === false && "a smaller change may do.",
      status === "unknown" && "a limit stopped the work before any solution was found.",
      status === "feasible" && "a limit stopped the work, and a better solution may exist.",
      attained === false && NOT_ATTAINED,
    ];
    return notes.flatMap((note) => (note ? `${outputName(outputs, at)}: ${note}` : []));
  });
}

export function describeOutliers({ equations, proven, bound }: Outliers, names?: Names): string {
  if (equations.length === 0) return "No outliers: the system is solvable as it stands.";
  const count = `${equations.length} ${equations.length === 1 ? "equation" : "equations"}`;
  const list = equations.map((row) => equationName(names, row)).join(", ");
  const proof = proven ? "Proven: no fewer will do." : `Not proven fewest: the bound is ${bound}.`;
  return `Drop ${count}: ${list}. ${proof}`;
}

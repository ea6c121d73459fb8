// Where a file can be read in two ways, the sizes of the other parts decide.
import type { Fields, Reading } from "../fields/problem-parts.ts";

/** Equations and variables, if the field is a dense or a sparse matrix. */
export function sizeOf(matrix: unknown, transposed = false): [number, number] | undefined {
  const { rows, columns } = Array.isArray(matrix)
    ? { rows: matrix.length, columns: matrix[0]?.length }
    : Object(matrix);
  if (typeof rows !== "number" || typeof columns !== "number") return undefined;
  return transposed ? [columns, rows] : [rows, columns];
}

function fitTogether({ aPlus, aMinus, b, c, x, transposed, rightSides }: Fields): boolean {
  const [plus, minus] = [sizeOf(aPlus, transposed), sizeOf(aMinus, transposed)];
  const lists = [
    [plus?.[0], minus?.[0], b?.length, rightSides?.length],
    [plus?.[1], minus?.[1], c?.length, x?.length],
  ].map((sizes) => sizes.filter((size) => size !== undefined));
  return lists.every((sizes) => new Set(sizes).size <= 1);
}

/** Each part has at most a few readings, and only a part given twice could make more than this. */
const MOST_COMBINATIONS = 2000;

/** One of each list: the likeliest that fit together. Throws if two that are as likely both fit. */
export function choose(options: readonly (readonly Reading[])[], overrides: Fields): Reading[] {
  let combinations: Reading[][] = [[]];
  for (const readings of options)
    combinations = combinations
      .flatMap((chosen) => readings.map((reading) => [...chosen, reading]))
      .slice(0, MOST_COMBINATIONS);
  const departures = (chosen: Reading[]): Reading[] =>
    chosen.filter((reading, at) => reading !== options[at][0]);
  const [best, ...others] = combinations
    .filter((chosen) =>
      fitTogether(Object.assign({}, ...chosen.map(({ fields }) => fields), overrides)),
    )
    .sort((left, right) => departures(left).length - departures(right).length);
  if (!best) return combinations[0];
  for (const other of others) {
    const changed = other.filter((reading, at) => reading !== best[at]);
    // A part by itself has nothing to be held against, so only a rival of the same size counts.
    const countOf = ({ fields: { b, c, x } }: Reading): number => (b ?? c ?? x)?.length ?? NaN;
    const hasEvidence = options.length > 1 || countOf(changed[0]) === countOf(best[0]);
    if (hasEvidence && changed.every(({ rivalry }) => rivalry)) throw changed[0].rivalry;
  }
  return best;
}

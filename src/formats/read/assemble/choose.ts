// Chooses among the readings of ambiguous tables. A first row "0, 1" may be headings or values, but
// usually only one of the two gives a matrix whose size agrees with b and c. Every combination of
// readings is tried, and the one that departs least from the likeliest readings wins.
import { errorIn } from "../cells/table.ts";
import { sizeOf } from "../fields/matrix-size.ts";
import type { Fields, Reading } from "../fields/problem-parts.ts";

function fitTogether({ aPlus, aMinus, b, c, x, transposed, rightSides }: Fields): boolean {
  const [plus, minus] = [sizeOf(aPlus, transposed), sizeOf(aMinus, transposed)];
  const lists = [
    [plus?.[0], minus?.[0], b?.length, rightSides?.length],
    [plus?.[1], minus?.[1], c?.length, x?.length],
  ].map((sizes) => sizes.filter((size) => size !== undefined));
  return lists.every((sizes) => new Set(sizes).size <= 1);
}

/** A part has only a few readings, so this limit is reached only if parts are given repeatedly. */
const MOST_COMBINATIONS = 2000;

/**
 * Takes one reading from each list. Throws if two equally likely readings both fit. If none fit, it
 * returns the likeliest, and the core reports the sizes that disagree.
 */
export function choose(
  alternatives: readonly (readonly Reading[])[],
  overrides: Fields,
): Reading[] {
  let combinations: Reading[][] = [[]];
  for (const readings of alternatives)
    combinations = combinations
      .flatMap((chosen) => readings.map((reading) => [...chosen, reading]))
      .slice(0, MOST_COMBINATIONS);
  const departures = (chosen: Reading[]): Reading[] =>
    chosen.filter((reading, at) => reading !== alternatives[at][0]);
  const [best, ...others] = combinations
    .filter((chosen) =>
      fitTogether(Object.assign({}, ...chosen.map(({ fields }) => fields), overrides)),
    )
    .sort((left, right) => departures(left).length - departures(right).length);
  if (!best) return combinations[0];
  for (const other of others) {
    const changed = other.filter((reading, at) => reading !== best[at]);
    // With no other part to compare sizes with, only an alternative of the same length is
    // ambiguous.
    const countOf = ({ fields: { b, c, x } }: Reading): number => (b ?? c ?? x)?.length ?? NaN;
    const hasEvidence = alternatives.length > 1 || countOf(changed[0]) === countOf(best[0]);
    if (hasEvidence && changed.every(({ ambiguity }) => ambiguity)) throw changed[0].ambiguity;
  }
  return best;
}

/** The core would only say that the sizes disagree, though they fit the other way round. */
export function checkOrientation(readings: readonly Reading[], fields: Fields): void {
  const matrix = readings.findLast((reading) => reading.fields.aPlus);
  if (!matrix?.isBareMatrix || fields.transposed || fitTogether(fields)) return;
  if (!fields.b || !fitTogether({ ...fields, transposed: true })) return;
  const cause = `found A⁺ of ${sizeOf(fields.aPlus)?.join("×")} and ${fields.b.length} right sides, expected a row for each. If each variable has a row, give --transposed`;
  throw errorIn(matrix.source, cause);
}

import { describeValue } from "../../../core/host.ts";
import { type Cell, placeOf, type Table } from "../cells/table.ts";
import type { Reading } from "../fields/problem-parts.ts";

/** Words that suggest that the numbers should be transposed or scaled. */
const IMPLIES_CHANGE =
  /transpos|complement|inverse|\^\{?T|ᵀ|(?<!\d ?)[×x*] ?10(0|\^|[⁻²³])|thousands|millions|per ?cent|\(%\)|in %/i;

/**
 * Lists where titles and notes were skipped, and warns of any that may change the numbers' meaning.
 */
export function reportSkipped(
  table: Table,
  titles: readonly Cell[],
): Pick<Reading, "skipped" | "warnings"> {
  const cells = [...titles, ...(table.notes ?? [])];
  return {
    skipped: cells.map((cell) => placeOf(table, cell)),
    warnings: cells
      .filter(({ text }) => IMPLIES_CHANGE.test(text))
      .slice(0, 3)
      .map(
        (cell) =>
          `${table.source}, ${placeOf(table, cell)}: ${describeValue(cell.text)} was not applied. The numbers were read as they stand.`,
      ),
  };
}

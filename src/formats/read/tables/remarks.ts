import { describeValue } from "../../../core/host.ts";
import { type Cell, placeOf, type Table } from "../cells/table.ts";
import type { Reading } from "../fields/problem-parts.ts";

/** Words that say the numbers are not to be taken as they stand. */
const TELLING =
  /transpos|\^\{?T|ᵀ|(?<!\d ?)[×x*] ?10(0|\^|[⁻²³])|thousands|millions|per ?cent|\(%\)|in %/i;

/** Names the titles and notes that were passed over, with a warning for any that may matter. */
export function accountFor(
  table: Table,
  titles: readonly Cell[],
): Pick<Reading, "skipped" | "warnings"> {
  const cells = [...titles, ...(table.notes ?? [])];
  return {
    skipped: cells.map((cell) => placeOf(table, cell)),
    warnings: cells
      .filter(({ text }) => TELLING.test(text))
      .slice(0, 3)
      .map(
        (cell) =>
          `${table.source}, ${placeOf(table, cell)}: ${describeValue(cell.text)} was not applied. The numbers were read as they stand.`,
      ),
  };
}

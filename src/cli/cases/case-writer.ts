// Writes the rows of cases as they come. It holds only those that it has not yet written.
import { tablesAsCsv } from "../../formats/report/csv.ts";
import { tableAsLatex } from "../../formats/report/latex.ts";
import type { TableEntry } from "../../formats/report/table.ts";
import { showNumber } from "../../formats/report/words.ts";
import type { Format } from "../arguments/format.ts";
import { sanitise } from "../output/text.ts";
import type { CaseOutcome } from "./outcome.ts";

type Rows = readonly (readonly TableEntry[])[];

/** A LaTeX table is fitted to the page as a whole, so a long run is written as tables of this many rows. */
const LATEX_ROWS = 500;

/** A column that is widened for later rows gets room for a number of six digits. */
const NUMBER_WIDTH = 8;

export class CaseWriter {
  private readonly format: Format;
  private readonly headings: readonly string[];
  private waiting: CaseOutcome["shown"][] = [];
  private hasBegun = false;
  private widths: number[] = [];

  constructor(format: Format, headings: readonly string[]) {
    this.format = format;
    this.headings = headings;
  }

  add(shown: CaseOutcome["shown"]): void {
    this.waiting.push(shown);
  }

  /** The text of the rows that wait, if they can be written now. `isLast` says that no more will come. */
  take(isLast = false): string {
    const { format, headings, waiting, hasBegun } = this;
    if (waiting.length < (format === "latex" && !isLast ? LATEX_ROWS : 1)) return "";
    this.waiting = [];
    this.hasBegun = true;
    if (format === "json") return `${waiting.join("\n")}\n`;
    const all =
      hasBegun && format !== "latex" ? (waiting as Rows) : [headings, ...(waiting as Rows)];
    const rows = all.map((row) =>
      row.map((entry) => (typeof entry === "string" ? sanitise(entry) : entry)),
    );
    if (format === "table") return this.aligned(rows, isLast && !hasBegun);
    if (format === "latex")
      return tableAsLatex({
        title: hasBegun ? "The cases, continued" : "The cases",
        rows: withoutEmptyNotes(rows),
      });
    // Only the start of a file has a byte-order mark.
    return tablesAsCsv([{ title: "", rows }]).slice(hasBegun ? 1 : 0);
  }

  /** A column never narrows, and widens if a later row needs that. */
  private aligned(rows: Rows, isWhole: boolean): string {
    const texts = rows.map((row) =>
      row.map((entry) => (typeof entry === "number" ? showNumber(entry) : entry)),
    );
    const widths = this.headings.map((_, column) =>
      texts.reduce(
        (widest, row) => Math.max(widest, row[column].length),
        this.widths[column] ?? (isWhole ? 0 : NUMBER_WIDTH),
      ),
    );
    widths[widths.length - 1] = 0;
    this.widths = widths;
    return texts
      .map(
        (row) =>
          `${row
            .map((text, column) => text.padEnd(widths[column]))
            .join("  ")
            .trimEnd()}\n`,
      )
      .join("");
  }
}

const withoutEmptyNotes = (rows: Rows): Rows =>
  rows.slice(1).some((row) => row.at(-1)) ? rows : rows.map((row) => row.slice(0, -1));

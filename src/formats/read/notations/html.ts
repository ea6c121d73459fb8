// Takes the tables out of HTML: a saved page, a copied selection, or tables inside Markdown. Each
// becomes a matrix, named by its caption or the text above it. The rest is left as plain text.
import { Parser } from "htmlparser2";
import { isValue } from "../cells/labels.ts";
import { type Cell, cleanText, MOST_CELLS, tableOf, tooLarge } from "../cells/table.ts";
import { nameIn } from "../fields/titles.ts";
import type { FoundMatrix, Text } from "../syntax/contents.ts";
import { plainCell } from "./latex/cells.ts";

export const hasHtmlTable = ({ text }: Text): boolean =>
  /<tr[\s>]/i.test(text) && /<\/(?:t[dhr]|table)>/i.test(text);

/** The most rows or columns that one cell may span, as in the HTML standard. */
const MOST_SPAN = 1000;

const spanOf = (text = ""): number =>
  Math.min(Math.max(Number.parseInt(text, 10) || 1, 1), MOST_SPAN);

class OpenTable {
  readonly rows: Cell[][] = [];
  caption = "";
  /** The text of the open cell, and the line that its row starts on. */
  text?: string;
  line = 0;
  /** For each column, the row from which no cell above covers it. */
  private readonly freeFrom: number[] = [];
  private column = 0;
  private width = 1;

  startRow(line: number): void {
    this.rows.push([]);
    [this.column, this.line] = [0, line];
  }

  startCell({ colspan, rowspan }: Record<string, string>): void {
    if (this.rows.length === 0) this.rows.push([]);
    while (this.freeFrom[this.column] >= this.rows.length) this.column++;
    [this.text, this.width] = ["", spanOf(colspan)];
    for (let at = 0; at < this.width; at++)
      this.freeFrom[this.column + at] = this.rows.length + spanOf(rowspan) - 1;
  }

  /** A merged cell's text stands in its first cell, as it does in a workbook. */
  endCell(): void {
    const text = cleanText((this.text ?? "").replace(/\s+/g, " ")).replace(
      /^(?:\$|\\\()(.+)(?:\$|\\\))$/,
      (_, formula) => plainCell(formula),
    );
    this.rows[this.rows.length - 1]?.push({ text, row: this.line, column: this.column });
    [this.text, this.column] = [undefined, this.column + this.width];
  }
}

/** What an element puts between the texts beside it, so that 10<sup>3</sup> is not read as 103. */
const BREAKS = /^(?:p|div|br|h\d|li|pre|s|del|strike|m[inor])$/;
const UNSEEN = /^(?:script|style|head|annotation|button|nav)$/;

/** `rest` has the text outside the tables, with each line where it was. */
export function takeHtmlTables(given: Text): { matrices: FoundMatrix[]; rest: Text } {
  const { source, text } = given;
  const matrices: FoundMatrix[] = [];
  const tables: OpenTable[] = [];
  const prose: string[] = [];
  let [line, counted, unseen, cells, above, isCaption] = [0, 0, 0, 0, "", false];
  const lineNow = (): number => {
    for (; counted < parser.startIndex; counted++) if (text[counted] === "\n") line++;
    return line;
  };
  const write = (more: string): void => {
    const table = tables.at(-1);
    if (unseen > 0) return;
    if (table?.text !== undefined) table.text += more;
    else if (!table || isCaption) {
      if (table) table.caption += more;
      const start = lineNow();
      for (const [at, piece] of more.split("\n").entries())
        prose[start + at] = (prose[start + at] ?? "") + piece;
      above = (above + more).slice(-400);
    }
  };
  const finish = (table: OpenTable): void => {
    const title =
      table.caption.trim() ||
      (above
        .trim()
        .split(/\n|\u2003/)
        .at(-1) ??
        "");
    // In a page with no line breaks, a table's rows are told apart by their own numbers.
    const areOnOneLine = table.rows.length > 1 && table.rows[0][0]?.row === table.rows[1][0]?.row;
    const rows = areOnOneLine
      ? table.rows.map((row, at) => row.map((cell) => ({ ...cell, row: at })))
      : table.rows;
    const place = areOnOneLine
      ? { source: `${source}, table ${matrices.length + 1}`, kind: "delimited" as const }
      : { source, kind: "lines" as const };
    const name = nameIn(title) ?? (areOnOneLine ? `table${matrices.length + 1}` : undefined);
    if (rows.some((row) => row.some(isValue)))
      matrices.push({ name, tables: [tableOf(place, rows)] });
    above = "";
  };
  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      const table = tables.at(-1);
      unseen += Number(UNSEEN.test(name));
      isCaption ||= name === "caption";
      if (name === "table" || (name === "tr" && !table)) tables.push(new OpenTable());
      if (name === "tr") tables[tables.length - 1].startRow(given.line + lineNow());
      if (name === "td" || name === "th") {
        table?.startCell(attributes);
        cells += spanOf(attributes.colspan);
        if (cells > MOST_CELLS) throw tooLarge(source, `found more than ${MOST_CELLS} cells`);
      }
      if (name === "sup" || name === "sub") write(name === "sup" ? "^" : table ? "" : "_");
      if (BREAKS.test(name)) write("\u2003");
    },
    ontext: write,
    onclosetag(name) {
      unseen -= Number(UNSEEN.test(name));
      isCaption &&= name !== "caption";
      if (name === "td" || name === "th") tables.at(-1)?.endCell();
      if (BREAKS.test(name)) write("\u2003");
      const table = name === "table" ? tables.pop() : undefined;
      if (table) finish(table);
    },
  });
  parser.end(text);
  for (const table of tables) finish(table);
  return {
    matrices,
    rest: {
      ...given,
      text: Array.from(prose, (each = "") => each.replaceAll("\u2003", " ")).join("\n"),
    },
  };
}

// Reads a worksheet's filled cells, by ECMA-376 part 1, section 18.3. Empty cells take no memory.
import { describeValue } from "../../../../core/host.ts";
import { type Cell, cleanText, columnOf, MOST_CELLS, tooLarge } from "../../cells/table.ts";
import { elements, visit } from "./xml.ts";

/** What the worksheets of one workbook share. */
interface Book {
  readonly strings: readonly string[];
  /** For each style, whether it shows a date or a time. */
  readonly isDate: readonly boolean[];
  /** Set by libraries that write formulas without evaluating them. Some store a 0 for each. */
  readonly isUncalculated: boolean;
}

const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

/** Gathers the runs of a rich text, without their phonetic guides. */
class RichText {
  private text = "";
  private before = "";

  open(name: string): void {
    if (name === "rPh") this.before = this.text;
  }

  close(name: string, text: string): void {
    if (name === "t") this.text += text;
    if (name === "rPh") this.text = this.before;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return unescaped(text);
  }
}

export function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  visit(xml, {
    open: (name) => rich.open(name),
    close: (name, text) => (name === "si" ? strings.push(rich.take()) : rich.close(name, text)),
  });
  return strings;
}

export function dateStyles(xml: string): boolean[] {
  const formats = elements(xml, "numFmt", ["numFmtId", "formatCode"]);
  const codes = new Map(formats.map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  const showsDate = (id: string): boolean => {
    const code = codes
      .get(id)
      ?.slice(0, 255)
      .replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, "");
    // A built-in format has no code in the file, and is known by its id.
    return code === undefined
      ? /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/.test(id)
      : /[dmyhs]/i.test(code);
  };
  const styles: boolean[] = [];
  let isInside = false;
  visit(xml, {
    open(name, attribute) {
      if (name === "cellXfs") isInside = true;
      if (name === "xf" && isInside) styles.push(showsDate(attribute("numFmtId") ?? "0"));
    },
    close(name) {
      if (name === "cellXfs") isInside = false;
    },
  });
  return styles;
}

interface Stored {
  readonly type: string;
  readonly style: number;
  value?: string;
  formula?: string;
}

function contentOf(
  { type, style, value, formula }: Stored,
  book: Book,
): Pick<Cell, "text" | "typed" | "error"> {
  const isUnsaved =
    type === "str" ? value === undefined : !value || (value === "0" && book.isUncalculated);
  if (formula !== undefined && isUnsaved) {
    const text = `=${formula}`;
    return {
      text,
      error: `found the formula ${describeValue(text)} with no saved value. Open the workbook in a spreadsheet, recalculate it and save it again`,
    };
  }
  if (!value) return { text: "" };
  if (type === "e")
    return { text: value, error: `found the error ${describeValue(value)}, expected a number` };
  if (type === "b") return { text: value === "0" ? "false" : "true" };
  if (type === "s") return { text: cleanText(book.strings[Number(value)]) };
  if (type === "str" || type === "inlineStr") return { text: cleanText(value) };
  const typed = Number(value);
  if (type !== "d" && !book.isDate[style]) return { text: String(typed), typed };
  // A spreadsheet counts days, and day 25569 is 1 January 1970.
  const day = type === "d" ? value : new Date((typed - 25569) * 864e5).toJSON();
  return {
    text: day?.slice(0, 10) ?? value,
    error: "found a date, expected a number. A spreadsheet turns 1/3 into a date: type =1/3",
  };
}

export function sheetRows(
  source: string,
  xml: string,
  book: Book,
): { rows: Cell[][]; hidesSome: boolean } {
  const rows = new Map<number, Cell[]>();
  const rich = new RichText();
  let [row, column, count, hidesSome] = [-1, -1, 0, false];
  let stored: Stored = { type: "n", style: 0 };
  visit(xml, {
    open(name, attribute) {
      if (name === "c") {
        const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/.exec(attribute("r") ?? "") ?? [];
        column = letters ? columnOf(letters) : column + 1;
        if (digits) row = Number(digits) - 1;
        stored = { type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0) };
      } else if (name === "row" || name === "col") {
        hidesSome ||= /^(1|true)$/.test(attribute("hidden") ?? "");
        if (name === "row") [row, column] = [Number(attribute("r") ?? row + 2) - 1, -1];
      } else rich.open(name);
    },
    close(name, text) {
      if (name === "v") stored.value = unescaped(text);
      else if (name === "f") stored.formula = text;
      else if (name === "is") stored.value = rich.take();
      else if (name !== "c") rich.close(name, text);
      else {
        const content = contentOf(stored, book);
        if (!content.text) return;
        if (++count > MOST_CELLS) throw tooLarge(source, `found more than ${MOST_CELLS} cells`);
        if (!rows.has(row)) rows.set(row, []);
        rows.get(row)?.push({ ...content, row, column });
      }
    },
  });
  const ordered = [...rows.values()].sort((above, below) => above[0].row - below[0].row);
  return {
    rows: ordered.map((cells) => cells.sort((left, right) => left.column - right.column)),
    hidesSome,
  };
}

// Reads a file of cases as it arrives, so that text of any length takes constant memory. It is JSON
// Lines, a delimited table, or a workbook, which is read whole.
import Papa from "papaparse";
import { BifreError } from "../../../core/index.ts";
import { cellsOf, cleanText, errorAtLine, errorIn, type Row, type Table } from "../cells/table.ts";
import { decodeAs, ENCODING_WARNINGS } from "../open-files.ts";
import { adviceBySignature } from "../syntax/binary.ts";
import type { Case } from "./case.ts";
import { caseInLine } from "./case-lines.ts";
import { type CaseTable, caseTableOf, type Equations } from "./case-table.ts";
import { linesOf, type NumberedLine, QuoteJoiner } from "./lines.ts";

export interface CaseFile {
  readonly name: string;
  readonly chunks: AsyncIterable<Uint8Array>;
  /** The sheet to take from a workbook. */
  readonly pick?: string;
  readonly encoding?: string;
}

interface Reader {
  /** Called only for a table, which unlike JSON Lines needs the problem's equations. */
  equations(): Equations;
  warn(warning: string): void;
}

const DELIMITERS = ["\t", ";", ",", "|", " "];

/** A table that fits no reading is refused once it has this many lines. */
const LINES_TO_JUDGE = 8;

const isComment = (text: string): boolean => /^\s*#(\s|$)/.test(text);

function rowsOf(lines: readonly NumberedLine[], delimiter: string): Row[] {
  return lines.flatMap(({ text: given, line }) => {
    const text = delimiter === " " ? given.trim().replace(/ +/g, " ") : given;
    const cells = text.includes('"')
      ? Papa.parse<string[]>(text.replaceAll(`${delimiter} "`, `${delimiter}"`), { delimiter })
          .data[0]
      : text.split(delimiter);
    const row = cellsOf(cells.slice(0, cells.findLastIndex(cleanText) + 1), line);
    // A line of several cells is never a comment: "#" may head the names, and "# 1" may be one.
    const isRemark = (row.length === 1 && isComment(text)) || /^"?sep=."?$/i.test(given);
    return row.length > 0 && !isRemark ? [row] : [];
  });
}

/** The first table that fits the equations. If none does, the refusal is that of the widest. */
function fitting(tables: readonly Table[], equations: Equations): [index: number, CaseTable] {
  const widthOf = ({ rows }: Table): number =>
    Math.max(0, ...rows.slice(0, 3).map(({ length }) => length));
  let refusal: [width: number, error: BifreError] | undefined;
  for (const [at, table] of tables.entries()) {
    try {
      return [at, caseTableOf(table, equations)];
    } catch (error) {
      if (!(error instanceof BifreError)) throw error;
      // Spaces part the words of names too.
      if (!refusal || (widthOf(table) > refusal[0] && !table.isSpaced))
        refusal = [widthOf(table), error];
    }
  }
  throw refusal?.[1];
}

async function casesInWorkbook(
  { name, pick }: CaseFile,
  chunks: Uint8Array[],
  reader: Reader,
): Promise<Case[]> {
  const { readWorkbook } = await import("../notations/workbook/workbook.ts");
  const bytes = new Uint8Array(await new Blob(chunks as Uint8Array<ArrayBuffer>[]).arrayBuffer());
  const { matrices } = readWorkbook(name, bytes);
  const sheets = matrices.filter((sheet) => pick === undefined || sheet.name === pick);
  if (sheets.length !== 1) {
    const names = matrices.map((sheet) => sheet.name).join(", ");
    throw errorIn(
      name,
      `found the sheets ${names}, expected one with the cases. Pick it as --cases ${name}:NAME`,
    );
  }
  const [{ tables, error }] = sheets;
  if (error) throw error;
  const [, table] = fitting(tables.slice(0, 1), reader.equations());
  table.warnings.forEach(reader.warn);
  return tables[0].rows.slice(table.start).map((row, at) => table.read(row, at + 1));
}

/** Gives the cases in order, some at a time. Throws a BifreError if the file as a whole is refused. */
export async function* readCases(file: CaseFile, reader: Reader): AsyncGenerator<Case[]> {
  const source = file.name;
  const iterator = file.chunks[Symbol.asyncIterator]();
  const rest = { [Symbol.asyncIterator]: () => iterator };
  const first: Uint8Array = (await iterator.next()).value ?? new Uint8Array(0);
  const advice = adviceBySignature(first);
  if (advice) throw errorIn(source, `found ${advice.replaceAll("FILE", () => source)}`);
  if (first[0] === 0x50 && first[1] === 0x4b && first[2] < 9) {
    const chunks = [first];
    for await (const chunk of rest) chunks.push(chunk);
    return yield await casesInWorkbook(file, chunks, reader);
  }
  if (file.pick !== undefined)
    throw errorIn(source, "found a pick, expected one only for a workbook");
  // The chunk may end inside a letter.
  const { encoding, fallback } = decodeAs(
    first.subarray(0, first.lastIndexOf(0x0a) + 1 || undefined),
    file.encoding,
  );
  if (fallback) reader.warn(`${source}: ${ENCODING_WARNINGS[fallback]}`);

  const text = new TextCases(source, reader);
  let hasWarned = Boolean(fallback);
  for await (const lines of linesOf(first, rest, encoding)) {
    // The encoding was judged by the first chunk alone.
    if (!hasWarned && lines.some((line) => line.text.includes("\ufffd"))) {
      hasWarned = true;
      reader.warn(`${source}: ${ENCODING_WARNINGS["stray bytes"]}`);
    }
    yield text.add(lines);
  }
  yield text.add([], true);
  if (text.count === 0) throw errorIn(source, "found no cases, expected a row or a line for each");
}

/** Reads lines as cases, from as soon as their form is clear, since whoever writes them may wait for answers. */
class TextCases {
  count = 0;
  private readonly source: string;
  private readonly reader: Reader;
  private readonly joiner = new QuoteJoiner();
  private isJson: boolean | undefined;
  private opening: NumberedLine[] = [];
  private read: ((lines: readonly NumberedLine[]) => Case[]) | undefined;

  constructor(source: string, reader: Reader) {
    this.source = source;
    this.reader = reader;
  }

  add(given: readonly NumberedLine[], isLast = false): Case[] {
    const { source } = this;
    const filled = given.filter(({ text }) => !isComment(text));
    if (this.isJson === undefined && filled.length > 0) {
      const [{ text, line }] = filled;
      if (/^\s*([[{]\s*$|\[\s*\{)/.test(text))
        throw errorAtLine(
          source,
          line,
          "found one JSON value with all the cases, expected JSON Lines: a case on each line",
        );
      this.isJson = /^\s*(\{|\[[^"]*\]\s*$)/.test(text);
    }
    if (this.isJson)
      return filled.map(({ text, line }) =>
        caseInLine(text, `${source}, line ${line + 1}`, ++this.count),
      );
    const lines = this.joiner.add(given, isLast);
    if (this.read) return this.read(lines);
    this.opening = [...this.opening, ...lines];
    if (this.opening.length < 2 && !isLast) return [];
    try {
      return this.openTable();
    } catch (error) {
      if (isLast || this.opening.length >= LINES_TO_JUDGE) throw error;
      return [];
    }
  }

  private openTable(): Case[] {
    const { source, reader, opening } = this;
    // A delimiter that parts nothing would make any line one cell.
    const used = DELIMITERS.filter((delimiter) =>
      rowsOf(opening.slice(0, LINES_TO_JUDGE), delimiter).some((row) => row.length > 1),
    );
    const delimiters = used.length > 0 ? used : DELIMITERS.slice(0, 1);
    const tables = delimiters.map(
      (delimiter): Table => ({
        source,
        kind: "delimited",
        rows: rowsOf(opening, delimiter),
        isSpaced: delimiter === " ",
      }),
    );
    const [at, table] = fitting(tables, reader.equations());
    table.warnings.forEach(reader.warn);
    const casesOf = (rows: readonly Row[]): Case[] =>
      rows.map((row) => table.read(row, ++this.count));
    this.read = (later) => casesOf(rowsOf(later, delimiters[at]));
    this.opening = [];
    return casesOf(tables[at].rows.slice(table.start));
  }
}

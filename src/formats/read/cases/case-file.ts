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

/** Whole lines, and the number of the first, from 0. */
interface Lines {
  readonly texts: readonly string[];
  readonly line: number;
}

const DELIMITERS = ["\t", ";", ",", "|", " "];

const isComment = (text: string): boolean => /^\s*(#(\s|$)|$)/.test(text);

async function* linesOf(
  first: Uint8Array,
  rest: AsyncIterable<Uint8Array>,
  encoding: string,
): AsyncGenerator<Lines> {
  const decoder = new TextDecoder(encoding);
  let [held, line] = [decoder.decode(first, { stream: true }), 0];
  function take(): Lines {
    // A last "\r" may be half of a line break.
    const texts = held.split(/\r\n|\n|\r(?!$)/);
    held = texts.pop() ?? "";
    line += texts.length;
    return { texts, line: line - texts.length };
  }
  yield take();
  for await (const chunk of rest) {
    const text = decoder.decode(chunk, { stream: true });
    held += text;
    if (/[\r\n]/.test(text)) yield take();
  }
  held += `${decoder.decode()}\n`;
  yield take();
}

/** A line is a row, so that an unclosed quote spoils no case but its own. */
function rowsOf({ texts, line }: Lines, delimiter: string): Row[] {
  return texts.flatMap((given, at) => {
    if (isComment(given) || /^"?sep=."?$/i.test(given)) return [];
    const text = delimiter === " " ? given.trim().replace(/ +/g, " ") : given;
    const cells = text.includes('"')
      ? Papa.parse<string[]>(text.replaceAll(`${delimiter} "`, `${delimiter}"`), { delimiter })
          .data[0]
      : text.split(delimiter);
    const row = cellsOf(cells.slice(0, cells.findLastIndex(cleanText) + 1), line + at);
    return row.length > 0 ? [row] : [];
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

  let count = 0;
  let read: ((lines: Lines) => Case[]) | undefined;
  let opening: string[] = [];
  const readJsonLines = ({ texts, line }: Lines): Case[] =>
    texts.flatMap((text, at) =>
      isComment(text) ? [] : caseInLine(text, `${source}, line ${line + at + 1}`, ++count),
    );

  function open(): Case[] {
    const lines = { texts: opening, line: 0 };
    const top = opening.find((text) => !isComment(text)) ?? "";
    if (/^\s*[[{]\s*$/.test(top) || /^\s*\[\s*\{/.test(top))
      throw errorAtLine(
        source,
        opening.indexOf(top),
        "found one JSON value with all the cases, expected JSON Lines: a case on each line",
      );
    if (/^\s*(\{|\[[^"]*\]\s*$)/.test(top)) {
      read = readJsonLines;
      return read(lines);
    }
    // A delimiter that parts nothing would make any line one cell.
    const used = DELIMITERS.filter((delimiter) =>
      rowsOf(lines, delimiter).some((row) => row.length > 1),
    );
    const delimiters = used.length > 0 ? used : DELIMITERS.slice(0, 1);
    const tables = delimiters.map(
      (delimiter): Table => ({
        source,
        kind: "delimited",
        rows: rowsOf(lines, delimiter),
        isSpaced: delimiter === " ",
      }),
    );
    const [at, table] = fitting(tables, reader.equations());
    table.warnings.forEach(reader.warn);
    const casesOf = (rows: readonly Row[]): Case[] => rows.map((row) => table.read(row, ++count));
    read = (later) => casesOf(rowsOf(later, delimiters[at]));
    return casesOf(tables[at].rows.slice(table.start));
  }

  for await (const lines of linesOf(first, rest, encoding)) {
    if (read) yield read(lines);
    else {
      opening = [...opening, ...lines.texts];
      // A heading and a row are enough to go by, and a program that writes cases may wait for answers.
      const texts = opening.filter((text) => !isComment(text));
      if (texts.length > 1 || texts[0]?.startsWith("{")) yield open();
    }
  }
  if (!read) yield open();
  if (count === 0) throw errorIn(source, "found no cases, expected a row or a line for each");
}

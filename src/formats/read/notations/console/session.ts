// Reads a console's transcript, or a file from Octave's `save -text`. Lines after a prompt go to
// the script interpreter. The lines between them are output, and belong to the name printed above
// them, or else to the last statement. Where the code and its output both give a value, the two
// must agree, and the code's is kept, since printing rounds.

import { toAscii } from "../../cells/digits.ts";
import { cleanText } from "../../cells/table.ts";
import { partOfVariable } from "../../fields/problem-parts.ts";
import { nameIn } from "../../fields/titles.ts";
import type { Contents, Text } from "../../syntax/contents.ts";
import { type MatrixValue, transposed } from "../../syntax/matrix.ts";
import { LineError } from "../../syntax/tokens.ts";
import { readBlocks } from "../../tables/block.ts";
import { reportSkipped } from "../../tables/skipped-text.ts";
import { hasScriptExtension } from "../script/dialects.ts";
import { type ConsoleOutput, Interpreter, METADATA } from "../script/interpreter.ts";
import { readPrintout } from "./printout.ts";

const PROMPT =
  /^ {0,8}(?:K?>>>?|octave(?::\d+)?>|julia>|In ?\[\d+\]:=?|>(?= +[A-Za-z#.]| *$))(?: |$|(?=[A-Za-z]))/;
const CONTINUATION = /^(?: *\.\.\.:?|\+)(?: |$)/;
const OUTPUT = /^Out ?\[\d+\](?:\/\/\w+)?[:=]/;

const NAME = String.raw`\p{L}[\p{L}\p{N}_.]{0,60}(?:\^?[+-]|[⁺⁻])?`;
const HEADING = new RegExp(
  String.raw`^(?:(${NAME})('|\^T|ᵀ)? ?=(?: +(\d+[×x]\d+))?|# name: (\S+)|\$(${NAME}))$`,
  "u",
);
const BARE_HEADING = new RegExp(`^(${NAME}):?$`, "u");
const ASSIGNMENT = new RegExp(String.raw`^\s*${NAME}\s*(=|<-)\s*\S`, "u");
const EXPRESSION = /^\s*(?:\[(?! *,\d+\]|1,?\] +\S)|[{(]|[\w.]+\(\s*[[c])/;

interface Heading {
  readonly name: string;
  readonly isTransposed?: boolean;
  /** What follows on its line: a list, or the size that MATLAB's live editor prints. */
  readonly rest?: string;
}

const shortText = (line: string): string => (line.length < 100 ? toAscii(cleanText(line)) : "");

/** Words and a colon, such as "Fuzzy relation matrix:", with any list that follows on the line. */
const TITLE = /^(\p{L}[^:=[\]{}<;\t]{0,70}?)\s*(?::\s*((?:array\()?[[(].*)?)?$/u;

/**
 * Finds the lines that name the output under them: "A =", R's "$A" and Octave's "# name: A". A
 * title counts too if a bracket follows it, or if at least two titles name parts.
 */
function headingsOf(lines: readonly string[], isScript: boolean): (Heading | undefined)[] {
  const isCode = lines.some(
    (line) =>
      /^\s*(?:for|if|while|def|function|import)\b.*[:=(]|^\s*\w+\(.*\);?$/.test(line) &&
      !/^\s*array/.test(line),
  );
  const titles = lines.map((line) => {
    const [, title = "", rest] = (line.length < 2000 && TITLE.exec(toAscii(cleanText(line)))) || [];
    const isBare = BARE_HEADING.test(title) && rest === undefined;
    const isTitle = title !== "" && !isCode && (line.includes(":") || !/[,(]|\d\.\d/.test(title));
    const name = isBare
      ? partOfVariable(title)
        ? title
        : undefined
      : isTitle && line.includes(":")
        ? nameIn(title)
        : undefined;
    return { title: isTitle ? title : "", name, rest };
  });
  const areHeadings = titles.filter(({ name }) => name).length > 1;
  return lines.map((line, at) => {
    const [found, assigned, mark, rest, saved, listed] = HEADING.exec(shortText(line)) ?? [];
    if (found) return { name: assigned ?? saved ?? listed, isTransposed: Boolean(mark), rest };
    const { title, name, rest: list } = titles[at];
    const next = list ?? lines.slice(at + 1, at + 4).find((each) => each.trim()) ?? "";
    const isOverList =
      title !== "" && /^\s*(?:array\(|tensor\()?[[(]{1,2}(?!1,?\] +\S)\s*[-\d.]/.test(next);
    if (isScript || (!(areHeadings && name) && !isOverList)) return undefined;
    return { name: name ?? nameIn(title) ?? title, rest: list };
  });
}

export function isSession(given: Text): boolean {
  const { text } = given;
  // A Python docstring may quote a session.
  const lines = text.replace(/("""|''')[\s\S]*?\1/g, "").split("\n");
  if (lines.some((line) => PROMPT.test(line) || OUTPUT.test(line))) return true;
  const headings = headingsOf(lines, hasScriptExtension(given) && /=|<-/.test(given.text));
  const filled = [...lines.keys()].filter((at) => lines[at].trim());
  // In a script too a line may end in "=", but a bracket follows it.
  return filled.some(
    (at, rank) =>
      headings[at] &&
      (!lines[at].includes("=") || !EXPRESSION.test(lines[filled[rank + 1]] ?? "[")),
  );
}

/** How many more brackets the line opens than it closes. */
const depthOf = (line: string): number => {
  const code = line.replace(/"[^"]*"|[%#].*/g, "");
  return code.replace(/[^[({]/g, "").length - code.replace(/[^\])}]/g, "").length;
};

export function readSession(given: Text): Contents {
  const lines = given.text.split("\n");
  const headings = headingsOf(lines, hasScriptExtension(given) && /=|<-/.test(given.text));
  const interpreter = new Interpreter(given);
  const piece = (from: number, texts: readonly string[]): Text => ({
    ...given,
    text: texts.join("\n"),
    line: given.line + from,
  });
  const isCode = (at: number): boolean =>
    PROMPT.test(lines[at]) ||
    (!headings[at] && ASSIGNMENT.test(lines[at]) && !/^ans\b/.test(lines[at]));
  // What the last statement assigned or asked for is what gets printed next.
  let output: ConsoleOutput;
  for (let at = 0; at < lines.length; ) {
    const from = at;
    if (isCode(at)) {
      const code = [lines[at++].replace(PROMPT, "")];
      for (let depth = depthOf(code[0]); at < lines.length && !PROMPT.test(lines[at]); at++) {
        if (depth <= 0 && !CONTINUATION.test(lines[at]) && !/\.\.\. *$/.test(lines[at - 1])) break;
        code.push(lines[at].replace(CONTINUATION, ""));
        depth += depthOf(lines[at]);
      }
      // A name that is printed with its value is a variable's, and not another script's.
      const isEcho = headings.slice(at, at + 3).find(Boolean)?.name === code.join("").trim();
      output = isEcho ? undefined : interpreter.run(piece(from, code));
      continue;
    }
    const heading = headings[at];
    const body = [
      heading ? (heading.rest ?? "") : lines[at].replace(OUTPUT, "").replace(/^ans = /, ""),
    ];
    for (at++; at < lines.length && !headings[at] && !isCode(at) && !OUTPUT.test(lines[at]); at++)
      body.push(lines[at]);
    const printed = piece(from, body);
    // Banners, warnings and Octave's first line hold no values.
    if (!heading && !body.some((line) => /^[^#]*\p{Nd}/u.test(line))) continue;
    const name: ConsoleOutput = heading && heading.name !== "ans" ? heading.name : output;
    output = undefined;
    // A struct's fields follow it, each under its own name.
    const isStruct =
      /^# type: (scalar )?struct\n# ndims: 2\n 1 1$|struct(ure)? (containing the|with) fields/m.test(
        printed.text,
      );
    const isText =
      /^# type: (sq_)?string|^# type: cell$/m.test(printed.text) || name === "<cell-element>";
    if (name === METADATA || isStruct || (isText && !partOfVariable(name ?? ""))) continue;
    if (/^# type: (struct|cell)/m.test(printed.text))
      throw new LineError(
        printed.line,
        'found an Octave struct array or cell array. Save each matrix as CSV: dlmwrite("aPlus.csv", s(1).A, "precision", 17)',
      );
    interpreter.show(name, printed.line, () => {
      const matrix = EXPRESSION.test(printed.text)
        ? interpreter.evaluate(printed)
        : printedMatrix(printed);
      return heading?.isTransposed ? transposed(matrix) : matrix;
    });
  }
  const contents = interpreter.finish();
  const titles = headings.flatMap((heading, row) =>
    heading ? { text: lines[row].slice(0, 80), row: given.line + row, column: 0 } : [],
  );
  const { warnings = [] } = reportSkipped(
    { source: given.source, kind: "lines", rows: [] },
    titles.filter(({ text }) => !text.includes("=")),
  );
  return { ...contents, warnings: [...(contents.warnings ?? []), ...warnings] };
}

function printedMatrix(given: Text): MatrixValue {
  const type = /^# type: (.*)/m.exec(given.text)?.[1];
  const isSparse =
    /^\s*(?:Compressed Column Sparse|<Compressed Sparse|\(\d+, ?\d+\)\s+(?:-> )?[-\d.]+$)/m.test(
      given.text,
    );
  if (isSparse || (type && !/^(global )?(float |bool )?(matrix|scalar)$/.test(type))) {
    const found = type ? `an Octave ${type}` : "a sparse matrix's printout";
    const advice = 'dlmwrite("aPlus.csv", full(double(A)), "precision", 17)';
    throw new LineError(
      given.line,
      `found ${found}, expected a full matrix. Save it as CSV: ${advice}`,
    );
  }
  const [, height, width] = /^# rows: (\d+)\n# columns: (\d+)$/m.exec(given.text) ?? [];
  const text = height ? `${height}×${width}${given.text.replace(/^#.*/gm, "")}` : given.text;
  // pandas prints "dtype:" under a series, whose first column is an index even if it is 0 and 1.
  const isSeries = /dtype: \w+\s*$/.test(text);
  const { tables, steps } = readPrintout({ ...given, text, isVector: isSeries });
  const blocks = readBlocks(tables[0]);
  const { cells, rowLabels, columnLabels } = blocks[isSeries ? blocks.length - 1 : 0];
  const rank = cells.length * cells[0].length > 1 ? 2 : 0;
  return { rows: cells, rank, rowLabels, columnLabels, steps };
}

// Reads Markdown. Pipe tables (as in GitHub Flavored Markdown) and grid tables become matrices,
// named by the line above them. A fenced block is read as a file of its language would be. The
// remaining prose goes to the LaTeX reader, since it may hold formulas. Every line goes to one of
// the three, and keeps its number for messages.

import { describeValue } from "../../../core/host.ts";
import { looksNumeric } from "../cells/cell-values.ts";
import { isValue } from "../cells/labels.ts";
import { cellsOf, type Table, tableOf } from "../cells/table.ts";
import { nameIn } from "../fields/titles.ts";
import type { Contents, FoundMatrix, Text } from "../syntax/contents.ts";
import { LineError } from "../syntax/tokens.ts";
import { plainCell } from "./latex/cells.ts";
import { readLatex } from "./latex/passage.ts";
import { extensionOf } from "./script/dialects.ts";

const FENCE = /^ {0,3}(?:```|~~~)+\s*\{?(\w*)/;

/** Whether a line is a table's border, such as |---|:-:| or +===+. */
const isRule = (line: string): boolean =>
  /^[\s|+:=-]+$/.test(line) && /[|+]/.test(line) && /[-=]/.test(line);

export const isMarkdown = ({ text, extension }: Text): boolean =>
  text
    .split("\n")
    .some(
      (line, at, lines) => FENCE.test(line) || (isRule(line) && lines[at + 1]?.includes("|")),
    ) ||
  (extension === "md" && /\$|^#+ /m.test(text));

const withoutMarkup = (text: string): string =>
  text
    .trim()
    .replace(/^(\*{1,3}|_{1,3}|`)(.+)\1$/, "$2")
    .replace(/^<(b|i|em|strong)>(.*)<\/\1>$/, "$2")
    .replace(/\\([|*_])/g, "$1")
    .replace(/^\$(.+)\$$/, (_, formula) => plainCell(formula));

const startsTable = (line: string, next = ""): boolean =>
  isRule(line) ||
  /^\s*\|/.test(line) ||
  (line.includes("|") && (isRule(next) || looksNumeric(withoutMarkup(line.split("|")[0]))));

/** Returns nothing for a table without numbers. */
function readTable(source: string, lines: readonly string[], firstLine: number): Table | undefined {
  const rows = lines.map((line, row) => {
    // Further down, a row of dashes between bars could be values that are missing.
    if (isRule(line) && (row <= 1 || line.includes("+"))) return [];
    const inner = line.trim().replace(/^\|/, "");
    return cellsOf(inner.split(/(?<!\\)\|/).map(withoutMarkup), firstLine + row);
  });
  const table = tableOf({ source, kind: "lines" }, rows);
  const [heading = [], ...body] = rows.filter((row) => row.length > 0);
  const width = heading.length - Number(heading.at(-1)?.text === "");
  const extra = body.flatMap((row) => row.slice(width)).find(({ text }) => text);
  if (extra && rows[1]?.length === 0)
    throw new LineError(
      extra.row,
      `found ${describeValue(extra.text)}, expected the row to end with its headings`,
    );
  return rows.flat().some((cell) => isValue(cell) || /^\W*\d/.test(cell.text)) ? table : undefined;
}

export function readMarkdown(given: Text, readBlock: (block: Text) => Contents): Contents {
  const lines = given.text.split("\n");
  const prose = lines.map(() => "");
  const found: Contents[] = [];
  let above = "";
  const named = (matrix: FoundMatrix): FoundMatrix => ({
    ...matrix,
    name: matrix.name ?? nameIn(above),
  });
  for (let at = 0; at < lines.length; ) {
    const from = at++;
    const language = FENCE.exec(lines[from])?.[1].toLowerCase();
    if (language !== undefined) {
      while (at < lines.length && !FENCE.test(lines[at])) at++;
      const text = lines.slice(from + 1, at++).join("\n");
      const block = readBlock({
        ...given,
        text,
        line: given.line + from + 1,
        extension: extensionOf(language),
      });
      found.push({ ...block, matrices: block.matrices.map(named) });
    } else if (startsTable(lines[from], lines[at])) {
      while (lines[at]?.includes("|") || isRule(lines[at] ?? "")) at++;
      const table = readTable(given.source, lines.slice(from, at), given.line + from);
      if (table) found.push({ matrices: [named({ tables: [table] })] });
    } else {
      prose[from] = lines[from]
        .replace(/^\s*(?:[-*+>]|#+|\d+\.) |^[-=*_]{3,}\s*$|\*\*|`/g, " ")
        .replace(/(?<!\\)%/g, "\\%");
      if (lines[from].trim()) above = lines[from];
      continue;
    }
    above = "";
  }
  found.push(readLatex({ ...given, text: prose.join("\n") }));
  return {
    matrices: found.flatMap(({ matrices }) => matrices),
    settings: Object.assign({}, ...found.map(({ settings }) => settings)),
    objectives: found.flatMap(({ objectives }) => objectives ?? []),
    unresolved: found.flatMap(({ unresolved }) => unresolved ?? []),
    warnings: found.flatMap(({ warnings }) => warnings ?? []),
  };
}

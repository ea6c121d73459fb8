// pandas separates its columns by two spaces or more, so a single space may stand inside a label.
import { looksNumeric } from "../../cells/cell-values.ts";
import { isNumbering, isValue } from "../../cells/labels.ts";
import type { Text } from "../../syntax/contents.ts";

const isData = ([, ...values]: readonly string[]): boolean =>
  values.length > 0 && values.every((value) => !value.includes(" ") && looksNumeric(value));

/** Whether splitting at every space also gives even rows, as it does in R's printouts. */
function fitsBySpaces(heading: readonly string[], body: readonly (readonly string[])[]): boolean {
  const count = (cells: readonly string[]): number => cells.join(" ").split(" ").length;
  const labels = body.map(([label]) => label);
  const mayHaveNoLabels = labels.every(looksNumeric) && !(isNumbering(labels) && labels[0] === "0");
  return body.every(
    (row) =>
      count(row) === count(heading) + 1 || (mayHaveNoLabels && count(row) === count(heading)),
  );
}

/** Puts quotes around the labels that hold spaces. Any title above the table is left as it is. */
export function withLabelsQuoted({ text, isVector }: Text): string {
  const [title = ""] = /^(?:\s*\n)?[^\s"][^\n"]*:[ \t]*\n/.exec(text) ?? [];
  const table = text.slice(title.length);
  const byGaps = quotedByGaps(table, isVector);
  return title.replace(/\S.*:/, '"$&"') + (byGaps === table ? quotedByNumbers(table) : byGaps);
}

type Words = readonly RegExpExecArray[];

const endOf = (word: RegExpExecArray): number => word.index + word[0].length;

const quoted = (words: Words): string =>
  words.length > 1 ? `"${words.join(" ")}"` : words.join("");

/**
 * R parts its columns by one space. A heading is then the words that end where its column's numbers
 * end, and a row's label is the words before its numbers. With no headings, those are all numbers.
 */
function quotedPanel(panel: string): string {
  const lines = panel.split("\n");
  const words = lines.map((line): Words => [...line.replace(/ \\$/, "").matchAll(/\S+/g)]);
  const [top, ...others] = [...lines.keys()].filter((at) => words[at].length > 0);
  if (others.length === 0 || others.some((at) => /^\s|^[-\d.]/.test(lines[at]))) return panel;
  const isWord = ([text]: RegExpExecArray): boolean => !isValue({ text, row: 0, column: 0 });
  const hasHeading = lines[top].startsWith(" ") || words[top].every(isWord);
  const body = hasHeading ? others : [top, ...others];
  const numbersIn = (at: number): Words => words[at].slice(words[at].findLastIndex(isWord) + 1);
  const headingEnds = new Set(hasHeading ? words[top].map(endOf) : []);
  const aligned = numbersIn(body[0]).filter((word) => headingEnds.has(endOf(word)));
  const isAligned =
    aligned.length > 0 &&
    aligned.at(-1) === words[body[0]].at(-1) &&
    words[top][0].index >=
      endOf(words[body[0]][words[body[0]].length - aligned.length - 1] ?? aligned[0]);
  const count = isAligned ? aligned.length : numbersIn(body[0]).length;
  // A label may end in a whole number, as "sensor 1" does, but not in a value.
  const isRow = (at: number): boolean => {
    const numbers = numbersIn(at).map(([text]) => text);
    const label = words[at].slice(0, -count).map(([text]) => text);
    return (
      count > 0 &&
      numbers.slice(-count).every(looksNumeric) &&
      (isAligned ? numbers.length >= count : numbers.length === count) &&
      label.length > 0 &&
      !label.some((text) => /\d[.,]\d/.test(text))
    );
  };
  // By itself, "p oops 0.5" could be a row with a faulty value.
  const isDoubtful =
    !hasHeading && !/ {2}/.test(panel) && new Set(body.map((at) => words[at].length)).size === 1;
  if (!body.every(isRow) || isDoubtful) return panel;
  for (const at of body)
    lines[at] = [quoted(words[at].slice(0, -count)), ...words[at].slice(-count)].join(" ");
  const headings = aligned.map((cell, column) =>
    quoted(
      words[top].filter(
        (word) =>
          endOf(word) <= endOf(cell) && (column === 0 || word.index >= endOf(aligned[column - 1])),
      ),
    ),
  );
  if (isAligned && endOf(words[top][words[top].length - 1]) === endOf(aligned[count - 1]))
    lines[top] = ` ${headings.join(" ")}${lines[top].endsWith("\\") ? " \\" : ""}`;
  return lines.join("\n");
}

/** A wide table is printed in panels, each under its own indented headings. */
const quotedByNumbers = (text: string): string =>
  text.includes('"') || text.length > 1e6
    ? text
    : text
        .split(/(?<=\d *\n{1,3})(?= +\p{L})/u)
        .map(quotedPanel)
        .join("");

function quotedByGaps(text: string, isVector: boolean): string {
  const lines = text.split("\n");
  const filled = lines.filter((line) => line.trim());
  const rows = filled.map((line) => line.trim().split(/ {2,}| (?=-\d)/));
  const heading =
    filled[0]?.startsWith(" ") && !isData(["", ...rows[0]]) ? rows.shift() : undefined;
  // With no heading, the 1 of "Supplier 1" could be a value.
  const isLabel = (label: string): boolean =>
    !label.includes(" ") ||
    (/^\p{L}/u.test(label) &&
      !/\d[.,]\d|\d [-\d]/.test(label) &&
      (heading !== undefined || isVector || !/ \d+$/.test(label)));
  const width = heading ? heading.length + 1 : rows[0]?.length;
  const isAligned =
    !text.includes('"') &&
    text.includes("  ") &&
    rows.every((row) => isData(row) && row.length === width && isLabel(row[0])) &&
    (!heading || (heading.every(isLabel) && !fitsBySpaces(heading, rows)));
  return isAligned
    ? lines.map((line) => line.replace(/(?<!\S)[^\s-]\S*(?: (?!-\d)\S+)+/g, '"$&"')).join("\n")
    : text;
}

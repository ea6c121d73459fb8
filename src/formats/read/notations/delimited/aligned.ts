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
  const quoted = quotedByGaps(table, isVector);
  return title.replace(/\S.*:/, '"$&"') + (quoted === table ? quotedByNumbers(table) : quoted);
}

/**
 * R parts its columns by one space. A row's label is then the words before its numbers, and a
 * heading is the words that end where its column's numbers end.
 */
function quotedByNumbers(text: string): string {
  if (text.includes('"') || /^\s*[-\d.]/m.test(text.slice(0, 2000)) || text.length > 1e6)
    return text;
  const lines = text.split("\n");
  const words = lines.map((line) => [...line.matchAll(/\S+/g)]);
  const starts = words.map((line) =>
    line.findIndex(([word]) => isValue({ text: word, row: 0, column: 0 })),
  );
  const body = [...lines.keys()].filter((at) => starts[at] >= 0);
  const counts = new Set(body.map((at) => words[at].length - starts[at]));
  const areRows = body.every(
    (at) => starts[at] > 0 && words[at].slice(starts[at]).every(([word]) => looksNumeric(word)),
  );
  // By itself, "p oops 0.5" could be a row with a faulty value.
  const widths = new Set(body.map((at) => starts[at]));
  const heading = words.findLastIndex((line, at) => at < body[0] && line.length > 0);
  if (
    counts.size !== 1 ||
    !areRows ||
    (widths.size === 1 && heading < 0 && starts[body[0]] > 1 && !/ {2}/.test(text))
  )
    return text;
  const endOf = (word: RegExpExecArray): number => word.index + word[0].length;
  const ends = words[body[0]].slice(starts[body[0]]).map(endOf);
  const labelEnd = body.reduce(
    (most, row) => Math.max(most, endOf(words[row][starts[row] - 1])),
    0,
  );
  const quote = (some: readonly RegExpExecArray[]): string =>
    some.length > 1 ? `"${some.join(" ")}"` : some.join("");
  return lines
    .map((line, at) => {
      if (starts[at] > 1)
        return [quote(words[at].slice(0, starts[at])), ...words[at].slice(starts[at])].join(" ");
      const isAligned =
        at === heading &&
        line.startsWith(" ") &&
        words[at].length > ends.length &&
        ends.every((end) => words[at].some((word) => endOf(word) === end));
      if (
        !isAligned ||
        words[at][0].index < labelEnd ||
        endOf(words[at][words[at].length - 1]) !== ends.at(-1)
      )
        return line;
      return ends
        .map((end, column) =>
          quote(
            words[at].filter((word) => endOf(word) <= end && word.index >= (ends[column - 1] ?? 0)),
          ),
        )
        .join(" ");
    })
    .join("\n");
}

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

// pandas separates its columns by two spaces or more, so a single space may stand inside a label.
import { looksNumeric } from "../../cells/cell-values.ts";
import { isNumbering } from "../../cells/labels.ts";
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

/** Puts quotes around the labels that hold spaces, if the text is such an aligned table. */
export function withLabelsQuoted({ text, isVector }: Text): string {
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

// Gives roles to the columns of a table that are not part of A.

import { relationOf } from "../cells/cell-values.ts";
import { isNumbering, isValue, keywordOf, wholeNumberOf } from "../cells/labels.ts";
import { type Cell, cellAt } from "../cells/table.ts";
import { isNoTerm } from "../fields/missing-cells.ts";
import { mentionsB } from "./headings.ts";
import { type Guess, linesOf, type Role } from "./roles.ts";

export function markColumns(guess: Guess, headingAt: number, hasRowLabels?: boolean): void {
  const { table, columns: roles, chosen } = guess;
  const heading = table.rows[headingAt] ?? [];
  const titleAt = (at: number): string => heading[at]?.text ?? "";
  const body = linesOf(guess, "rows", "values").map((at) => table.rows[at]);
  const every = (at: number, holds: (cell: Cell) => unknown): boolean =>
    body.every((row) => !row[at]?.text || holds(row[at])) && body.some((row) => row[at]?.text);
  const free = [...roles.keys()].filter((at) => !chosen.columns.has(at));
  const mark = (at: number | undefined, role: Role): void => {
    if (at !== undefined && !chosen.columns.has(at)) roles[at] = role;
  };

  const relations = free.find((at) =>
    every(at, ({ text }) => /^\W+$/.test(text) && relationOf(text)),
  );
  mark(relations, "relation");
  if (hasRowLabels) mark(0, "names");
  if (hasRowLabels !== undefined) return;

  const isWord = (cell: Cell): unknown => !isValue(cell) || cell.error?.includes("date");
  const texts = free.filter(
    (at) => at !== relations && every(at, isWord) && (at === 0 || !every(at, isNoTerm)),
  );
  const isText = new Set(texts);
  const isCounted =
    every(0, ({ text }) => wholeNumberOf(text) >= 0) &&
    roles.length > 1 &&
    ((body.length > 1 && body.some(([{ text }]) => wholeNumberOf(text) > 1)) ||
      (/^(id|no|nr|i|row|index|)$/.test(keywordOf(titleAt(0))) && headingAt >= 0));
  // A column of groups, whose cells are merged, has gaps or repeats.
  const areNames = (at: number): boolean =>
    new Set(body.map((row) => cellAt(row, at).text).filter(Boolean)).size === body.length;
  const hasCorner =
    isCounted ||
    (titleAt(0) === "" && titleAt(1) !== "") ||
    (roles.length > 1 && body.every(([{ text }]) => !text));
  const isRowNumbers = (at: number): boolean =>
    at === 0
      ? isCounted
      : body.length > 2 &&
        isText.has(at + 1) &&
        isNumbering(body.map((row) => cellAt(row, at).text));
  const firstOfValues = free.find((at) => !isText.has(at) && !isRowNumbers(at)) ?? 0;
  const named = texts.find((at) => at < firstOfValues && areNames(at)) ?? texts[0];
  const labels = roles.includes("names") ? undefined : (named ?? (hasCorner ? 0 : undefined));
  // A column of words amid the values may be faulty values, so only those at the sides are skipped.
  const isEmpty = (at: number): boolean => at >= heading.length && body.every((row) => !row[at]);
  const isValues = (at: number): boolean =>
    at !== relations && at !== labels && !isText.has(at) && !isRowNumbers(at);
  const filled = free.filter((at) => isValues(at) && !isEmpty(at));
  const lastFilled = filled.at(-1) ?? Infinity;
  const isRemarks = (at: number): boolean =>
    /note|remark|comment|source|unit|descr/i.test(titleAt(at)) ||
    (at > lastFilled && lastFilled < heading.length && mentionsB(heading, lastFilled)) ||
    (headingAt >= 0 && !titleAt(at) && every(at, ({ text }) => /\p{L}{2}/u.test(text)));
  for (const at of free) {
    const isLast = at >= lastFilled || free.at(-1) === at;
    const isBlankNotes = isLast && isRemarks(at) && body.every((row) => !row[at]?.text);
    if (at === relations) continue;
    if (at < filled[0] || isEmpty(at) || isBlankNotes) mark(at, "skipped");
    else if (at > lastFilled && isRemarks(at)) mark(at, "skipped");
  }
  mark(labels, "names");
}

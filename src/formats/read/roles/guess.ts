// Guesses the role of each row and column of a table. The usual table has a row of headings, a row
// for each equation, a column for each variable, a column of right sides and a row of costs. The
// user's choices come first. A guess that could be wrong is recorded as a doubt, and nothing is
// thrown here, since the preview shows a faulty table too.
import { describeValue } from "../../../core/host.ts";
import { isNoDegree, relationOf } from "../cells/cell-values.ts";
import {
  foldLabel,
  isNumbering,
  isNumeric,
  isValue,
  keywordOf,
  labelOf,
  wholeNumberOf,
} from "../cells/labels.ts";
import { type Cell, cellAt, columnLetters, type Row, type Table } from "../cells/table.ts";
import type { Corrections } from "../fields/corrections.ts";
import { isFunctionSetting } from "../fields/function-settings.ts";
import { NO_TERM } from "../fields/missing-cells.ts";
import { isSetting } from "../fields/settings.ts";
import { FOOTNOTE } from "../tables/block.ts";
import { isRemark, isRestatement, sectionOf } from "../tables/sheet-labels.ts";
import { markNegatedLines, signOver } from "./bipolar.ts";
import { gridOf, withEmptyLines } from "./grid.ts";
import { mentionsB, mentionsCosts } from "./headings.ts";
import { type Axis, firstFilled, type Guess, linesOf, ROLE_OF_WORD, type Role } from "./roles.ts";
import { doubtShape } from "./shape.ts";
import { markTotals } from "./totals.ts";
import { doubtCostsAsEquation, markRightSides } from "./vectors.ts";

/**
 * A "problem" has its own b, and "aPlus" may have costs and settings. The others hold only their
 * values: B of A∘X = B, or a "part" whose size A⁺ decides.
 */
export type TableKind = "problem" | "aPlus" | "rightSides" | "part";

const isOfA = (kind: TableKind): boolean => kind === "problem" || kind === "aPlus";

export function guessRoles(given: Table, kind: TableKind, corrections: Corrections): Guess {
  const { table, heading, hasRowLabels } = gridOf(
    corrections.empty === 0 ? withEmptyLines(given) : given,
  );
  const width = table.rows.reduce((most, row) => Math.max(most, row.length), 0);
  const guess: Guess = {
    table,
    isTransposed: corrections.transposed ?? table.rows.some(saysTransposed),
    rows: table.rows.map(() => "values"),
    columns: Array(width).fill("values"),
    chosen: { rows: new Map(), columns: new Map() },
    doubts: [],
    warnings: [],
    needsRoles: false,
  };
  const choices = choicesIn(corrections);
  chooseByName(guess, heading, choices);
  markRows(guess, heading, kind, corrections.empty === 0);
  markColumns(guess, heading, hasRowLabels);
  if (kind !== "part")
    chooseByPlace(guess, isOfA(kind) ? choices : choices.filter(([name]) => /^\d+$/.test(name)));
  if (kind === "problem") markRightSides(guess, corrections);
  // A sheet that bifre has saved must keep opening, whatever its names and its numbers are.
  const isSaved =
    guess.rows.includes("c") && table.rows.some((row) => sectionOf(row) === "tolerance");
  markTotals(guess, kind === "part" ? "none" : isSaved ? "sure" : "unsure");
  if (isOfA(kind) && !isSaved) {
    markNegatedLines(guess);
    doubtCostsAsEquation(guess);
    doubtShape(guess, corrections.empty === 0);
  }
  return guess;
}

const saysTransposed = (row: Row): boolean =>
  sectionOf(row) === "transposed" && /^[ty1]/i.test(row[1]?.text ?? "");

type Choice = readonly [name: string, role: Role];

const choicesIn = ({ skip = [], roles = {} }: Corrections): Choice[] => [
  ...skip.map((name): Choice => [name, "skipped"]),
  ...Object.entries(roles).map(([name, word]): Choice => [name, ROLE_OF_WORD[word]]),
];

function choose(guess: Guess, axis: Axis, line: number, [name, role]: Choice): void {
  guess[axis][line] = role;
  guess.chosen[axis].set(line, name);
  guess.needsRoles = true;
}

/** A name's exact spelling is preferred, so that "a" and "A" can be told apart. */
function chooseByName(guess: Guess, heading: number, choices: readonly Choice[]): void {
  if (choices.length === 0) return;
  const { rows } = guess.table;
  const named = [
    ...(rows[heading] ?? []).map((cell, line) => ({ axis: "columns" as const, line, cell })),
    ...rows.flatMap((row, line) =>
      row
        .filter((cell) => line !== heading && cell.text && !isValue(cell))
        .map((cell) => ({ axis: "rows" as const, line, cell })),
    ),
  ];
  for (const choice of choices) {
    const [name] = choice;
    // A message shortens a long name, and the flag that it proposes must still work.
    const isAlike = (label: string): boolean =>
      foldLabel(label) === foldLabel(name) || describeValue(label) === `"${name}"`;
    const exact = named.filter(({ cell }) => labelOf(cell) === name);
    const found = exact.length > 0 ? exact : named.filter(({ cell }) => isAlike(labelOf(cell)));
    for (const { axis, line } of found) choose(guess, axis, line, choice);
  }
}

/** A name that no label has may be a row's number, or a column's letter. */
function chooseByPlace(guess: Guess, choices: readonly Choice[]): void {
  const { table, chosen } = guess;
  const taken = new Set([...chosen.rows.values(), ...chosen.columns.values()]);
  const labels = guess.columns.indexOf("names");
  const widest = table.rows.find((row) => row.length === guess.columns.length) ?? [];
  for (const choice of choices.filter(([name]) => !taken.has(name))) {
    const [name] = choice;
    const labelled = table.rows.findIndex((row) => row[labels]?.text === name);
    const numbered = table.rows.flatMap(([{ row }], at) => (String(row + 1) === name ? at : []));
    const column = widest.findIndex((cell) => columnLetters(cell.column) === name);
    if (labelled >= 0) choose(guess, "rows", labelled, choice);
    else if (numbered.length === 1) choose(guess, "rows", numbered[0], choice);
    else if (column >= 0) choose(guess, "columns", column, choice);
  }
}

const isYearOrDate = ({ text, error }: Cell): boolean =>
  /^(19|20)\d\d$|^\d{1,4}([-./])\d\d?\2\d{1,4}$/.test(text) || Boolean(error?.includes("date"));

/** A title is skipped. Any other row goes to the reader of settings, which refuses the unknown. */
function roleOutside(row: Row, table: Table): Role {
  const isTitle =
    (!sectionOf(row) || isRestatement(row, table)) &&
    row.filter(isNumeric).every(isYearOrDate) &&
    isRemark([firstFilled(row)]);
  return isTitle || (!sectionOf(row) && isRemark(row)) ? "skipped" : "setting";
}

function markRows(guess: Guess, heading: number, kind: TableKind, mayBeEmpty: boolean): void {
  const { table, rows: roles, chosen, isTransposed } = guess;
  const { rows } = table;
  const start = heading >= 0 ? heading + 1 : rows.findIndex((row) => row.some(isNumeric));
  const first = rows.slice(start, start + 2).find((row) => row.length > 1);
  const width = Math.max(rows[heading]?.length ?? 0, first?.length ?? 0);
  let block: Role = "values";
  const roleOf = (row: Row, at: number): Role => {
    if (at === heading) return "names";
    const section = isOfA(kind) ? sectionOf(row) : undefined;
    const cells = row.slice(1, width);
    const isShort = row.length < width || cells.some(({ text }) => !text);
    if (isOfA(kind) && !isTransposed && row.some(mentionsCosts) && row.some(isNumeric)) {
      const areNoDegrees = cells.some(isNoDegree);
      const lacksB = kind === "problem" && row.length < width;
      if (at < start || areNoDegrees || lacksB || (isShort && !mayBeEmpty)) return "c";
    }
    if (at < start) return roleOutside(row, table);
    const isOfMinus =
      section === "aMinus" ||
      (isOfA(kind) && signOver(row, 0) === "-" && cells.length > 0 && !cells.some(isValue));
    if (isOfMinus && at > start && (row.length < width || !cells.some(isNumeric))) {
      block = "aMinus";
      return "names";
    }
    if (section === "c" && isTransposed && roles.slice(0, at).includes("b")) return "c";
    if (section === "b" && isTransposed && at > start) return "b";
    const isOfSetting = section === "tnorm" || section === "transposed" || isSetting(section);
    // A row of margins can be as long as an equation's row. An empty row above it tells them apart.
    const standsApart = at > Math.max(start, 0) && row[0].row > rows[at - 1][0].row + 1;
    if (isFunctionSetting(section) || (isOfSetting && (isShort || standsApart))) return "setting";
    const hasValues = row.some((cell) => isValue(cell) || cell.text === NO_TERM);
    if (FOOTNOTE.test(firstFilled(row).text) && (isShort || !hasValues)) return "skipped";
    if (row.length > 1 || hasValues) return block;
    // A label by itself is a note, unless its values may be lost or left empty. With no b, it is
    // no equation.
    if (kind === "problem" && !isTransposed && block === "values") return roleOutside(row, table);
    const follows = rows[at + 1]?.[0].row === row[0].row + 1 && rows[at + 1].length >= width;
    const isAmid = at > start && !standsApart && follows && !sectionOf(rows[at + 1]);
    if (isAmid && !rows[at + 1].some(mentionsCosts)) return block;
    return mayBeEmpty && !standsApart ? block : roleOutside(row, table);
  };
  for (const [at, row] of rows.entries()) if (!chosen.rows.has(at)) roles[at] = roleOf(row, at);
}

function markColumns(guess: Guess, headingAt: number, hasRowLabels?: boolean): void {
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
    (at) =>
      at !== relations &&
      every(at, isWord) &&
      (at === 0 || !every(at, ({ text }) => text === NO_TERM)),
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

// Finds b and the costs among a table's rows and columns. A column is taken for b only if its
// heading, a relation sign or the size of another part confirms it.

import { describeValue } from "../../../core/host.ts";
import { isNoDegree } from "../cells/cell-values.ts";
import { foldLabel, keywordOf } from "../cells/labels.ts";
import { type Cell, columnLetters, errorAt } from "../cells/table.ts";
import { type Corrections, flagValue, roleFlag } from "../fields/corrections.ts";
import { usesCosts } from "../fields/function-settings.ts";
import type { Fields } from "../fields/problem-parts.ts";
import { mentionsB, mentionsCosts, namesB } from "./headings.ts";
import {
  type Axis,
  across,
  axisOfVariables,
  cellOn,
  describeLine,
  type Guess,
  linesOf,
  nameOfLine,
  namingCells,
} from "./roles.ts";
import { namesTotal } from "./totals.ts";

const refuse = (guess: Guess, cell: Cell | undefined, cause: string): unknown =>
  guess.doubts.push({ error: errorAt(guess.table, cell, cause) });

export function markRightSides(guess: Guess, { bColumn, transposed }: Corrections): void {
  const [rows, columns] = [linesOf(guess, "rows", "values"), linesOf(guess, "columns", "values")];
  const labels = namingCells(guess, "rows", [...guess.rows.keys()]);
  const heading = namingCells(guess, "columns", [...guess.columns.keys()]);
  const isChosen = guess.rows.includes("b") || guess.columns.includes("b");
  const costs = guess.rows.includes("c")
    ? undefined
    : columns.findLast((at) => mentionsCosts(heading[at]) && !guess.chosen.columns.has(at));
  const lacksCost = (row: number): boolean =>
    costs !== undefined && !cellOn(guess, "rows", row, costs).text && !namesTotal(labels[row]);
  const rowOfB = isChosen
    ? linesOf(guess, "rows", "b").at(0)
    : rows.findLast((at) => (guess.isTransposed || lacksCost(at) ? mentionsB : namesB)(labels, at));
  const haveNoB = rowOfB !== undefined && lacksCost(rowOfB);
  const spansColumns = (row: number): boolean =>
    lacksCost(row) ||
    columns.every(
      (at) => at === costs || namesTotal(heading[at]) || cellOn(guess, "rows", row, at).text,
    );
  // With b in a row of its own, and any costs at the side, the table can only be for x∘A = b.
  guess.isTransposed ||=
    rowOfB !== undefined &&
    bColumn === undefined &&
    transposed !== false &&
    (isChosen ? spansColumns(rowOfB) : haveNoB);
  if (!guess.isTransposed) {
    if (!isChosen) markColumnOfB(guess, heading, bColumn, rowOfB);
    return;
  }
  if (rowOfB !== undefined) guess.rows[rowOfB] = "b";
  else if (!isChosen) {
    const likeliest = costs === undefined ? rows.at(-1) : rows.findLast(lacksCost);
    const name = likeliest === undefined ? "NAME" : nameOfLine(guess, "rows", likeliest);
    const cause = `found no row that is surely b. Label it "b", or give ${roleFlag(name, "b")} if that is its row. Otherwise give b apart, with --b`;
    const proposal = {
      axis: "rows",
      lines: likeliest === undefined ? [] : [likeliest],
      role: "b",
    } as const;
    guess.doubts.push({
      error: errorAt(guess.table, labels[likeliest ?? labels.length - 1], cause),
      proposal,
    });
  }
  const isLast = costs === columns.at(-1);
  const areNoDegrees =
    costs !== undefined && rows.some((at) => isNoDegree(cellOn(guess, "rows", at, costs)));
  if (
    costs !== undefined &&
    (haveNoB || areNoDegrees || (isLast && /^costs?$/i.test(heading[costs].text)))
  )
    guess.columns[costs] = "c";
}

function markColumnOfB(guess: Guess, heading: Cell[], bColumn?: string, rowOfB?: number): void {
  const values = linesOf(guess, "columns", "values");
  if (values.length < 2) {
    const cause = "found fewer than two columns of numbers, expected the variables' and b";
    return void refuse(
      guess,
      cellOn(guess, "rows", Math.max(0, guess.rows.indexOf("values")), 0),
      cause,
    );
  }
  const free = values.filter((at) => !guess.chosen.columns.has(at));
  const hasCost = (column: number): boolean =>
    linesOf(guess, "rows", "c").some((at) => cellOn(guess, "rows", at, column).text);
  const end = free.at(-1) ?? values[values.length - 1];
  const beforeTotals = free.findLast((at) => !namesTotal(heading[at])) ?? end;
  const last =
    hasCost(beforeTotals) && !hasCost(end) && !mentionsB(heading, beforeTotals)
      ? end
      : beforeTotals;
  const mentions = free.filter((at) => mentionsB(heading, at));
  const isCalledB = (at: number): boolean =>
    keywordOf(heading[at].text) === "b" && (at === last || mentions.includes(at));
  const only = mentions.length === 1 && namesB(heading, mentions[0]) ? mentions[0] : undefined;
  const called = free.findLast(isCalledB);
  // A sheet's own layout has b last, whatever the variables are called.
  const column =
    bColumn === undefined ? (called ?? only ?? last) : columnCalled(guess, heading, bColumn);
  if (column === undefined) return;
  guess.columns[column] = "b";
  if (bColumn !== undefined) guess.chosen.columns.set(column, bColumn);
  if (bColumn !== undefined || column === called) return;

  const unsure = (at: number): Error => {
    const title = describeValue(nameOfLine(guess, "columns", at));
    const turned =
      rowOfB === undefined
        ? ""
        : `. If ${describeLine(guess, "rows", rowOfB)} does, give --transposed`;
    const cause = `found no column that is surely b. If ${title} holds the right sides, rename it "b" or give --b-column ${flagValue(nameOfLine(guess, "columns", at))}${turned}. Otherwise give b apart, with --b`;
    return errorAt(guess.table, heading[at], cause);
  };
  const other =
    mentions.find((at) => at !== column) ??
    (hasCost(column) && !hasCost(last) && !namesTotal(heading[last]) ? last : undefined);
  if (other !== undefined) guess.doubts.push({ error: unsure(other) });
  if (mentions.length > 0 || guess.columns.includes("relation")) return;
  const hasSigns = linesOf(guess, "rows", "values").some((at) =>
    /^'?[<>≤≥⩽⩾≦≧[\\]|\.\.| to /.test(cellOn(guess, "rows", at, column).text),
  );
  const isSettledBy = ({ c, x, aMinus }: Fields): boolean =>
    (c ?? x ?? (Array.isArray(aMinus) ? aMinus[0] : undefined))?.length ===
    linesOf(guess, "columns", "values").length;
  // A cost under the column shows that it is a variable's.
  if (!hasSigns)
    guess.doubts.push({
      error: unsure(column),
      isSettledBy: hasCost(column) ? undefined : isSettledBy,
    });
}

/** Finds the column that --b-column names: by its heading, or else by its letter or number. */
function columnCalled(guess: Guess, heading: Cell[], name: string): number | undefined {
  const values = linesOf(guess, "columns", "values");
  const tests: ((cell: Cell) => boolean)[] = [
    ({ text }) => text === name,
    ({ text }) => foldLabel(text) === foldLabel(name),
    ({ column }) => columnLetters(column) === name || String(column + 1) === name,
  ];
  for (const test of tests) {
    const found = values.filter((at) => test(heading[at]));
    if (found.length === 1) return found[0];
  }
  const known = values.slice(0, 12).map((at) => describeValue(heading[at].text));
  const expected = `--b-column ${describeValue(name)} to be just one of them`;
  refuse(guess, heading[values[0]], `found the headings ${known.join(", ")}, expected ${expected}`);
  return undefined;
}

function costsOrEquation(guess: Guess, axis: Axis, line: number): Error {
  const name = nameOfLine(guess, axis, line);
  const cause = `found ${describeLine(guess, axis, line)}, which is filled like an equation's. If it holds the costs, give ${roleFlag(name, "cost")}. Otherwise give ${roleFlag(name, "equation")}`;
  return errorAt(guess.table, namingCells(guess, axis, [line])[0], cause);
}

/** A first or last equation called "cost" may be the costs, if the problem has no others. */
export function doubtCostsAsEquation(guess: Guess): void {
  const axis = across(axisOfVariables(guess));
  const equations = linesOf(guess, axis, "values");
  const hasOwnB = guess.rows.includes("b") || guess.columns.includes("b");
  const [costs, ofB] = [guess.rows.indexOf("c"), guess.columns.indexOf("b")];
  if (costs >= 0 && ofB >= 0 && !guess.chosen.rows.has(costs)) {
    const cells = [ofB, ...linesOf(guess, "columns", "values")].map((at) =>
      cellOn(guess, "rows", costs, at),
    );
    if (cells[0].text && !cells.some(isNoDegree))
      guess.doubts.push({ error: costsOrEquation(guess, "rows", costs) });
  }
  if (equations.length < 2 || guess.rows.includes("c") || guess.columns.includes("c")) return;
  for (const line of [equations[equations.length - 1], equations[0]]) {
    const [label] = namingCells(guess, axis, [line]);
    // In the equations a, b, c the last is one more of the same.
    const isLetter =
      label.text.length === 1 &&
      namingCells(guess, axis, equations).every(({ text }) => text.length === 1);
    if (guess.chosen[axis].has(line) || !mentionsCosts(label) || isLetter) continue;
    guess.doubts.push({
      error: costsOrEquation(guess, axis, line),
      isSettledBy: ({ b, c, objective }) =>
        hasOwnB
          ? c !== undefined || (objective !== undefined && !usesCosts(objective))
          : !b || b.length === equations.length,
      proposal: { axis, lines: [line], role: "c" },
    });
  }
}

// Finds the rows and columns whose shape or place does not suit the role that they were given.
// Reading most of them would fail at some cell, but the cause is the role, which a flag can settle.

import { describeValue } from "../../../core/host.ts";
import { isDegree, isNoDegree } from "../cells/cell-values.ts";
import { isBlank } from "../cells/labels.ts";
import { type Cell, errorAt } from "../cells/table.ts";
import { roleFlag, skipFlag } from "../fields/corrections.ts";
import { isNoTerm } from "../fields/missing-cells.ts";
import type { Fields } from "../fields/problem-parts.ts";
import { mentionsCosts } from "./headings.ts";
import {
  AXES,
  type Axis,
  across,
  axisOfVariables,
  cellOn,
  describeLine,
  type Guess,
  linesOf,
  nameOfLine,
  namingCells,
  ROLE_OF_WORD,
} from "./roles.ts";
import { namesTotal } from "./totals.ts";

export function doubtShape(guess: Guess, mayBeEmpty: boolean): void {
  if (guess.rows.includes("names") || !mayBeEmpty) doubtLongRow(guess);
  doubtCostsAtSide(guess);
  doubtLastLine(guess);
  for (const axis of AXES.toReversed()) doubtOtherValues(guess, axis);
  doubtColumnAfterB(guess);
  doubtMissingCost(guess);
}

function doubtLongRow(guess: Guess): void {
  const { rows } = guess.table;
  const body = linesOf(guess, "rows", "values").map((at) => rows[at]);
  const width = Math.max(rows[guess.rows.indexOf("names")]?.length ?? 0, body[0]?.length ?? 0);
  const extra = body
    .flatMap((row) =>
      row.slice(width).filter((_, past) => guess.columns[width + past] !== "skipped"),
    )
    .find(({ text }) => text);
  if (!extra) return;
  const cause = `found ${describeValue(extra.text)}, expected the row to end before it`;
  guess.doubts.unshift({ error: errorAt(guess.table, extra, cause) });
}

/** Costs in a column show that each variable has a row. */
function doubtCostsAtSide(guess: Guess): void {
  const rows = linesOf(guess, "rows", "values");
  const columns = [...guess.columns.keys()].filter((at) => /^(values|b)$/.test(guess.columns[at]));
  const headings = namingCells(guess, "columns", columns);
  const at = columns.findLastIndex(
    (column, place) =>
      mentionsCosts(headings[place]) &&
      rows.some((row) => isNoDegree(cellOn(guess, "rows", row, column))),
  );
  if (at < 0 || guess.isTransposed || guess.chosen.columns.has(columns[at])) return;
  // The row of b has no cost. Giving it that role turns the table too.
  const isFree = (row: number): boolean =>
    !cellOn(guess, "rows", row, columns[at]).text &&
    !namesTotal(namingCells(guess, "rows", [row])[0]);
  const row = rows.findLast(isFree);
  const flag = row === undefined ? "--transposed" : roleFlag(nameOfLine(guess, "rows", row), "b");
  const cause = `found ${describeLine(guess, "columns", columns[at])}, which holds costs. If each variable has a row, give ${flag}. Otherwise give ${skipFlag(headings[at].text)}`;
  guess.doubts.unshift({ error: errorAt(guess.table, headings[at], cause) });
}

/** A last equation with no right side is something else. */
function doubtLastLine(guess: Guess): void {
  const [equations, column] = [linesOf(guess, "rows", "values"), guess.columns.indexOf("b")];
  const last = equations[equations.length - 1];
  if (column < 0 || equations.length < 2 || guess.chosen.rows.has(last)) return;
  const filled = linesOf(guess, "columns", "values").filter(
    (at) => cellOn(guess, "rows", last, at).text,
  );
  if (cellOn(guess, "rows", last, column).text || filled.length === 0) return;
  const name = nameOfLine(guess, "rows", last);
  const hasCosts = guess.rows.includes("c");
  const asCosts = hasCosts
    ? ""
    : ` If it holds the costs, label it "cost" or give ${roleFlag(name, "cost")}. If it holds b, give --transposed.`;
  const cause = `found a last row with no right side, expected one in each equation.${asCosts} If it does not matter, give ${skipFlag(name)}`;
  guess.doubts.push({
    error: errorAt(guess.table, namingCells(guess, "rows", [last])[0], cause),
    proposal: { axis: "rows", lines: [last], role: hasCosts ? "skipped" : "c" },
  });
}

/** A named line with no degree in it, among lines of degrees, holds words, counts or prices. */
function doubtOtherValues(guess: Guess, axis: Axis): void {
  if (!guess[across(axis)].includes("names")) return;
  const [lines, crossing] = [
    linesOf(guess, axis, "values"),
    linesOf(guess, across(axis), "values"),
  ];
  const isOther = (cell: Cell): boolean => !isBlank(cell) && !isNoTerm(cell) && !isDegree(cell);
  const holdsOthers = (line: number): boolean =>
    crossing.every(
      (at) => isBlank(cellOn(guess, axis, line, at)) || isOther(cellOn(guess, axis, line, at)),
    ) && crossing.filter((at) => isOther(cellOn(guess, axis, line, at))).length > 1;
  const others = lines.filter(holdsOthers);
  if (others.length === 0 || 2 * others.length > lines.length) return;
  const [line] = others;
  const cell = crossing.map((at) => cellOn(guess, axis, line, at)).find(isOther);
  if (!cell || cell.error) return;
  const name = nameOfLine(guess, axis, line);
  const mayBeCosts =
    axis !== axisOfVariables(guess) && !guess[axis].includes("c") && isNoDegree(cell);
  const role = mayBeCosts
    ? "cost"
    : line === 0 || !guess[axis].includes("names")
      ? "names"
      : undefined;
  const asOther = role
    ? ` If it holds the ${mayBeCosts ? "costs" : role}, give ${roleFlag(name, role)}.`
    : "";
  const cause = `found ${describeValue(cell.text)}, expected a number from 0 to 1, and ${describeLine(guess, axis, line)} has none.${asOther} If it does not matter, give ${skipFlag(name)}`;
  guess.doubts.push({
    error: errorAt(guess.table, cell, cause),
    proposal: { axis, lines: [line], role: role ? ROLE_OF_WORD[role] : "skipped" },
  });
}

/** After some variables and then b, a column may hold weights, or a fit, and be no variable. */
function doubtColumnAfterB(guess: Guess): void {
  const column = guess.columns.indexOf("b");
  if (column < 0 || guess.chosen.columns.has(column)) return;
  const heading = namingCells(guess, "columns", [...guess.columns.keys()]);
  const values = linesOf(guess, "columns", "values");
  const lines = values.filter(
    (at) => at > column && heading[at].text && !guess.chosen.columns.has(at),
  );
  const stemOf = (at: number): string => heading[at].text.replace(/\d+/, "#");
  if (
    lines.length === 0 ||
    lines.length === values.length ||
    (/^b$/i.test(heading[column].text) && 2 * lines.length > values.length) ||
    stemOf(lines[0]) === stemOf(values[0])
  )
    return;
  const name = nameOfLine(guess, "columns", lines[0]);
  const cause = `found ${describeLine(guess, "columns", lines[0])} after b. If it is no variable, give ${skipFlag(name)}. Otherwise give ${roleFlag(name, "variable")}`;
  const isSettledBy = ({ c }: Fields): boolean => c?.length === values.length;
  const lacksCost = linesOf(guess, "rows", "c").some(
    (at) => !cellOn(guess, "rows", at, lines[0]).text,
  );
  guess.doubts.push({
    error: errorAt(guess.table, heading[lines[0]], cause),
    isSettledBy: lacksCost ? undefined : isSettledBy,
    proposal: { axis: "columns", lines: [lines[0]], role: "skipped" },
  });
}

/** The one column with no cost may be no variable's. */
function doubtMissingCost(guess: Guess): void {
  const [row, ...others] = linesOf(guess, "rows", "c");
  if (row === undefined || others.length > 0 || guess.isTransposed) return;
  const lines = linesOf(guess, "columns", "values").filter(
    (at) => !cellOn(guess, "rows", row, at).text,
  );
  if (lines.length !== 1) return;
  const cause = `found an empty cell, expected the cost of ${describeLine(guess, "columns", lines[0])}. If that is no variable, give ${skipFlag(nameOfLine(guess, "columns", lines[0]))}`;
  guess.doubts.push({ error: errorAt(guess.table, cellOn(guess, "rows", row, lines[0]), cause) });
}

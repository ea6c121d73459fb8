// Guesses the role of each row and column of a table. What the user has said of one comes first.

import type { Row, Table } from "../cells/table.ts";
import type { Corrections } from "../fields/corrections.ts";
import { sectionOf } from "../tables/sheet-labels.ts";
import { markNegatedLines } from "./bipolar.ts";
import { choicesIn, chooseByName, chooseByPlace } from "./choices.ts";
import { markColumns } from "./columns.ts";
import { gridOf, withEmptyLines } from "./grid.ts";
import { type Guess, isOfA, type TableKind } from "./roles.ts";
import { markRows, unmarkFullCosts } from "./rows.ts";
import { doubtShape } from "./shape.ts";
import { markTotals } from "./totals.ts";
import { doubtCostsAsEquation, markRightSides } from "./vectors.ts";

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
  unmarkFullCosts(guess);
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

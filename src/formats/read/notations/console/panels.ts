// A console prints a wide matrix in panels of a few columns, one under another. This file puts them
// side by side again, and checks the printed column numbers, so that a lost panel is noticed.
import { describeValue } from "../../../../core/host.ts";
import { areLabels, isNumeric, R_MARKER } from "../../cells/labels.ts";
import type { Cell, Row } from "../../cells/table.ts";
import { LineError } from "../../syntax/tokens.ts";

/** MATLAB's "Columns 7 through 9". */
export interface ColumnRange {
  readonly line: number;
  readonly from: number;
  readonly to: number;
}

const inOrder = (rows: readonly Row[]): Row[] =>
  rows.map((row) => row.map((cell, column) => ({ ...cell, column })));

export function joinRanges(rows: readonly Row[], ranges: readonly ColumnRange[]): Row[] {
  const joined: Row[][] = [];
  let [next, width] = [0, 0];
  for (const [at, { line, from, to }] of ranges.entries()) {
    if (from !== width + 1)
      throw new LineError(line, `found column ${from}, expected column ${width + 1}`);
    let height = 0;
    for (; next < rows.length && rows[next][0].row < (ranges[at + 1]?.line ?? Infinity); next++) {
      const row = rows[next];
      if (row.length !== to - width || row[0].row < line)
        throw new LineError(
          row[0].row,
          `found ${row.length} values, expected columns ${from} to ${to}`,
        );
      if (at === 0) joined.push([]);
      joined[height++]?.push(row);
    }
    if (height !== joined.length || height === 0)
      throw new LineError(
        line,
        `found ${height} rows under it, expected ${joined.length || "some"}`,
      );
    width = to;
  }
  return inOrder(joined.map((pieces) => pieces.flat()));
}

/** R starts each line of a vector with the position of its first value. */
function joinPositions(rows: readonly Row[]): Row[] {
  let count = 0;
  const values = rows.flatMap(([marker, ...cells]) => {
    expectMarker(marker, `[${count + 1}]`);
    count += cells.length;
    return cells;
  });
  return inOrder([values]);
}

function expectMarker({ text, row }: Cell, marker: string): void {
  if (text !== marker)
    throw new LineError(row, `found ${describeValue(text)}, expected "${marker}"`);
}

/** If the cells hold R's [1,] or [,1], they must count up from 1. */
function checkMarkers(cells: Row, marker: (position: number) => string): void {
  if (!cells.some(({ text }) => R_MARKER.test(text))) return;
  for (const [at, cell] of cells.entries()) expectMarker(cell, marker(at + 1));
}

/** R and pandas repeat the row labels under each new line of headings. */
function joinHeaded(given: readonly Row[]): readonly Row[] {
  const isContinued = given.some((row) => row[row.length - 1].text === "\\");
  const rows = given.map((row) =>
    row.filter(({ text }, at) => text !== "\\" || at < row.length - 1),
  );
  const panels: { heading: Row; body: Row[] }[] = [];
  for (const [at, row] of rows.entries()) {
    const panel = panels.at(-1);
    const followsEmptyLine = at === 0 || given[at][0].row > given[at - 1][0].row + 1;
    const isHeading = areLabels(row) || (isContinued && followsEmptyLine);
    // pandas prints the name of the index on a line of its own.
    if (panel?.body.length === 0 && isHeading && row.length === 1) continue;
    if (isHeading && panel?.body.length !== 0) panels.push({ heading: row, body: [] });
    else if (panel && !isHeading) panel.body.push(row);
    else return given;
  }
  if (panels.length < 2 || panels.some(({ body }) => body.length !== panels[0].body.length))
    return given;
  const [{ heading, body }] = panels;
  const skip = body[0].length > heading.length || !isNumeric(body[0][0]) ? 1 : 0;
  const headings = panels.flatMap((panel) => panel.heading.slice(skip - panel.body[0].length));
  const areOneTable =
    (skip > 0 || body.length === 1) &&
    new Set(headings.map(({ text }) => text)).size === headings.length &&
    panels.every((panel) =>
      panel.body.every(
        (row, at) =>
          row.length === panel.body[0].length && (!skip || row[0].text === body[at][0].text),
      ),
    );
  if (!areOneTable) return given;
  const values = body.map((row, at) => [
    ...row.slice(0, skip),
    ...panels.flatMap((panel) => panel.body[at].slice(skip)),
  ]);
  return inOrder([skip ? [{ ...heading[0], text: "" }, ...headings] : headings, ...values]);
}

export function joinPanels(rows: readonly Row[]): readonly Row[] {
  if (rows[0]?.[0].text === "[1]" && rows[1]?.[0].text !== "[2]" && rows[0].length > 1)
    return joinPositions(rows);
  if (rows[0]?.length === 2 && rows[0][0].text === "[1]") return joinPositions(rows);
  const joined = joinHeaded(rows);
  const firstOfValues = joined.findIndex((row) => !areLabels(row));
  const start = Math.max(firstOfValues, 0);
  const headings = joined.slice(0, start).map((row) => row.filter(({ text }) => text));
  for (const heading of headings) checkMarkers(heading, (at) => `[,${at}]`);
  const rowLabels = joined.slice(start).map(([first]) => first);
  checkMarkers(rowLabels, (at) => `[${at},]`);
  return joined;
}

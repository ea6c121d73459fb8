import { expect, test } from "vitest";
import { tablesAsCsv } from "../../../src/formats/report/csv.ts";
import { tableAsLatex } from "../../../src/formats/report/latex.ts";
import { rowsToShow } from "../../../src/formats/report/table.ts";

const TABLE = {
  title: "Costs",
  rows: [
    ["variable", "value"],
    ["R&D", 0.5],
    ["=1+1", 1 / 3],
    ["x3", 1],
  ],
};

test("CSV keeps every digit, and no name becomes a formula", () => {
  expect(tablesAsCsv([TABLE])).toContain("R&D,0.5\r\n'=1+1,0.3333333333333333\r\n");
});

test("LaTeX rounds the numbers and escapes the names", () => {
  expect(tableAsLatex(TABLE)).toContain("R\\&D & $0.5$ \\\\\n=1+1 & $0.333333$ \\\\\n$x_{3}$");
});

test("a shortened table keeps its notable rows", () => {
  expect(rowsToShow({ ...TABLE, isNotable: (row) => row === 2 }, 2)).toEqual([0, 2]);
});

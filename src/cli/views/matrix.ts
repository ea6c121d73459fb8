import type { Query } from "../../backends/query.ts";
import type { MatrixResult } from "../../core/index.ts";
import { columnNotes, outputName, variableName } from "../../formats/labels.ts";
import { writeLabelled } from "../../formats/tables/write-csv.ts";
import { harmless, number, sections, table } from "../layout.ts";

type Asked = Query<"solve-matrix">;

export function matrixNotes(answer: MatrixResult, { outputs }: Asked): string[] {
  const advice = "With --approximate, such a column takes its closest right sides.";
  return [...columnNotes(answer, outputs), ...(answer.status === "infeasible" ? [advice] : [])];
}

export function printMatrix(answer: MatrixResult, query: Asked): string {
  const { status, x, columns, distance } = answer;
  return sections(
    distance === undefined ? status : `${status}, distance ${number(distance)}`,
    x &&
      table([
        ["variable", ...columns.map((_, k) => outputName(query.outputs, k))],
        ...x.map((row, j) => [variableName(query.problem.names, j), ...row.map(number)]),
      ]),
    matrixNotes(answer, query).map(harmless).join("\n"),
  );
}

export const matrixAsCsv = ({ x }: MatrixResult, { problem, outputs }: Asked): string =>
  x
    ? writeLabelled(
        x,
        (j) => harmless(variableName(problem.names, j)),
        (k) => harmless(outputName(outputs, k)),
      )
    : "";

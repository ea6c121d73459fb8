import type { Query } from "../../backends/query.ts";
import type { MatrixResult } from "../../core/index.ts";
import { columnNotes, outputName, variableName } from "../../formats/labels.ts";
import { labelled } from "../../formats/reports/table.ts";
import { number } from "../layout.ts";
import type { Passage } from "../report.ts";

export function matrixParts(
  answer: MatrixResult,
  { problem, outputs }: Query<"solve-matrix">,
): Passage[] {
  const { status, x, distance } = answer;
  const advice = "With --approximate, such a column takes its closest right sides.";
  return [
    distance === undefined ? status : `${status}, distance ${number(distance)}`,
    x &&
      labelled(
        "The relation X",
        x,
        (j) => variableName(problem.names, j),
        (k) => outputName(outputs, k),
        "variable",
      ),
    [...columnNotes(answer, outputs), ...(status === "infeasible" ? [advice] : [])],
  ];
}

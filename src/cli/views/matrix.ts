import type { Query } from "../../backends/query.ts";
import type { MatrixResult } from "../../core/index.ts";
import { columnNotes } from "../../formats/labels.ts";
import { relationTable } from "../../formats/reports/solution-tables.ts";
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
    x && relationTable(x, problem.names, outputs, "variable"),
    [...columnNotes(answer, outputs), ...(status === "infeasible" ? [advice] : [])],
  ];
}

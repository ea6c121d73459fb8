import type { Query } from "../../backends/query.ts";
import type { MatrixResult } from "../../core/index.ts";
import { relationTable } from "../../formats/report/solution-tables.ts";
import { columnNotes } from "../../formats/report/words.ts";
import type { Passage } from "../output/passages.ts";
import { formatNumber } from "../output/text.ts";

export function matrixPassages(
  answer: MatrixResult,
  { problem, outputs }: Query<"solve-matrix">,
): Passage[] {
  const { status, distance } = answer;
  const advice = "With --approximate, such a column takes its closest right sides.";
  return [
    distance === undefined ? status : `${status}, distance ${formatNumber(distance)}`,
    relationTable(answer, problem.names, outputs, "variable"),
    [...columnNotes(answer, outputs), ...(status === "infeasible" ? [advice] : [])],
  ];
}

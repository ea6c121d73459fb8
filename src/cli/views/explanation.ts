import type { Explanation, Names } from "../../core/index.ts";
import {
  describeTreeValues,
  explanationTables,
  stepTable,
  treeTable,
} from "../../formats/report/explanation-tables.ts";
import type { Passage } from "../output/passages.ts";
import { formatNumber } from "../output/text.ts";

export function explanationPassages(explanation: Explanation, names?: Names): Passage[] {
  const { notes, admissibleBound, steps, tree, status, x, objective, conflict } = explanation;
  const tables = explanationTables(explanation, names);
  const hasTree = tree.nodes.length > 0;
  return [
    notes,
    ...tables.slice(0, 4),
    `At most ${admissibleBound} admissible functions.`,
    steps.length > 0 && stepTable(explanation, names),
    tables[4],
    hasTree && treeTable(explanation, names),
    hasTree && describeTreeValues(explanation, names),
    x && objective !== null
      ? `${status}, objective ${formatNumber(objective)}, x = ${x.map(formatNumber).join(", ")}`
      : status,
    conflict?.message,
  ];
}

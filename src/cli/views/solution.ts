import type { Names, Result } from "../../core/index.ts";
import { type Mended, solutionTables } from "../../formats/report/solution-tables.ts";
import { NOT_ATTAINED, short } from "../../formats/report/words.ts";
import type { Passage } from "../output/passages.ts";
import { formatNumber } from "../output/text.ts";

function verdict({ status, objective, bound, gap }: Result): string {
  const facts = [status, objective !== null && `objective ${formatNumber(objective)}`];
  if (status !== "optimal" && bound !== null)
    facts.push(`bound ${formatNumber(bound)}`, gap !== null && `gap ${short(100 * gap, 3)}%`);
  return facts.filter(Boolean).join(", ");
}

export const summaryLine = (result: Result): string =>
  `${verdict(result)}, work ${result.stats.work}`;

export function closingLine(result: Result): string {
  const { x } = result;
  return (
    verdict(result) + (x ? `, ${x.filter(Boolean).length} of ${x.length} variables above 0` : "")
  );
}

export const solutionPassages = (result: Result, names?: Names, mended?: Mended): Passage[] => [
  summaryLine(result),
  result.attained === false && NOT_ATTAINED,
  result.conflict?.message,
  ...solutionTables(result, names, mended),
  result.residual !== null && `largest residual ${short(result.residual, 2)}`,
];

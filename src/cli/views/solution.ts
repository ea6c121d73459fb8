import type { Names, Result } from "../../core/index.ts";
import { type Mended, solutionTables } from "../../formats/report/solution-tables.ts";
import { NOT_ATTAINED, short } from "../../formats/report/words.ts";
import { number } from "../output/layout.ts";
import type { Passage } from "../output/report.ts";

function verdict({ status, objective, bound, gap }: Result): string {
  const facts = [status, objective !== null && `objective ${number(objective)}`];
  if (status !== "optimal" && bound !== null)
    facts.push(`bound ${number(bound)}`, gap !== null && `gap ${short(100 * gap, 3)}%`);
  return facts.filter(Boolean).join(", ");
}

export const summary = (result: Result): string => `${verdict(result)}, work ${result.stats.work}`;

export function closing(result: Result): string {
  const { x } = result;
  return (
    verdict(result) + (x ? `, ${x.filter(Boolean).length} of ${x.length} variables above 0` : "")
  );
}

export const solutionParts = (result: Result, names?: Names, mended?: Mended): Passage[] => [
  summary(result),
  result.attained === false && NOT_ATTAINED,
  result.conflict?.message,
  ...solutionTables(result, names, mended),
  result.residual !== null && `largest residual ${short(result.residual, 2)}`,
];

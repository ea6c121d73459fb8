import type { Names, Ranges } from "../../core/index.ts";
import { standingLines, standingOf, uniqueness } from "../../formats/report/range-words.ts";
import { rangeTable } from "../../formats/report/set-tables.ts";
import type { Passage } from "../output/passages.ts";
import { formatNumber } from "../output/text.ts";

export function rangePassages(answer: Ranges, names?: Names): Passage[] {
  const { status, ranges, proven, objective, conflict, open } = answer;
  const head = objective === null ? status : `${status}, objective ${formatNumber(objective)}`;
  if (!ranges)
    return [
      head,
      conflict?.message,
      !proven && "A limit stopped the work before any range was known.",
    ];
  const isOptimal = objective !== null;
  return [
    `${head}, ranges over all ${isOptimal ? "optimal " : ""}solutions${proven ? "" : " (not proven)"}`,
    rangeTable(answer, names),
    standingLines(answer, names, 20),
    isOptimal && uniqueness(answer),
    !proven &&
      "A limit stopped the work. Some solution reaches each end, and none goes beyond the bounds.",
    Boolean(open?.length) && "> and < mark open ends: solutions come as near as you like to them.",
  ];
}

export function rangesClosingLine(answer: Ranges): string {
  const counts = new Map<string, number>();
  for (const j of (answer.ranges ?? []).keys()) {
    const standing = standingOf(answer, j);
    counts.set(standing, (counts.get(standing) ?? 0) + 1);
  }
  const tally = [...counts].sort().map(([standing, count]) => `${count} ${standing}`);
  return `${answer.status}${answer.proven ? "" : " (not proven)"}: ${tally.join(", ")}`;
}

import type { Names, Ranges } from "../../core/index.ts";
import { showSet, variableName } from "../../formats/labels.ts";
import { openLimitsOf, standingLines, standingOf, uniqueness } from "../../formats/range-words.ts";
import { harmless, number, sections, table } from "../layout.ts";

export function printRanges(answer: Ranges, names?: Names): string {
  const { status, ranges, bounds, proven, objective, conflict, open } = answer;
  const head = objective === null ? status : `${status}, objective ${number(objective)}`;
  if (!ranges)
    return sections(
      head,
      conflict && harmless(conflict.message),
      !proven && "A limit stopped the work before any range was known.",
    );
  const rows = ranges.map(([least, greatest], j) => {
    const [[low, high] = []] = openLimitsOf(answer, j);
    return [
      variableName(names, j),
      low === undefined ? number(least) : `> ${number(low)}`,
      high === undefined ? number(greatest) : `< ${number(high)}`,
      ...(proven ? [] : [showSet([bounds?.[j] ?? [0, 1]], 10)]),
      standingOf(answer, j),
    ];
  });
  const isOptimal = objective !== null;
  return sections(
    `${head}, ranges over all ${isOptimal ? "optimal " : ""}solutions${proven ? "" : " (not proven)"}`,
    table([["variable", "least", "greatest", ...(proven ? [] : ["bounds"]), "verdict"], ...rows]),
    standingLines(answer, names, 20).map(harmless).join("\n"),
    isOptimal && uniqueness(answer),
    !proven &&
      "A limit stopped the work. Some solution reaches each end, and none goes beyond the bounds.",
    Boolean(open?.length) && "> and < mark open ends: solutions come as near as you like to them.",
  );
}

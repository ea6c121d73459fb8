// Tables of the next best solutions, and of how far each cost may move.
import type { Alternatives, Names, Sensitivity } from "../../core/index.ts";
import type { AnswerTable } from "./table.ts";
import { short, showNumber, variableName } from "./words.ts";

export function describeAlternatives({
  status,
  solutions: { length },
  complete,
}: Alternatives): string {
  const count = `${length} irredundant ${length === 1 ? "solution" : "solutions"}`;
  if (status === "optimal")
    return complete ? `optimal: ${count}, and there are no more` : `optimal: the best ${count}`;
  return status === "feasible"
    ? `feasible: a limit stopped the work after ${count}, and a better one than the last may have been missed`
    : status;
}

/** Each solution's objective, and the variables in which it differs from the best. */
export function differenceTable({ solutions }: Alternatives, names?: Names): AnswerTable {
  const [best] = solutions;
  const rows = solutions.map(({ x, objective }, rank) => {
    const changes = x.flatMap((value, j) =>
      value === best.x[j]
        ? []
        : `${variableName(names, j)} ${showNumber(best.x[j])} to ${showNumber(value)}`,
    );
    const loss = Math.abs(objective - best.objective);
    const share =
      best.objective === 0 ? "" : Number(short((100 * loss) / Math.abs(best.objective), 3));
    return [
      String(rank + 1),
      objective,
      ...(rank ? [Number(short(loss)), share] : ["", ""]),
      changes.join(", "),
    ];
  });
  return {
    title: "How each solution differs from the best",
    rows: [["rank", "objective", "worse by", "in %", "changes"], ...rows],
  };
}

export const alternativeTable = ({ solutions }: Alternatives, names?: Names): AnswerTable => ({
  title: "The best irredundant solutions",
  rows: [
    ["rank", "objective", ...solutions[0].x.map((_, j) => variableName(names, j))],
    ...solutions.map(({ x, objective }, rank) => [String(rank + 1), objective, ...x]),
  ],
});

export const COSTS_MEANING =
  "x stays optimal while any one cost stays in its range, and the others stand.";

export const COSTS_UNPROVEN =
  "A limit stopped the work. x is optimal over each range, but an end that is the cost itself may reach further.";

export const costTable = (
  { result: { x }, costs }: Sensitivity,
  given: ArrayLike<number> = [],
  names?: Names,
): AnswerTable => ({
  title: "How far each cost may move",
  rows: [
    ["variable", "value", "cost", "least", "greatest"],
    ...(costs ?? []).map(([least, greatest], j) => [
      variableName(names, j),
      x?.[j] ?? "",
      Number(given[j] ?? 0),
      least ?? "no limit",
      greatest ?? "no limit",
    ]),
  ],
  isNotable: (j) => Boolean(x?.[j]),
});

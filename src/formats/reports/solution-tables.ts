import type { Names, Result, Witness } from "../../core/index.ts";
import { equationName, NOT_ATTAINED, variableName } from "../labels.ts";
import type { AnswerTable } from "./table.ts";

export const termName = (term: Witness | null, names?: Names): string =>
  term ? `${variableName(names, term.variable)} (${term.side === "plus" ? "A+" : "A-"})` : "-";

export const pointTable = (title: string, x: readonly number[], names?: Names): AnswerTable => ({
  title,
  rows: [["variable", "value"], ...x.map((value, j) => [variableName(names, j), value])],
  isNotable: (j) => x[j] > 0,
});

/** `note` says what was changed to get this result, if anything was. */
export function verdictTable(result: Result, note?: string): AnswerTable {
  const { status, objective, bound, conflict } = result;
  const facts = {
    status,
    remedy: note,
    objective,
    bound,
    conflict: conflict?.message,
    note: result.attained === false ? NOT_ATTAINED : null,
  };
  return {
    title: "The verdict",
    rows: Object.entries(facts).flatMap(([name, fact]) =>
      fact || fact === 0 ? [[name, fact]] : [],
    ),
  };
}

/** x, and the term that meets each equation. There are none without a solution. */
export function solutionTables(
  { status, x, witnesses }: Result,
  names?: Names,
  dropped: readonly number[] = [],
): AnswerTable[] {
  if (!x || !witnesses) return [];
  const metBy = witnesses.map((term, i) => [
    equationName(names, i),
    dropped.includes(i) ? "dropped" : termName(term, names),
  ]);
  return [
    pointTable(status === "optimal" ? "The optimal solution" : "The best solution found", x, names),
    {
      title: "The term that meets each equation",
      rows: [["equation", "met by"], ...metBy],
      isNotable: (i) => dropped.includes(i),
    },
  ];
}

// Tables that describe one solution.
import type { MatrixResult, Names, Problem, Result, Witness } from "../../core/index.ts";
import { type AnswerTable, labelled } from "./table.ts";
import { equationName, NOT_ATTAINED, outputName, variableName } from "./words.ts";

export const termName = (term: Witness | null, names?: Names): string =>
  term ? `${variableName(names, term.variable)} (${term.side === "plus" ? "A+" : "A-"})` : "-";

/** Describes the changed system that a result belongs to, if it is not the one that was given. */
export interface Mended {
  readonly called: string;
  readonly dropped?: readonly number[];
}

export const FITTED: Mended = { called: "the fitted system" };

export const withoutOutliers = (dropped: readonly number[]): Mended => ({
  called: "the system without its outliers",
  dropped,
});

/** `note` says what was changed to get this result, if anything was. */
export function verdictTable(
  result: Result,
  margin?: Problem["margin"],
  note?: string,
): AnswerTable {
  const { status, objective, bound, conflict } = result;
  const facts = {
    status,
    margin: typeof margin === "number" ? margin || null : margin?.join(" "),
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

/** The tables of x, and of the term that meets each equation. There are none without a solution. */
export function solutionTables(
  { status, x, witnesses }: Result,
  names?: Names,
  mended?: Mended,
): AnswerTable[] {
  if (!x || !witnesses) return [];
  const [dropped, of] = [mended?.dropped ?? [], mended ? ` of ${mended.called}` : ""];
  const metBy = witnesses.map((term, i) => [
    equationName(names, i),
    dropped.includes(i) ? "dropped" : termName(term, names),
  ]);
  return [
    {
      title: `The ${status === "optimal" ? "optimal" : "best known"} solution${of}`,
      rows: [["variable", "value"], ...x.map((value, j) => [variableName(names, j), value])],
      isNotable: (j) => x[j] > 0,
    },
    {
      title: `The term that meets each equation${of}`,
      rows: [["equation", "met by"], ...metBy],
      isNotable: (i) => dropped.includes(i),
    },
  ];
}

/** X, with words in a column that was not solved. `null` if none was. */
export function relationTable(
  { columns }: MatrixResult,
  names?: Names,
  outputs?: readonly string[],
  corner?: string,
): AnswerTable | null {
  const solved = columns.find(({ x }) => x)?.x;
  if (!solved) return null;
  return labelled(
    "The relation X",
    // A dash would be read back as a cell that gives no term.
    solved.map((_, j) =>
      columns.map(({ x, status }) => x?.[j] ?? (status === "infeasible" ? "none" : "unknown")),
    ),
    (j) => variableName(names, j),
    (k) => outputName(outputs, k),
    corner,
  );
}

// An answer as one row of a table of cases.
import type { AnswerTo, QuestionName, RuleName } from "../../core/host.ts";
import type { Explanation, Names, Result, SolutionPage } from "../../core/index.ts";
import type { TableEntry } from "./table.ts";
import { equationName, NOT_ATTAINED, showNumber, showSet, variableName } from "./words.ts";

/** What is said of a case. A question that has headings for its `figures` gives those too. */
interface CaseFacts {
  readonly status: string;
  readonly figures?: readonly (TableEntry | null | undefined)[];
  /** An entry for each variable. */
  readonly variables?: readonly TableEntry[] | null;
  readonly note?: string | false | null;
}

interface CaseView<Name extends QuestionName> {
  readonly headings: readonly string[];
  readonly hasVariables?: true;
  /** `ours` is the result of `solve`, which only an explanation is given. */
  facts(answer: AnswerTo<Name>, names: Names | undefined, ours?: Result): CaseFacts;
}

const noteOn = ({ conflict, status, bound, attained }: Result): CaseFacts["note"] =>
  conflict?.message ??
  (status !== "optimal" && bound !== null
    ? `Cut short, with the bound ${showNumber(bound)}.`
    : attained === false && NOT_ATTAINED);

const factsOf = (result: Result, ...before: TableEntry[]): CaseFacts => ({
  status: result.status,
  figures: [...before, result.objective],
  variables: result.x,
  note: noteOn(result),
});

const unlessProven = (facts: CaseFacts, proven: boolean): CaseFacts =>
  proven ? facts : { ...facts, note: `Not proven. ${facts.note || ""}`.trim() };

const PAPER_RULES: readonly RuleName[] = [
  "zero-right-side",
  "single-value",
  "subsumed-row",
  "always-met",
  "single-choice",
  "no-gain",
  "dominated-column",
];

/** The counts by which papers compare methods: for the paper's own, and then for bifre's. */
export function effortOf(
  { admissibleBound, steps, tree }: Explanation,
  { stats, objective }: Result,
): Record<string, number | null> {
  const removedBy = (rule: RuleName): [string, number][] => {
    const own = steps.filter((step) => step.rule === rule);
    return [
      [`${rule} equations`, own.flatMap(({ removedEquations }) => removedEquations).length],
      [`${rule} variables`, own.flatMap(({ fixed }) => fixed).length],
    ];
  };
  return {
    paths: admissibleBound,
    "paths after rules": steps.at(-1)?.admissibleBound ?? admissibleBound,
    ...Object.fromEntries(PAPER_RULES.flatMap(removedBy)),
    "paper nodes": tree.nodes.length,
    "presolve equations": stats.presolve.equations,
    "presolve variables": stats.presolve.variables,
    "bifre objective": objective,
    "bifre nodes": stats.nodes,
    "bifre work": stats.work,
  };
}

const EFFORT_HEADINGS = [
  "paths",
  "paths after rules",
  ...PAPER_RULES.flatMap((rule) => [`${rule} equations`, `${rule} variables`]),
  "paper nodes",
  "presolve equations",
  "presolve variables",
  "bifre objective",
  "bifre nodes",
  "bifre work",
];

const listed = (count: number, complete: boolean): CaseFacts => ({
  status: complete ? (count > 0 ? "complete" : "infeasible") : "cut short",
  figures: [count],
});

const SOLUTIONS = {
  headings: ["solutions"],
  facts: ({ count, complete }: SolutionPage): CaseFacts => listed(count, complete),
};

/** A question that is not here has only JSON for its cases. */
const CASE_VIEWS: { readonly [Name in QuestionName]?: CaseView<Name> } = {
  solve: { headings: ["objective"], hasVariables: true, facts: (result) => factsOf(result) },
  verify: {
    headings: ["objective", "residual"],
    facts: ({ satisfied, objective, residual }) => ({
      status: satisfied ? "satisfied" : "not satisfied",
      figures: [objective, residual],
    }),
  },
  "solution-set": {
    headings: ["boxes"],
    facts: ({ boxes, complete }) => listed(boxes.length, complete),
  },
  "minimal-solutions": SOLUTIONS,
  "maximal-solutions": SOLUTIONS,
  ranges: {
    headings: ["objective"],
    hasVariables: true,
    facts: ({ status, objective, ranges, proven, conflict }) =>
      unlessProven(
        {
          status,
          figures: [objective],
          variables: ranges?.map((range) => showSet([range])),
          note: conflict?.message,
        },
        proven,
      ),
  },
  alternatives: {
    headings: ["solutions", "objective", "next best"],
    hasVariables: true,
    facts: ({ status, solutions, conflict }) => ({
      status,
      figures: [solutions.length, solutions[0]?.objective, solutions[1]?.objective],
      variables: solutions[0]?.x,
      note: conflict?.message,
    }),
  },
  sensitivity: {
    headings: ["objective"],
    hasVariables: true,
    facts({ result, costs, proven }) {
      const variables = costs?.map(
        ([least, greatest]) =>
          `[${least === null ? "-inf" : showNumber(least)}, ${greatest === null ? "inf" : showNumber(greatest)}]`,
      );
      return unlessProven({ ...factsOf(result), variables }, proven);
    },
  },
  conflict: {
    headings: [],
    facts: ({ status, conflict }) => ({ status, note: conflict?.message }),
  },
  closest: {
    headings: ["distance", "objective"],
    hasVariables: true,
    facts: ({ distance, proven, result }) => unlessProven(factsOf(result, distance), proven),
  },
  outliers: {
    headings: ["dropped", "objective"],
    hasVariables: true,
    facts: ({ equations, proven, result }, names) =>
      unlessProven(
        factsOf(result, equations.map((row) => equationName(names, row)).join(", ")),
        proven,
      ),
  },
  "solve-matrix": {
    headings: ["columns solved", "distance"],
    facts: ({ status, columns, distance }) => ({
      status,
      figures: [columns.filter(({ x }) => x).length, distance],
    }),
  },
  explain: {
    headings: ["objective", ...EFFORT_HEADINGS],
    facts: (explanation, _, ours) => ({
      status: explanation.status,
      figures: [explanation.objective, ...Object.values(effortOf(explanation, ours as Result))],
      note: explanation.conflict?.message ?? explanation.notes.join(" "),
    }),
  },
};

export const hasCaseRows = (name: QuestionName): boolean => name in CASE_VIEWS;

/** The columns of a table of cases, after those that name the case. */
export class CaseColumns {
  readonly headings: readonly string[];
  private readonly view: CaseView<QuestionName>;
  private readonly names: Names | undefined;
  private readonly variables: number;

  /** `variables` is how many the problem has, or 0 if only its cases say. */
  constructor(question: QuestionName, variables: number, names?: Names) {
    this.view = CASE_VIEWS[question] as CaseView<QuestionName>;
    this.names = names;
    this.variables = this.view.hasVariables ? variables : 0;
    const own = Array.from({ length: this.variables }, (_, j) => variableName(names, j));
    this.headings = ["status", ...this.view.headings, ...own, "note"];
  }

  /** `names` are the case's own. If its variables are not the problem's, they go in the note. */
  rowOf(answer: AnswerTo<QuestionName>, names = this.names, ours?: Result): TableEntry[] {
    const { status, figures = [], variables, note } = this.view.facts(answer, names, ours);
    const fits =
      variables?.length === this.variables &&
      String(names?.variables) === String(this.names?.variables);
    const spelt = (fits ? [] : variables)?.map(
      (entry, j) =>
        `${variableName(names, j)} ${typeof entry === "number" ? showNumber(entry) : entry}`,
    );
    return this.padded(
      [status, ...figures.map((figure) => figure ?? ""), ...(fits ? variables : [])],
      [spelt?.join(", "), note].filter(Boolean).join(". "),
    );
  }

  refusalRow(status: string, cause: string): TableEntry[] {
    return this.padded([status], cause);
  }

  private padded(entries: TableEntry[], note: string): TableEntry[] {
    while (entries.length < this.headings.length - 1) entries.push("");
    entries.push(note);
    return entries;
  }
}

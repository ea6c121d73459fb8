// What is printed of one case, whether it was answered here or by a deployment.
import type { Query } from "../../backends/query.ts";
import { type AnswerTo, type Outcome, type QuestionName, questionOf } from "../../core/host.ts";
import type { Explanation, Fault, Problem, Result } from "../../core/index.ts";
import type { Case } from "../../formats/read/cases/case.ts";
import { CaseColumns, effortOf } from "../../formats/report/case-rows.ts";
import type { TableEntry } from "../../formats/report/table.ts";
import type { Format } from "../arguments/format.ts";

export interface CasesTask {
  /** Its problem is the one that the cases change. */
  readonly query: Query;
  /** How many variables that has, or 0 if it has no matrix. */
  readonly variables: number;
  readonly format: Format;
  /** In a sweep, what varies. */
  readonly varied: readonly string[];
}

export interface CaseOutcome {
  readonly outcome: Outcome | "badInput";
  /** A line of JSON, or a row of the table. */
  readonly shown: string | readonly TableEntry[];
}

/** Answers some cases, and passes on each one's outcome, in order. */
export type AnswerCases = (
  cases: readonly Case[],
  take: (outcome: CaseOutcome) => void,
) => Promise<void>;

export interface CaseRefusal {
  readonly code: string;
  readonly errors: readonly Fault[];
}

export class Outcomes {
  readonly headings: readonly string[];
  private readonly task: CasesTask;
  private readonly showsValues: boolean;
  private readonly columns: CaseColumns | undefined;

  constructor(task: CasesTask) {
    const { query, variables, format, varied } = task;
    this.task = task;
    this.columns =
      format === "json" ? undefined : new CaseColumns(query.name, variables, query.problem.names);
    // A wide LaTeX table is cut into parts, each of which repeats only the first column.
    this.showsValues = varied.length === 1 || (varied.length > 1 && format !== "latex");
    this.headings = [...(this.showsValues ? varied : ["case"]), ...(this.columns?.headings ?? [])];
  }

  /** `ours` is the result of `solve`, to set beside an explanation. */
  answered(
    one: Case & { change: Partial<Problem> },
    answer: AnswerTo<QuestionName>,
    ours?: Result,
  ): CaseOutcome {
    const outcome = questionOf(this.task.query.name).outcome(answer);
    const row = this.columns?.rowOf(answer, one.change.names, ours);
    return {
      outcome,
      shown: this.shown(
        one,
        row,
        ours ? { ...answer, effort: effortOf(answer as Explanation, ours) } : answer,
      ),
    };
  }

  refused(one: Case, { code, errors }: CaseRefusal): CaseOutcome {
    const isCutShort = code === "out-of-work";
    const detail = errors
      .map(({ message }) => message)
      .slice(0, 3)
      .join(" ");
    const status = isCutShort ? "unknown" : "invalid";
    return {
      outcome: isCutShort ? "cut-short" : "badInput",
      shown: this.shown(one, this.columns?.refusalRow(status, detail), {
        status,
        error: { code, detail, errors },
      }),
    };
  }

  private shown(
    { name, values }: Case,
    row: TableEntry[] | undefined,
    fields: object,
  ): CaseOutcome["shown"] {
    if (row) return [...(values && this.showsValues ? values : [name]), ...row];
    const varied =
      values && Object.fromEntries(this.task.varied.map((each, at) => [each, values[at]]));
    return JSON.stringify({ name, varied, ...fields });
  }
}

export const refusalOf = (fault: Fault): CaseRefusal => ({
  code: "invalid-problem",
  errors: [fault],
});

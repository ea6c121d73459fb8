// Each question's tab in the answer's panel.
import type { JSX } from "preact";
import type { QuestionName, System } from "../../core/host.ts";
import type { Problem } from "../../core/index.ts";
import { ExplanationView } from "../pictures/explanation.tsx";
import { Intervals } from "../pictures/intervals.tsx";
import { SolutionSetView } from "../pictures/solution-set.tsx";
import { run } from "../state/store.ts";

export interface Tab {
  readonly title: string;
  View(props: { problem: Problem; system: System }): JSX.Element | null;
}

export const OPTIMUM: Tab = {
  title: "Optimum",
  View: ({ problem, system }) => (
    <Intervals system={system} names={problem.names} x={run.value.result?.x} />
  ),
};

/** A question with no tab says where it is found instead. */
const VIEWS: Record<QuestionName, Tab | string> = {
  solve: OPTIMUM,
  "solution-set": { title: "All solutions", View: SolutionSetView },
  explain: { title: "Explanation", View: ExplanationView },
  conflict: "in the status, from the result",
  closest: "a button in the status",
  export: "a download",
  verify: "only in the command and the API",
};

export const TABS = Object.values(VIEWS).filter((view) => typeof view !== "string");

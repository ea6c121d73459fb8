// Each question's tab in the answer's panel.
import type { JSX } from "preact";
import { isTurnedOver, isUnipolar, type QuestionName, type System } from "../../core/host.ts";
import type { Problem } from "../../core/index.ts";
import { ExplanationView } from "../pictures/explanation.tsx";
import { ExtremesView } from "../pictures/extremes.tsx";
import { RangesView } from "../pictures/ranges.tsx";
import { RelationView } from "../pictures/relation.tsx";
import { SolutionSetView } from "../pictures/solution-set.tsx";

export interface Tab {
  readonly title: string;
  /** Set if only some systems have this tab. */
  suits?(system: System): boolean;
  View(props: { problem: Problem; system: System }): JSX.Element | null;
}

export const OPTIMUM: Tab = { title: "Optimum", View: RangesView };

/** A question with no tab says where it is found instead. */
const VIEWS: Record<QuestionName, Tab | string> = {
  solve: OPTIMUM,
  "solution-set": { title: "All solutions", View: SolutionSetView },
  // The other end of a unipolar system is one point, which "All solutions" names.
  "minimal-solutions": {
    title: "Minimal",
    suits: (system) => isUnipolar(system) && !isTurnedOver(system),
    View: ({ problem }) => <ExtremesView problem={problem} kind="minimal" />,
  },
  "maximal-solutions": {
    title: "Maximal",
    suits: (system) => isUnipolar(system) && isTurnedOver(system),
    View: ({ problem }) => <ExtremesView problem={problem} kind="maximal" />,
  },
  explain: { title: "Explanation", View: ExplanationView },
  "solve-matrix": { title: "A∘X = B", View: RelationView },
  ranges: "the bars of the optimum",
  outliers: "a button in the status",
  conflict: "in the status, from the result",
  closest: "a button in the status",
  export: "a download",
  verify: "only in the command and the API",
};

export const TABS = Object.values(VIEWS).filter((view) => typeof view !== "string");

// Each question's tab in the answer's panel.
import type { JSX } from "preact";
import { isMinComposition, isUnipolar, type QuestionName, type System } from "../../core/host.ts";
import type { ValidProblem } from "../state/store.ts";
import { RangesView } from "../views/ranges.tsx";
import { lazyView } from "./lazy-view.tsx";

interface Tab {
  readonly title: string;
  /** Set if only some systems have this tab. */
  appliesTo?(system: System): boolean;
  /** Set if it stays when the problem is too large for the grids. */
  readonly worksWithoutGrids?: true;
  /** Set if it has right sides of its own, and so need not wait for b. */
  readonly hasOwnB?: true;
  View(props: ValidProblem): JSX.Element | null;
}

export const OPTIMUM: Tab = { title: "Optimum", worksWithoutGrids: true, View: RangesView };

const isLinear = ({ goal }: System): boolean => goal.key === "";

/** A question with no tab says where it is found instead. */
const TAB_BY_QUESTION: Record<QuestionName, Tab | string> = {
  solve: OPTIMUM,
  "solution-set": { title: "All solutions", View: lazyView("SolutionSetView") },
  // A unipolar system needs only one of these two. Its other extreme is a single solution, which
  // "All solutions" shows.
  "minimal-solutions": {
    title: "Minimal",
    appliesTo: (system) => isUnipolar(system) && !isMinComposition(system),
    View: lazyView("MinimalView"),
  },
  "maximal-solutions": {
    title: "Maximal",
    appliesTo: (system) => isUnipolar(system) && isMinComposition(system),
    View: lazyView("MaximalView"),
  },
  alternatives: {
    title: "Next best",
    appliesTo: isLinear,
    worksWithoutGrids: true,
    View: lazyView("AlternativesView"),
  },
  sensitivity: {
    title: "Costs",
    appliesTo: isLinear,
    worksWithoutGrids: true,
    View: lazyView("SensitivityView"),
  },
  explain: { title: "Explanation", View: lazyView("ExplanationView") },
  verify: { title: "Check my x", worksWithoutGrids: true, View: lazyView("VerifyView") },
  "solve-matrix": { title: "A∘X = B", hasOwnB: true, View: lazyView("SolveMatrixView") },
  ranges: "the bars of the optimum",
  outliers: "a remedy",
  conflict: "in the status, from the result",
  closest: "a remedy",
  export: "a download",
};

export const TABS: readonly Tab[] = [
  ...Object.values(TAB_BY_QUESTION).filter((view) => typeof view !== "string"),
  { title: "Sweep", worksWithoutGrids: true, View: lazyView("SweepView") },
];

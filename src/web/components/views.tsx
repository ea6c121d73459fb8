// Each question's tab in the answer's panel.
import type { JSX } from "preact";
import { isMinComposition, isUnipolar, type QuestionName, type System } from "../../core/host.ts";
import { RangesView } from "../pictures/ranges.tsx";
import { later, type ViewProps } from "./later.tsx";

export interface Tab {
  readonly title: string;
  /** Set if only some systems have this tab. */
  suits?(system: System): boolean;
  /** Set if it stays when the problem is too large for the grids. */
  readonly suitsLarge?: true;
  /** Set if it has right sides of its own, and so need not wait for b. */
  readonly bringsB?: true;
  View(props: ViewProps): JSX.Element | null;
}

export const OPTIMUM: Tab = { title: "Optimum", suitsLarge: true, View: RangesView };

/** A question with no tab says where it is found instead. */
const VIEWS: Record<QuestionName, Tab | string> = {
  solve: OPTIMUM,
  "solution-set": { title: "All solutions", View: later("SolutionSetView") },
  // The other end of a unipolar system is one point, which "All solutions" names.
  "minimal-solutions": {
    title: "Minimal",
    suits: (system) => isUnipolar(system) && !isMinComposition(system),
    View: later("MinimalView"),
  },
  "maximal-solutions": {
    title: "Maximal",
    suits: (system) => isUnipolar(system) && isMinComposition(system),
    View: later("MaximalView"),
  },
  explain: { title: "Explanation", View: later("ExplanationView") },
  verify: { title: "Check my x", suitsLarge: true, View: later("CheckView") },
  "solve-matrix": { title: "A∘X = B", bringsB: true, View: later("RelationView") },
  ranges: "the bars of the optimum",
  outliers: "a remedy",
  conflict: "in the status, from the result",
  closest: "a remedy",
  export: "a download",
};

export const TABS = Object.values(VIEWS).filter((view) => typeof view !== "string");

// The views that the opening one does not need. They are fetched together, at the first use of any.
export { CheckView } from "./check.tsx";
export { ExplanationView } from "./explanation.tsx";
export { MaximalView, MinimalView } from "./extremes.tsx";
export { RelationView } from "./relation.tsx";
export { ClosestView, MarginView, OutliersView } from "./remedies.tsx";
export { SolutionSetView } from "./solution-set.tsx";

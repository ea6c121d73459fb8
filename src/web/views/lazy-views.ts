// Every view but the opening one. They are loaded together, at the first use of any.

export { ExplanationView } from "./explanation.tsx";
export { MaximalView, MinimalView } from "./minimal-solutions.tsx";
export { ClosestView, MarginView, OutliersView } from "./remedies.tsx";
export { SolutionSetView } from "./solution-set.tsx";
export { SolveMatrixView } from "./solve-matrix.tsx";
export { SweepView } from "./sweep.tsx";
export { VerifyView } from "./verify.tsx";
export { AlternativesView, SensitivityView } from "./what-if.tsx";

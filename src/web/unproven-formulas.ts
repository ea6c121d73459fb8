// The core proves that a user's formula has the shape that the solver needs. The page's own thread
// only displays a problem, so scripts/build-web.ts puts these in the provers' place, to keep the
// first load small. They accept any formula, and leave the solver's thread or the API to refuse it.
import type * as core from "../core/host.ts";
import { LINEAR } from "../core/host.ts";

export const formulaGoal: typeof core.formulaGoal = (combine, { text, evaluate }) => ({
  ...LINEAR,
  key: `${combine} ${text}`,
  term: evaluate,
});

export const proveGenerator: typeof core.proveGenerator = () => [];

// This is a module of its own, so that the Web Worker can load it lazily.
export { formulaGoal, proveGenerator } from "../core/host.ts";

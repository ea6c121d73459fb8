// A module of its own, so that the worker can fetch it late.
export { formulaGoal, proveGenerator } from "../core/host.ts";

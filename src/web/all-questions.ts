// This is a module of its own, so that the Web Worker can load it lazily.
export { questionOf } from "../core/host.ts";

// A module of its own, so that the worker can fetch it late.
export { questionOf } from "../core/host.ts";

export * from "./core/index.ts";
export { toLp } from "./formats/lp.ts";

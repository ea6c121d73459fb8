export { Random, times } from "../src/core/host.ts";

// The core proves that a user's formula has the shape that the solver needs. Few problems have a
// formula, so scripts/build-web.ts puts these stubs in the provers' place, to keep the first load
// small. The Web Worker loads the real ones on demand. The page's own thread only displays a
// problem, so it accepts any formula, and leaves the Web Worker or the API to refuse a bad one.
import { LINEAR } from "../core/host.ts";
import type * as Provers from "./provers.ts";

/** Whoever catches this calls `fetchProvers`, and tries again. */
export class ProversMissing extends Error {}

const UNPROVEN: typeof Provers = {
  formulaGoal: (combine, { text, evaluate }) => ({
    ...LINEAR,
    key: `${combine} ${text}`,
    term: evaluate,
  }),
  proveGenerator: () => [],
};

let fetched: typeof Provers | undefined;

export async function fetchProvers(): Promise<void> {
  fetched = await import("./provers.ts");
}

function provers(): typeof Provers {
  if (fetched || "document" in globalThis) return fetched ?? UNPROVEN;
  throw new ProversMissing();
}

export const formulaGoal: typeof Provers.formulaGoal = (...given) =>
  provers().formulaGoal(...given);

export const proveGenerator: typeof Provers.proveGenerator = (...given) =>
  provers().proveGenerator(...given);

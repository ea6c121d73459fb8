// The playground's build puts this in the place of the core's proofs of formulas, which few problems
// need. The worker fetches them when one does. The page only lays a problem out, and leaves its
// formulas for the worker or the API to refuse.
import { LINEAR } from "../core/host.ts";
import type * as Provers from "./provers.ts";

/** Call `fetchProvers`, and try again. */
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

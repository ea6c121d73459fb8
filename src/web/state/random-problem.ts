// Loaded on demand, when "Random problem" is pressed.
import { generate } from "../../core/index.ts";
import { draftOf, readDraft } from "./draft.ts";
import { draft, replaceDraft } from "./store.ts";

const [EQUATIONS, VARIABLES] = [6, 5];

/** It keeps the t-norm and the composition that are on the screen, even beside a bad cell. */
export function openRandomProblem(): void {
  const { tnorm, composition, aMinus } = readDraft(draft.value).problem;
  const seed = Math.floor(Math.random() * 1e6);
  const options = {
    equations: EQUATIONS,
    variables: VARIABLES,
    seed,
    tnorm,
    composition,
    bipolar: Boolean(aMinus),
  };
  replaceDraft(
    draftOf(generate(options)),
    `A random problem that has a solution, from the seed ${seed}.`,
  );
}

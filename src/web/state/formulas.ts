// The page's heading and formulas, which describe the problem's form under the current settings.

import { compositionOf, parseComposition } from "../../formats/read/fields/operator-text.ts";
import { SETTINGS } from "../../formats/read/fields/settings.ts";
import type { Draft } from "./draft.ts";
import { splitObjective } from "./objective-text.ts";

const TERMS: Record<ReturnType<typeof parseComposition>, [letter: string, meaning?: string]> = {
  "max-t": ["T"],
  "min-s": ["S", "1 − T(1 − a, 1 − x)"],
  "min-implication": ["I", "the greatest z with T(a, z) ≤ x"],
  "max-average": ["M", "(a + x) / 2"],
};

const NEGATIONS: Record<string, string> = {
  product: "1 at x = 0; otherwise 0",
  sugeno: "(1 − x) / (1 + p·x)",
  yager: "(1 − x^p)^(1/p)",
};

const COMBINED: Record<string, string> = {
  sum: "the sum of",
  product: "the product of",
  max: "the greatest of",
  min: "the least of",
};

export const termLetter = (composition: string): string => TERMS[parseComposition(composition)][0];

/** What the heading's letters stand for, apart from T. */
export function termFormulas({ composition, negation }: Draft["settings"]): string[] {
  const [letter, meaning] = TERMS[parseComposition(composition)];
  const negated = NEGATIONS[negation.split(" ")[0]];
  return [meaning && `${letter}(a, x) = ${meaning}`, negated && `n(x) = ${negated}`].flatMap(
    (formula) => formula ?? [],
  );
}

function describeObjective(objective: string): string {
  if (objective === SETTINGS.objective.unsaid) return "c·x";
  const [combine, term] = splitObjective(objective);
  return combine === "ratio" ? "(c·x + c₀) / (d·x + d₀)" : `${COMBINED[combine]} all ${term}`;
}

export function headingOf({ composition, negation, objective }: Draft["settings"]): string {
  const term = (inside: string): string =>
    `${termLetter(composition)}(${inside})`.replaceAll(" ", "\u00a0");
  const terms = `${term("a⁺, x")} and ${term(`a⁻, ${negation === "standard" ? "1 − x" : "n(x)"}`)}`;
  const outer = compositionOf(composition).isLeast ? "least" : "greatest";
  return `Optimise ${describeObjective(objective)} where, in every row, the ${outer} of all ${terms} is b.`;
}

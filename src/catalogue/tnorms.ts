// Each t-norm family's title and formula, for the API and the playground. The solver needs neither.
import { FAMILIES, FAMILY_NAMES, type ParameterRange } from "../core/host.ts";
import type { FamilyName } from "../core/index.ts";

export interface TNormEntry {
  readonly family: FamilyName;
  readonly title: string;
  /** T(a, x), with p for the parameter. */
  readonly formula: string;
  readonly parameter: (ParameterRange & { readonly example: number }) | null;
}

const DESCRIPTIONS: Record<
  FamilyName,
  readonly [title: string, formula: string, example?: number]
> = {
  product: ["Product", "a·x"],
  einstein: ["Einstein", "a·x / (2 − a − x + a·x)"],
  lukasiewicz: ["Łukasiewicz", "max(0, a + x − 1)"],
  frank: ["Frank", "log_p(1 + (p^a − 1)(p^x − 1) / (p − 1)); the product at p = 1", 5],
  yager: ["Yager", "max(0, 1 − ((1 − a)^p + (1 − x)^p)^(1/p))", 2],
  hamacher: ["Hamacher", "a·x / (p + (1 − p)(a + x − a·x))", 0.5],
  dombi: ["Dombi", "1 / (1 + ((1/a − 1)^p + (1/x − 1)^p)^(1/p))", 1.5],
  "schweizer-sklar": ["Schweizer-Sklar", "max(0, a^p + x^p − 1)^(1/p); the product at p = 0", 2],
  "sugeno-weber": ["Sugeno-Weber", "max(0, (a + x − 1 + p·a·x) / (1 + p))", 4],
  "aczel-alsina": ["Aczél-Alsina", "exp(−((−ln a)^p + (−ln x)^p)^(1/p))", 2],
  minimum: ["Minimum", "min(a, x)"],
  "dubois-prade": ["Dubois-Prade", "a·x / max(a, x, p)", 0.6],
  "mayor-torrens": ["Mayor-Torrens", "max(0, a + x − p) if a, x ≤ p; otherwise min(a, x)", 0.7],
  "nilpotent-minimum": ["Nilpotent minimum", "min(a, x) if a + x > 1; otherwise 0"],
};

export const TNORMS: readonly TNormEntry[] = FAMILY_NAMES.map((family) => {
  const [title, formula, example = 0] = DESCRIPTIONS[family];
  const { range } = FAMILIES[family];
  return { family, title, formula, parameter: range && { ...range, example } };
});

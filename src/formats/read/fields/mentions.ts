// "objective", "composition" and "negation" are everyday words. Files have them as titles, as names
// of equations, and as variables of their own. So only its value shows that one is the setting.
import { readNegation, readObjective } from "../../../core/host.ts";
import { BifreError } from "../../../core/index.ts";
import { CellError } from "../cells/cell-values.ts";
import { parseComposition, parseNegation, parseObjective } from "./operator-text.ts";

export type VariantName = "composition" | "negation" | "objective";

interface Claim {
  check(text: string): unknown;
  /** Faulty text that must be refused, since skipping it would solve another problem. */
  readonly attempt: RegExp;
}

const CLAIMS: Record<VariantName, Claim> = {
  composition: {
    check: parseComposition,
    attempt:
      /^(?:(?:min|inf)[\s_–-]?(?:max|s|impl\w*|g[oö]\w+|[lł]uk\w*|→)|max\W?(?:av\w*|mean))$/i,
  },
  negation: {
    check: (text) => readNegation(parseNegation(text, {})),
    attempt: /^(?:\{|(?:sugeno|yager)(?:[\s:(]+[-\d.,e]+\)?)?$)/i,
  },
  objective: {
    check: (text) => readObjective(parseObjective(text, {})),
    attempt: /^\{|^ratio[\s:]+[-\d.[]|^(?:sum|product|max|min)[\s:].*\bx\)?\s?(?:\^|\*\*|-\s?c\b)/i,
  },
};

export const isVariant = (name: string | undefined): name is VariantName =>
  name !== undefined && Object.hasOwn(CLAIMS, name);

export function isMeantAs(name: VariantName, text: string): boolean {
  if (CLAIMS[name].attempt.test(text)) return true;
  try {
    CLAIMS[name].check(text);
    return true;
  } catch (error) {
    if (error instanceof CellError || error instanceof BifreError) return false;
    throw error;
  }
}

/** Where c·x is minimised, "min c*x" says just that, and does not ask for the least term. */
export const restatesSense = (text: string, sense: unknown = "min"): boolean =>
  /^(min|max)[\s:]+c ?[*·] ?x$/i.exec(text)?.[1].toLowerCase() ===
  String(sense).slice(0, 3).toLowerCase();

// Three settings have a function as their value: the composition, the negation and the objective.
// Their names are everyday words, which files also use for titles, equations and variables. So such
// a name counts as the setting only if the text beside it is a value of that setting, or nearly
// one.
import { readNegation, readObjective } from "../../../core/host.ts";
import { BifreError } from "../../../core/index.ts";
import { CellError } from "../cells/cell-values.ts";
import { parseComposition, parseNegation, parseObjective } from "./operator-text.ts";

export type FunctionSetting = "composition" | "negation" | "objective";

interface Recogniser {
  /** Throws unless the text is a valid value. */
  check(text: string): unknown;
  /**
   * Matches faulty values. They must be refused, since skipping one would solve another problem.
   */
  readonly nearMiss: RegExp;
}

const RECOGNISERS: Record<FunctionSetting, Recogniser> = {
  composition: {
    check: parseComposition,
    nearMiss:
      /^(?:(?:min|inf)[\s_–-]?(?:max|s|impl\w*|g[oö]\w+|[lł]uk\w*|→)|max\W?(?:av\w*|mean))$/i,
  },
  negation: {
    check: (text) => readNegation(parseNegation(text, {})),
    nearMiss: /^(?:\{|(?:sugeno|yager)(?:[\s:(]+[-\d.,e]+\)?)?$)/i,
  },
  objective: {
    check: (text) => readObjective(parseObjective(text, {})),
    nearMiss:
      /^\{|^ratio[\s:]+[-\d.[]|^(?:sum|product|max|min)[\s:].*\bx\)?\s?(?:\^|\*\*|-\s?c\b)/i,
  },
};

export const isFunctionSetting = (name: string | undefined): name is FunctionSetting =>
  name !== undefined && Object.hasOwn(RECOGNISERS, name);

export function isMeantAs(name: FunctionSetting, text: string): boolean {
  if (RECOGNISERS[name].nearMiss.test(text)) return true;
  try {
    RECOGNISERS[name].check(text);
    return true;
  } catch (error) {
    if (error instanceof CellError || error instanceof BifreError) return false;
    throw error;
  }
}

/** "min c*x" in a problem that minimises only restates c·x. It does not ask for the least term. */
export const restatesSense = (text: string, sense: unknown = "min"): boolean =>
  /^(min|max)[\s:]+c ?[*·] ?x$/i.exec(text)?.[1].toLowerCase() ===
  String(sense).slice(0, 3).toLowerCase();

export function usesCosts(given: unknown): boolean {
  const objective = readObjective(given);
  return objective.combine === "ratio" || /\bc\b/i.test(objective.term);
}

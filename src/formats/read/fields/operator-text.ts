// Parses and writes the composition, the negation and the objective as text, for sheets and flags.
import {
  COMPOSITION_NAMES,
  COMPOSITIONS,
  describeValue,
  matchWord,
  type ProblemSettings,
} from "../../../core/host.ts";
import type { NegationSpec, ObjectiveSpec } from "../../../core/index.ts";
import { CellError, readCost, type Style } from "../cells/cell-values.ts";

type CompositionName = ProblemSettings["composition"];

const unexpected = (text: string, expected: string): CellError =>
  new CellError(`found ${text ? describeValue(text) : "nothing"}, expected ${expected}`);

/**
 * Looks up a field that is not yet checked. An unknown name gives max-t: the core refuses it later.
 */
export const compositionOf = (given: unknown): (typeof COMPOSITIONS)[CompositionName] =>
  COMPOSITIONS[(typeof given === "string" && matchWord(given, COMPOSITION_NAMES)) || "max-t"];

export function parseComposition(text: string): CompositionName {
  const name = matchWord(text.replace(/^"(.*)"$/, "$1"), COMPOSITION_NAMES);
  if (name) return name;
  const hint = /^(min\W?max|max\W?min)$/i.test(text)
    ? `. Write ${/^min/i.test(text) ? "min-s" : "max-t"}, with the t-norm minimum`
    : "";
  throw unexpected(text, `one of ${COMPOSITION_NAMES.join(", ")}${hint}`);
}

function fromJson<Field>(text: string): Field {
  try {
    return JSON.parse(text);
  } catch {
    throw unexpected(text, "valid JSON");
  }
}

/** Reads `product`, `sugeno 2`, `sugeno:2`, `sugeno(2)`, or JSON. */
export function parseNegation(text: string, style: Style): NegationSpec {
  if (/^[{"]/.test(text)) return fromJson(text);
  const [, word = "", rest = ""] = /^(\p{L}+)[\s:]*(.*)$/su.exec(text) ?? [];
  const plain = matchWord(word, ["standard", "product"]);
  if (plain && !rest) return plain;
  const family = matchWord(word, ["sugeno", "yager"]);
  if (!family || !rest)
    throw unexpected(text, 'standard, product, or sugeno or yager with a parameter: "sugeno 2"');
  return { family, parameter: readCost(rest.replace(/^\((.*)\)$/, "$1"), style) };
}

export const negationWords = (negation: NegationSpec): string[] =>
  typeof negation === "string" ? [negation] : [negation.family, String(negation.parameter)];

/** A bare comma separates numbers only if nothing else does, and the file has no decimal commas. */
function parseNumbers(text: string, style: Style): number[] {
  const inner = text.replace(/^[\s:[]+/, "").replace(/(?<![\s,;\]])[\s,;\]]+$/, "");
  const separator = /[\s;]/.test(inner) || style.mark === "," ? /\s*;\s*|,?\s+/ : ",";
  return inner.split(separator).map((item) => readCost(item, style));
}

/** Reads `max c*x`, `ratio 1 2 3 constants 0 1`, JSON, or a term by itself, which is summed. */
export function parseObjective(text: string, style: Style): ObjectiveSpec {
  if (text.startsWith("{")) return fromJson(text);
  // With no space after it, "min" starts a term: min(c, x).
  const [, word = "", rest = ""] = /^(\p{L}+)(?:[\s:]+(.*))?$/su.exec(text) ?? [];
  const combine = matchWord(word, ["sum", "product", "max", "min", "ratio"]);
  if (combine === "ratio") {
    const lists = rest.split(/constants/i);
    if (lists.length !== 2)
      throw unexpected(text, 'the denominator, and then c₀ and d₀: "ratio 1 2 3 constants 0 1"');
    const [denominator, constants] = lists.map((list) => parseNumbers(list, style));
    return { combine, denominator, constants };
  }
  if (combine && rest) return { combine, term: rest };
  if (!combine && /\bx\b/i.test(text)) return { combine: "sum", term: text };
  const hint = /^m(in|ax)/i.test(text)
    ? '. Whether to minimise or maximise is the "sense"'
    : /^[-\d.]/.test(text)
      ? '. The costs are called "cost"'
      : "";
  throw unexpected(text, `sum, product, max or min, and a term in c and x: "max c*x"${hint}`);
}

export const objectiveWords = (objective: ProblemSettings["objective"]): string[] =>
  objective.combine === "ratio"
    ? ["ratio", ...objective.denominator, "constants", ...objective.constants].map(String)
    : [objective.combine, objective.term.replace(/\s+/g, " ").trim()];

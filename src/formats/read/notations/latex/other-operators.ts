// Detects that a passage's composition is not max-t, or that its negation is not 1 − x. Papers
// write these in too many ways to tell which one is meant, so the setting is left for the user to
// give.
import type { Text, UnresolvedSetting } from "../../syntax/contents.ts";
import { LineError } from "../../syntax/tokens.ts";
import { isRelation, patternOf, splitAt, type TexFormula } from "./formulas.ts";
import type { Item } from "./items.ts";

/**
 * Matches an operator over all of an equation's terms. The groups are the least and the greatest.
 */
const OUTER = /^(?:(min|\\inf|inf|\\bigwedge|⋀)|(max|\\sup|sup|\\bigvee|⋁)|\\sum|∑)$/;

/** Matches a dash between two words, with any braces and dollar signs around it. */
const DASH = String.raw`[}$]{0,2} ?[-–]{1,2} ?[$\\{]{0,3}`;

const NAMES_OTHER = new RegExp(
  String.raw`\b(?:(?:min|inf)${DASH}(?:max|s|t-conorm|implication|g.{1,4}del|goguen|to|rightarrow|alpha)\b|(?:min|inf)${DASH}→|max${DASH}(?:av|average|mean|arithmetic)\b)|\\[dt]?frac\s?\{a[^+=]{0,12}\+\s?x[^=]{0,8}\}\s?\{?2`,
  "i",
);
const NAMES_MAX_T = new RegExp(String.raw`\b(?:max|sup)${DASH}(?:min|prod\w*|t|[lł]uk\w+)\b`, "i");
const NAMES_NEGATION = /\b(?:product|sugeno|yager)(?:'s)?[ -]negation/i;

const NOT_MAX_T =
  "found a composition that is not max-t. Say which, such as --composition min-s --tnorm minimum for min-max";
const NOT_STANDARD = "found a negation that is not 1 − x. Say which, such as --negation product";

const holdsTerms = (side: TexFormula): boolean =>
  side.some(({ text, index }) => /^[ar][+-]?$/.test(text) && index) &&
  side.some(({ text, index }) => text === "x" && index);

/**
 * The operator that combines an equation's terms. In "min_j max(…)" the "min_j" looks like the
 * sense of an objective, so it was split off as the formula `before`.
 */
function outerOf(side: TexFormula, before: TexFormula = []): Item | undefined {
  const isBare =
    before.every(({ kind, text }) => OUTER.test(text) || /^[_^]/.test(text) || kind === "symbol") &&
    !/^m(in|ax)imi/i.test(before[0]?.written ?? "");
  const cutOff = isBare ? before.find(({ text }) => OUTER.test(text)) : undefined;
  // min(a, x) by itself is one term.
  if (!cutOff && /^min\([^(),]*(?:,\w)?,[^(),]*\)$/.test(patternOf(side))) return undefined;
  return cutOff ?? side.find(({ text }, at) => OUTER.test(text) && (at === 0 || text !== "min"));
}

export function findOtherOperators(
  { source, text, line: first }: Text,
  formulas: readonly TexFormula[],
): { unresolved: UnresolvedSetting[]; warnings: string[] } {
  const unresolved: UnresolvedSetting[] = [];
  const askForComposition = (line: number): unknown =>
    unresolved.push({ field: "composition", line, cause: NOT_MAX_T });
  let isMaxT = false;
  for (const [at, formula] of formulas.entries()) {
    const { pieces, signs } = splitAt(formula, isRelation);
    for (const side of signs.length > 0 ? pieces.filter(holdsTerms) : []) {
      const isCut = side === pieces[0] && /^m(in|ax)$/.test(side[0].text);
      const outer = outerOf(side, isCut ? formulas[at - 1] : undefined);
      if (!outer) continue;
      const [, least, greatest] = OUTER.exec(outer.text) ?? [];
      if (!least && !greatest)
        throw new LineError(outer.line, "found a sum of terms, expected their greatest or least");
      const pattern = patternOf(side);
      const isAverage = /a[+-]?_[\w,]+\+x_\w\)/.test(pattern) && /\/#|#\*?\(/.test(pattern);
      if (least || isAverage) askForComposition(outer.line);
      else isMaxT = true;
    }
  }
  const prose = text.replace(/(?<!\\)%.*/g, "");
  const lineOf = ({ index }: RegExpExecArray): number =>
    first + prose.slice(0, index).split("\n").length - 1;
  const [other, negation] = [NAMES_OTHER.exec(prose), NAMES_NEGATION.exec(prose)];
  const warnings: string[] = [];
  // A passage on max-t may mention another composition in passing.
  if (other && (isMaxT || NAMES_MAX_T.test(prose)) && !other[0].includes("frac"))
    warnings.push(`${source}, line ${lineOf(other) + 1}: "${other[0]}" was not acted on.`);
  else if (other) askForComposition(lineOf(other));
  if (negation) unresolved.push({ field: "negation", line: lineOf(negation), cause: NOT_STANDARD });
  return { unresolved, warnings };
}

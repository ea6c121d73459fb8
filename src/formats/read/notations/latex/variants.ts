// Signs that a passage's system is not max-t with 1 − x. Papers write these in too many ways to
// tell which one is meant, so the user is asked.
import type { NeededField, Text } from "../../syntax/finding.ts";
import { LineError } from "../../syntax/tokens.ts";
import { isRelation, shapeOf, splitAt, type TexFormula } from "./formulas.ts";
import type { Item } from "./items.ts";

const OUTER = /^(?:(min|\\inf|inf|\\bigwedge|⋀)|(max|\\sup|sup|\\bigvee|⋁)|\\sum|∑)$/;

/** Between two words: a dash, and perhaps the start of mathematics. */
const DASH = String.raw`[}$]{0,2} ?[-–]{1,2} ?[$\\{]{0,3}`;

const NAMES_OTHER = new RegExp(
  String.raw`\b(?:(?:min|inf)${DASH}(?:max|s|t-conorm|implication|g.{1,4}del|goguen|to|rightarrow|alpha)\b|(?:min|inf)${DASH}→|max${DASH}(?:av|average|mean|arithmetic)\b)|\\[dt]?frac\s?\{a[^+=]{0,12}\+\s?x[^=]{0,8}\}\s?\{?2`,
  "i",
);
const NAMES_MAX_T = new RegExp(String.raw`\b(?:max|sup)${DASH}(?:min|prod\w*|t|[lł]uk\w+)\b`, "i");
const NAMES_NEGATION = /\b(?:product|sugeno|yager)(?:'s)?[ -]negation/i;

const holdsTerms = (side: TexFormula): boolean =>
  side.some(({ text, index }) => /^[ar][+-]?$/.test(text) && index) &&
  side.some(({ text, index }) => text === "x" && index);

/** What combines a row's terms. In "min_j max(…)" the first word was cut off as a formula by itself. */
function outerOf(side: TexFormula, before: TexFormula = []): Item | undefined {
  const isBare =
    before.every(({ kind, text }) => OUTER.test(text) || /^[_^]/.test(text) || kind === "symbol") &&
    !/^m(in|ax)imi/i.test(before[0]?.written ?? "");
  const cutOff = isBare ? before.find(({ text }) => OUTER.test(text)) : undefined;
  // min(a, x) by itself is one term.
  if (!cutOff && /^min\([^(),]*(?:,\w)?,[^(),]*\)$/.test(shapeOf(side))) return undefined;
  return cutOff ?? side.find(({ text }, at) => OUTER.test(text) && (at === 0 || text !== "min"));
}

export function needsOf(
  { source, text, line: first }: Text,
  formulas: readonly TexFormula[],
): { needs: NeededField[]; warnings: string[] } {
  const needs: NeededField[] = [];
  const needsComposition = (line: number): unknown =>
    needs.push({
      field: "composition",
      line,
      cause:
        "found a composition that is not max-t. Say which, such as --composition min-s --tnorm minimum for min-max",
    });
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
      if (
        least ||
        (/a[+-]?_[\w,]+\+x_\w\)/.test(shapeOf(side)) && /\/#|#\*?\(/.test(shapeOf(side)))
      )
        needsComposition(outer.line);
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
  else if (other) needsComposition(lineOf(other));
  if (negation)
    needs.push({
      field: "negation",
      line: lineOf(negation),
      cause: "found a negation that is not 1 − x. Say which, such as --negation product",
    });
  return { needs, warnings };
}

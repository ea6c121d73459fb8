// Finds A⁻ beside A⁺ in one table, where each variable has two columns: "a+1" and "a-1", "pump"
// and "not pump", or the same heading under the merged headings "A+" and "A-".
import { foldLabel } from "../cells/labels.ts";
import { errorAt } from "../cells/table.ts";
import { tiersAbove } from "./headings.ts";
import {
  across,
  axisOfVariables,
  cellOn,
  describeLine,
  type Guess,
  nameOfLine,
  namingCells,
  roleFlag,
} from "./roles.ts";

const SIGNS = {
  "+": "[+⁺]|plus|pos(?:itive)?",
  "-": "[-−–⁻]|minus|neg(?:ative|ated)?",
};

interface Polarity {
  readonly sign?: keyof typeof SIGNS;
  /** The heading without its sign. */
  readonly stem: string;
  /** Whether it starts with the matrix's own name, as "a-1" does, and so can mean nothing else. */
  readonly namesMatrix?: boolean;
}

const FORMS = (["+", "-"] as const).flatMap((sign) =>
  [
    String.raw`^[ar][ _^]?\(?(?:${SIGNS[sign]})\)?[\s_:.]*(.+)$`,
    String.raw`^(.+?)[\s_.^]*\(?(?:[ar]_?)??(?:${SIGNS[sign]})\)?$`,
    String.raw`^(?:${SIGNS[sign]}${sign === "-" ? "|¬|~|no[nt]?(?=[ _-])|1 ?[-−]" : ""})[\s_:.-]*(.+)$`,
  ].map((pattern, at) => ({ sign, pattern: new RegExp(pattern, "i"), namesMatrix: at === 0 })),
);

export function polarityOf(text: string): Polarity {
  for (const { pattern, ...form } of text.length < 100 ? FORMS : []) {
    const stem = pattern.exec(text)?.[1];
    if (stem) return { ...form, stem };
  }
  return { stem: text };
}

const TIERS = (["+", "-"] as const).map((sign) => ({
  sign,
  pattern: new RegExp(
    String.raw`(?<!\p{L})(?:[ar] ?(?:${SIGNS[sign]})|(?=\p{L})(?:${SIGNS[sign]}))(?![\p{L}\d])`,
    "iu",
  ),
}));

/** The sign of the merged heading above a column. Its text stands in its first cell. */
function signAbove({ table, rows }: Guess, column: number): Polarity["sign"] {
  const [tier = []] = rows.includes("names") ? tiersAbove(table, rows.indexOf("names")) : [];
  const text = tier.slice(0, column + 1).findLast((cell) => cell.text)?.text ?? "";
  return TIERS.find(({ pattern }) => pattern.test(text))?.sign;
}

export function markNegatedLines(guess: Guess): void {
  const axis = axisOfVariables(guess);
  if (guess[across(axis)].includes("aMinus") || !guess[across(axis)].includes("names")) return;
  const lines = [...guess[axis].keys()].filter((at) => /values|aMinus/.test(guess[axis][at]));
  const labels = namingCells(guess, axis, lines);
  const polarities = labels.map(({ text }, at): Polarity => {
    const sign = axis === "columns" ? signAbove(guess, lines[at]) : undefined;
    return sign ? { sign, stem: polarityOf(text).stem, namesMatrix: true } : polarityOf(text);
  });
  const hasSigns = polarities.some(({ sign }) => sign === "-");
  // With no signs, the same headings may simply come twice.
  const isMinus = (at: number): boolean =>
    hasSigns ? polarities[at].sign === "-" : at >= lines.length / 2;
  const [plus, minus] = [false, true].map((side) =>
    [...lines.keys()].filter((at) => isMinus(at) === side),
  );
  const stemsOf = (side: number[]): string[] => side.map((at) => foldLabel(polarities[at].stem));
  const arePaired =
    stemsOf(plus).every(Boolean) && String(stemsOf(plus).sort()) === String(stemsOf(minus).sort());
  const namesBoth = ["+", "-"].every((side) =>
    polarities.some(({ sign, namesMatrix }) => sign === side && namesMatrix),
  );
  if (minus.length === 0 || !(arePaired || namesBoth)) return;

  const negated = minus.map((at) => lines[at]);
  const chosen = negated.find((line) => guess.chosen[axis].has(line));
  const costs = guess[across(axis)].indexOf("c");
  const haveCosts = costs >= 0 && negated.every((line) => cellOn(guess, axis, line, costs).text);
  const haveNoCosts = costs >= 0 && negated.every((line) => !cellOn(guess, axis, line, costs).text);
  const isSure =
    chosen === undefined
      ? arePaired && (haveNoCosts || (namesBoth && !haveCosts))
      : guess[axis][chosen] === "aMinus";
  if (isSure) for (const line of negated) guess[axis][line] = "aMinus";
  guess.needsRoles ||= isSure;
  if (isSure || chosen !== undefined) return;
  const name = nameOfLine(guess, axis, negated[0]);
  const cause = `found ${describeLine(guess, axis, negated[0])}, which may belong to A⁻, with those like it. If so, give ${roleFlag(name, "a-minus")}. Otherwise give ${roleFlag(name, "variable")}`;
  guess.doubts.unshift({
    error: errorAt(guess.table, labels[minus[0]], cause),
    isSettledBy: ({ c }) => c?.length === lines.length,
    proposal: { axis, lines: negated, role: "aMinus" },
  });
}

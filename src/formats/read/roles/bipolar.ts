// Finds A⁻ beside A⁺ in one table, where each variable has two columns: "a+1" and "a-1", "pump"
// and "not pump", or the same heading under the merged headings "A+" and "A-".

import { foldLabel } from "../cells/labels.ts";
import { errorAt, type Row } from "../cells/table.ts";
import { roleFlag } from "../fields/corrections.ts";
import { tiersAbove } from "./headings.ts";
import {
  across,
  axisOfVariables,
  cellOn,
  describeLine,
  type Guess,
  nameOfLine,
  namingCells,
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
  const [, letter, number] = /^a([pmn])_?(\d+)$/i.exec(text) ?? [];
  if (letter) return { sign: /p/i.test(letter) ? "+" : "-", stem: number };
  for (const { pattern, ...form } of text.length < 100 ? FORMS : []) {
    const stem = pattern.exec(text)?.[1];
    if (stem) return { ...form, stem };
  }
  return { stem: text };
}

const TIERS = (["+", "-"] as const).map((sign) => ({
  sign,
  pattern: new RegExp(
    String.raw`(?<!\p{L})(?:[ar][ ^]?(?:${SIGNS[sign]})|(?=\p{L})(?:${SIGNS[sign]}))(?![\p{L}\d])`,
    "iu",
  ),
}));

/** The sign of the merged heading that spans a place. Its text stands in its first cell. */
export function signOver(headings: Row, at: number): Polarity["sign"] {
  let start = Math.min(at, headings.length - 1);
  while (start > 0 && !headings[start].text) start--;
  return TIERS.find(({ pattern }) => pattern.test(headings[start]?.text ?? ""))?.sign;
}

function signAbove({ table, rows }: Guess, column: number): Polarity["sign"] {
  const [tier = []] = rows.includes("names") ? tiersAbove(table, rows.indexOf("names")) : [];
  return signOver(tier, column);
}

/** Headings that come twice, the second time with one mark or word added, such as x̄ or "nicht". */
function byRepeats(labels: Row): Polarity[] | undefined {
  const half = labels.length / 2;
  const names = labels.map(({ text }) => text.normalize("NFD").replace(/\p{M}/gu, ""));
  const layouts = [
    (at: number) => (at < half ? undefined : at - half),
    (at: number) => (at % 2 ? at - 1 : undefined),
  ];
  const partnerOf = layouts.find((partner) => {
    const added = new Set(
      names.flatMap((name, at) => {
        const stem = names[partner(at) ?? -1];
        return stem === undefined ? [] : stem && name.includes(stem) ? name.replace(stem, "") : "0";
      }),
    );
    return Number.isInteger(half) && half > 1 && added.size === 1 && !/^\d+$/.test([...added][0]);
  });
  return (
    partnerOf &&
    names.map((_, at) => ({
      sign: partnerOf(at) === undefined ? "+" : "-",
      stem: String(partnerOf(at) ?? at),
    }))
  );
}

export function markNegatedLines(guess: Guess): void {
  const axis = axisOfVariables(guess);
  if (guess[across(axis)].includes("aMinus") || !guess[across(axis)].includes("names")) return;
  const lines = [...guess[axis].keys()].filter((at) => /values|aMinus/.test(guess[axis][at]));
  const labels = namingCells(guess, axis, lines);
  const isMerged = labels.filter(({ text }) => text).length === 2 && lines.length > 2;
  const given = labels.map(({ text }, at): Polarity => {
    // With no headings beneath the merged ones, the columns pair up by their places.
    const above = axis === "columns" ? signAbove(guess, lines[at]) : undefined;
    const sign = above ?? (isMerged ? signOver(labels, at) : undefined);
    const stem = above && text ? polarityOf(text).stem : String(at % (lines.length / 2));
    return sign ? { sign, stem, namesMatrix: true } : polarityOf(text);
  });
  const polarities = given.some(({ sign }) => sign === "-") ? given : (byRepeats(labels) ?? given);
  const [plus, minus] = [false, true].map((side) =>
    [...lines.keys()].filter((at) => (polarities[at].sign === "-") === side),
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

// Finds the rows and columns that only sum up the others. There are two kinds of evidence: a name
// such as "Total", and numbers that are the sum, mean, greatest or least of the others. A line with
// both is left out. With one, it is a doubt, since a small table's numbers can agree by chance, and
// a supplier can be called Total.

import { isNoDegree, numberOrNaN } from "../cells/cell-values.ts";
import { type Cell, errorAt } from "../cells/table.ts";
import { roleFlag, skipFlag } from "../fields/corrections.ts";
import type { Fields } from "../fields/problem-parts.ts";
import {
  AXES,
  type Axis,
  across,
  axisOfVariables,
  cellOn,
  describeLine,
  type Guess,
  linesOf,
  nameOfLine,
  namingCells,
} from "./roles.ts";

const sum = (values: readonly number[]): number => values.reduce((all, each) => all + each, 0);

const SUMMARIES: Record<string, (values: readonly number[]) => number> = {
  sum,
  mean: (values) => sum(values) / values.length,
  greatest: (values) => values.reduce((most, each) => Math.max(most, each)),
  least: (values) => values.reduce((least, each) => Math.min(least, each)),
};

const TOTAL =
  "(sub-?)?tota(ls?|le|al|ux)|sum(me|a|ma)?|somm[ae]|gesamt|итого|всего|сумма|合计|总计|合計|جمع|مجموع|σ|∑|average|avg|mean|median|mittelwert|moyenne|promedio|平均";
const IS_TOTAL = new RegExp(`^((grand|row|col|column) )?(${TOTAL})[.:]?$`, "iu");
const HOLDS_TOTAL = new RegExp(
  String.raw`(?<!\p{L})(${TOTAL}|m(ax|in)(imum)?|all|overall)(?!\p{L})`,
  "iu",
);

export const namesTotal = ({ text }: Cell): boolean => IS_TOTAL.test(text);

/** How many of the last lines may be totals on the evidence of their numbers alone. */
const MOST_UNNAMED = 3;

/** The most lines to compare with the whole table, and the most to tell the user of. */
const MOST_NAMED = 20;

/** This many cells hardly ever agree with a sum or a mean by chance. */
const CONVINCING_CELLS = 4;

/** How far a total of costs or right sides may be off, if it is shown with two decimals. */
const ROUNDING = 0.006;

const decimalsOf = (value: number): number => /\.(\d+)/.exec(String(value))?.[1].length ?? 0;

interface Match {
  /** A key of SUMMARIES. */
  readonly summary: string;
  /** The lines that it sums up. */
  readonly others: readonly number[];
}

type Values = (line: number) => number[];

/** `isNamed` says that the line's name suggests a total, so that less evidence is needed. */
function matchOf(
  own: number[],
  others: number[],
  valuesOf: Values,
  isNamed: boolean,
): Match | undefined {
  if (others.length < (isNamed ? 1 : 2) || own.length < (isNamed ? 1 : 2)) return undefined;
  if (own.every((value) => value === 0)) return undefined;
  const lines = others.map(valuesOf);
  const decimals = own.reduce((most, value) => Math.max(most, decimalsOf(value)), 0);
  const mayBeRounded = decimals > 1 || (decimals > 0 && (isNamed || own.length > CONVINCING_CELLS));
  const agrees = (summary: string): boolean => {
    // A sum may be of values that have more digits than they show.
    const slack = { sum: decimals > 1 ? 3 : 0, mean: 1 }[summary] ?? 0;
    const error = 1e-9 + (mayBeRounded ? (slack / 2) * 10 ** -decimals : 0);
    return own.every(
      (value, at) => Math.abs(SUMMARIES[summary](lines.map((line) => line[at])) - value) <= error,
    );
  };
  const summary = Object.keys(SUMMARIES).find(agrees);
  if (!summary || isNamed) return summary ? { summary, others } : undefined;
  // A copy of a line, a line of ones and a union of crisp sets are all ordinary in a relation.
  const isOrdinary =
    summary === "least" ||
    lines.some((line) => line.every((value, at) => value === own[at])) ||
    (summary === "greatest" && new Set(own).size === 1) ||
    [own, ...lines].every((line) => line.every((value) => value === 0 || value === 1));
  return isOrdinary ? undefined : { summary, others };
}

/**
 * Which totals become doubts. A part whose size A⁺ decides has "none". Those that are sure are left
 * out, unless they are the ones to doubt.
 */
type Doubted = "none" | "sure" | "unsure";

export function markTotals(guess: Guess, doubted: Doubted): void {
  for (const axis of AXES) markAlong(guess, axis, doubted);
}

/** The lines that are named like totals or that match the others, each with its match. */
function suspectsAlong(
  guess: Guess,
  axis: Axis,
  crossing: readonly number[],
): Map<number, Match | undefined> {
  const lines = linesOf(guess, axis, "values");
  const labels = namingCells(guess, axis, lines);
  const known = new Map<number, number[]>();
  const valuesOf: Values = (line) => {
    const cells = known.has(line) ? [] : crossing.map((other) => cellOn(guess, axis, line, other));
    const values = known.get(line) ?? cells.map((cell) => (cell.text ? numberOrNaN(cell) : 0));
    known.set(line, values);
    return values;
  };
  const stemOf = (at: number): string | undefined => labels[at]?.text.replace(/\d+/g, "#");
  const ofB = linesOf(guess, axis, "b");
  const suspects = new Map<number, Match | undefined>();
  let [groupStart, named] = [0, 0];
  for (const [at, line] of lines.entries()) {
    const isNamed = HOLDS_TOTAL.test(labels[at].text);
    // In x1, x2, x3 the last is one more of the same.
    const isLast = at >= lines.length - MOST_UNNAMED && stemOf(at) !== stemOf(at - 1);
    if (guess.chosen[axis].has(line) || !(isNamed || isLast)) continue;
    // A subtotal is of the lines since the last one. Any other total is of all the lines.
    const groups = isNamed && at - groupStart < 100 ? [lines.slice(groupStart, at)] : [];
    if (isLast || named++ < MOST_NAMED) {
      const before = lines.slice(0, at).filter((other) => !suspects.has(other));
      groups.unshift(before, [...before, ...ofB.filter((other) => isNamed || other < line)]);
      if (isNamed) groups.push(lines.slice(at + 1));
    }
    const match = groups
      .map((others) => matchOf(valuesOf(line), others, valuesOf, isNamed))
      .find(Boolean);
    if (!match && !namesTotal(labels[at])) continue;
    suspects.set(line, match);
    groupStart = at + 1;
  }
  return suspects;
}

function markAlong(guess: Guess, axis: Axis, doubted: Doubted): void {
  if (!guess[across(axis)].includes("names")) return;
  const [lines, others] = [linesOf(guess, axis, "values"), linesOf(guess, across(axis), "values")];
  // A few cells are evidence enough, and a large table is not read twice.
  const crossing = namingCells(guess, across(axis), others.slice(0, 20)).flatMap((label, at) =>
    namesTotal(label) ? [] : others[at],
  );
  const suspects = suspectsAlong(guess, axis, crossing);
  const labels = namingCells(guess, axis, [...suspects.keys()]);
  const lastPlain = lines.findLast((line) => !suspects.has(line)) ?? -1;
  for (const [at, [line, match]] of [...suspects].entries()) {
    const label = labels[at];
    const isNamed = HOLDS_TOTAL.test(label.text);
    // Amid the others, "Average" may stand between "Low" and "High".
    const isPlaced =
      line > lastPlain || (isNamed && (match || line === lines[0] || /tota/i.test(label.text)));
    if (!isPlaced || (doubted === "sure" && !namesTotal(label))) continue;
    const areNoDegrees =
      doubted !== "none" &&
      crossing.length > 2 &&
      crossing.some((each) => isNoDegree(cellOn(guess, axis, line, each)));
    // "Max load" may happen to be the greatest, but "Total load" is not the sum by chance.
    const isSureName =
      isNamed && (namesTotal(label) || !/\s/.test(label.text) || match?.summary === "sum");
    const isSure = match && (areNoDegrees || isSureName);
    const evidence = match ? `is the ${match.summary} of the others` : "is named like a total";
    if (doubted !== (isSure ? "sure" : "unsure")) {
      if (isSure) leaveOut(guess, axis, line, evidence);
    } else if (guess.doubts.length < MOST_NAMED)
      doubt(guess, axis, line, evidence, match, crossing.length);
  }
  // What follows a total, such as a row "SD" under "Mean", is more likely another summary.
  const total = lines.findLast((line) => guess[axis][line] === "skipped") ?? -1;
  const after = lines.filter(
    (line) => line > total && !suspects.has(line) && !guess.chosen[axis].has(line),
  );
  if (
    doubted === "unsure" &&
    total > lines[0] &&
    after.length > 0 &&
    after.length <= MOST_UNNAMED &&
    !/^sub/i.test(namingCells(guess, axis, [total])[0].text)
  )
    doubt(guess, axis, after[0], "follows a total", undefined, crossing.length);
}

const wordFor = (guess: Guess, axis: Axis): "variable" | "equation" =>
  axis === axisOfVariables(guess) ? "variable" : "equation";

function leaveOut(guess: Guess, axis: Axis, line: number, evidence: string): void {
  guess[axis][line] = "skipped";
  guess.needsRoles = true;
  if (guess.warnings.length >= MOST_NAMED) return;
  const flag = roleFlag(nameOfLine(guess, axis, line), wordFor(guess, axis));
  guess.warnings.push(
    `${guess.table.source}: left out ${describeLine(guess, axis, line)}, which ${evidence}. To keep it, give ${flag}.`,
  );
}

function doubt(
  guess: Guess,
  axis: Axis,
  line: number,
  evidence: string,
  match: Match | undefined,
  cells: number,
): void {
  const [name, word] = [nameOfLine(guess, axis, line), wordFor(guess, axis)];
  const [label] = namingCells(guess, axis, [line]);
  const cause = `found ${describeLine(guess, axis, line)}, which ${evidence}. If it is no ${word}, give ${skipFlag(name)}. Otherwise give ${roleFlag(name, word)}`;
  const part = word === "variable" ? "c" : "b";
  const own = guess[across(axis)].indexOf(part);
  // A cost or a right side of its own, which is not such a total too, shows that the line is meant.
  const isSettledBy = (all: Fields): boolean => {
    const lines = linesOf(guess, axis, "values");
    const entries = (all[part] ?? []).map(Number);
    if (entries.length !== lines.length) return part === "b" && !all.b;
    const entry = entries[lines.indexOf(line)];
    if (!match) return (part === "c" || own < 0) && Math.abs(sum(entries) - 2 * entry) > ROUNDING;
    const summed = new Set(match.others);
    const others = entries.filter((_, at) => summed.has(lines[at]));
    if (others.length === 0) return false;
    const isTotal = Math.abs(SUMMARIES[match.summary](others) - entry) < ROUNDING;
    return !isTotal && (part === "c" || own < 0 || cells < CONVINCING_CELLS);
  };
  const cannotBeMeant =
    (own >= 0 && !cellOn(guess, axis, line, own).text) ||
    guess[across(axis)].some(
      (role, other) =>
        (role === "values" || role === "b") && isNoDegree(cellOn(guess, axis, line, other)),
    );
  guess.doubts.unshift({
    error: errorAt(guess.table, label, cause),
    isSettledBy: cannotBeMeant ? undefined : isSettledBy,
    proposal: { axis, lines: [line], role: "skipped" },
  });
}

// Two ways to draw a system that has a solution. Neither may change its draws, since people cite seeds.
import { COMPOSITIONS, type CompositionName, termsOf } from "../operators/compositions.ts";
import type { TNorm } from "../operators/tnorms/tnorm.ts";
import { type Random, times } from "./random.ts";

export interface SystemPlan {
  readonly composition: CompositionName;
  readonly tnorm: TNorm;
  readonly rows: number;
  readonly columns: number;
  readonly isBipolar: boolean;
}

export interface DrawnSystem {
  readonly aPlus: number[][];
  readonly aMinus?: number[][];
  readonly b: number[];
}

/**
 * How far a cell's term has gone towards meeting its row, from 0 to 1, when its argument has gone `y`
 * of the way. That is the term itself in a max composition, and 1 − the term at 1 − y in a min one.
 */
function strengthOf({ composition, tnorm }: SystemPlan): (a: number, y: number) => number {
  const [{ value }] = termsOf(composition, tnorm, "standard");
  return COMPOSITIONS[composition].neutral === 1 ? (a, y) => value(1 - a, y) : value;
}

export const randomMatrix = (random: Random, rows: number, columns: number): number[][] =>
  times(rows, () => times(columns, () => random.decimal(0, 1)));

/** Dense equations, with b computed from a hidden x between `least` and `most`. */
export function plantedSystem(
  random: Random,
  plan: SystemPlan,
  [least, most] = [0, 1],
): DrawnSystem {
  const { rows, columns, isBipolar } = plan;
  const strength = strengthOf(plan);
  const y = times(columns, () => random.decimal(least, most));
  const [aPlus, aMinus] = times(2, () => randomMatrix(random, rows, columns));
  const b = times(rows, (i) => {
    const side = y.reduce(
      (peak, at, j) =>
        Math.max(peak, strength(aPlus[i][j], at), isBipolar ? strength(aMinus[i][j], 1 - at) : 0),
      0,
    );
    return COMPOSITIONS[plan.composition].isLeast ? 1 - side : side;
  });
  return { aPlus, ...(isBipolar && { aMinus }), b };
}

/** 1 − 0.7 is 0.30000000000000004 in doubles. */
const complement = (decimal: number): number => Math.round(100 - 100 * decimal) / 100;

/** How a composition writes a row of a given strength, from 0.05 to 0.5. */
interface RowKind {
  b(level: number): number;
  /** The cell that just meets the row when its argument has gone as far as `end`. */
  meeting(tnorm: TNorm, level: number, end: number): number;
  /** A cell that cannot meet the row, from one that is under `level`. */
  idle(weak: number): number;
}

const ROW_KINDS: Record<CompositionName, RowKind> = {
  "max-t": {
    b: (level) => level,
    meeting: (tnorm, level, end) => tnorm.lastAtMost(end, level),
    idle: (weak) => weak,
  },
  "min-s": {
    b: complement,
    meeting: (tnorm, level, end) => 1 - tnorm.lastAtMost(end, level),
    idle: complement,
  },
  "min-implication": {
    b: complement,
    meeting: (tnorm, level, end) => tnorm.lastAtMost(complement(level), complement(end)),
    idle: () => 0,
  },
  "max-average": {
    b: (level) => (1 + level) / 2,
    meeting: (_, level, end) => Math.round(100 * (1 + level - end)) / 100,
    idle: (weak) => weak,
  },
};

/** A cell that gives its argument as its term does so under every t-norm. Such rows all have this level. */
const PLAIN_LEVEL = 0.8;

/**
 * Equations that share roots, which is what makes a system hard. Each variable has two ends, and each
 * row has between `fewest` and `most` cells that meet it just at an end of their variable. In a
 * bipolar system, `minusShare` of those are in A⁻.
 */
export function tiedSystem(
  random: Random,
  plan: SystemPlan,
  [fewest, most] = [3, 5],
  minusShare = 0.33,
): DrawnSystem {
  const { composition, tnorm, rows, columns, isBipolar } = plan;
  const [kind, strength] = [ROW_KINDS[composition], strengthOf(plan)];
  const { isLeast, neutral } = COMPOSITIONS[composition];
  const drawSide = (): number => Number(random.next() < minusShare && isBipolar);
  const ends = times(columns, () => times(2, () => random.decimal(0.55, 0.95)));
  const levels = times(rows, () => random.integer(1, 10) / 20);
  const sides = times(2, () =>
    levels.map((level) => times(columns, () => kind.idle(random.decimal(0, level - 0.01)))),
  );
  const hidden = times(columns, drawSide);
  const meeting: [side: number, row: number, column: number][] = [];
  let b = levels.map(kind.b);
  let isExact = true;
  for (const [i, level] of levels.entries()) {
    for (const [at, j] of random
      .sample(columns, Math.min(columns, random.integer(fewest, most)))
      .entries()) {
      // The first cell agrees with a hidden solution, so that there is one.
      const side = at === 0 ? hidden[j] : drawSide();
      const cell = kind.meeting(tnorm, level, ends[j][side]);
      sides[side][i][j] = cell;
      meeting.push([side, i, j]);
      isExact &&=
        cell >= 0 &&
        cell <= 1 &&
        Math.abs(strength(cell, ends[j][side]) - (isLeast ? 1 - b[i] : b[i])) < 1e-12;
    }
  }
  // A term that jumps, or is very steep or flat, has no cell for some ends.
  if (!isExact) {
    b = b.map(() => (isLeast ? complement(PLAIN_LEVEL) : PLAIN_LEVEL));
    for (const [side, i, j] of meeting) sides[side][i][j] = neutral === 1 ? 0 : 1;
  }
  return { aPlus: sides[0], ...(isBipolar && { aMinus: sides[1] }), b };
}

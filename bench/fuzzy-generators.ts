// Systems like those that users bring. Most are drawn as `generate` draws them, with settings of their own.
import {
  plantedSystem,
  randomMatrix,
  readTNorm,
  type SystemPlan,
  tiedSystem,
} from "../src/core/host.ts";
import type { Problem, TNormSpec } from "../src/index.ts";
import { type Random, times } from "./random.ts";

const planOf = (spec: TNormSpec, rows: number, columns: number, isBipolar = true): SystemPlan => ({
  composition: "max-t",
  tnorm: readTNorm(spec, "tnorm").tnorm,
  rows,
  columns,
  isBipolar,
});

export const YAGER: TNormSpec = { family: "yager", parameter: 2 };

/** Dense equations, with b computed from a known x. */
export function planted(
  random: Random,
  spec: TNormSpec,
  rows: number,
  columns: number,
  [least, most] = [0, 1],
  isBipolar = true,
): Problem & { b: number[] } {
  const system = plantedSystem(random, planOf(spec, rows, columns, isBipolar), [least, most]);
  return { tnorm: spec, ...system, c: times(columns, () => random.decimal(-9, 9)) };
}

/** A planted system with a band around each right side. */
export function interval(random: Random, spec: TNormSpec, rows: number, columns: number): Problem {
  const problem = planted(random, spec, rows, columns, [0.2, 0.8]);
  const band = (side: number): number[] =>
    [-6, 6].map((shift) => (Math.round(side * 100) + shift) / 100);
  return { ...problem, b: problem.b.map(band) };
}

/** Unipolar rows that only have to be reached: each variable has dozens of levels. */
export function atLeast(
  random: Random,
  tnorm: TNormSpec,
  rows: number,
  columns: number,
  cheapest = 1,
): Problem {
  const aPlus = randomMatrix(random, rows, columns);
  const b = aPlus.map((row) => Math.min(Math.max(...row), random.decimal(0.3, 0.8)));
  return { tnorm, aPlus, b, relation: ">=", c: times(columns, () => random.decimal(cheapest, 9)) };
}

/** Equations that share roots: several cells of each row are met at an end of their interval. */
export function tied(random: Random, spec: TNormSpec, rows: number, columns: number): Problem {
  const system = tiedSystem(random, planOf(spec, rows, columns));
  return { tnorm: spec, ...system, c: times(columns, () => random.decimal(1, 9)) };
}

/** Max-min equations on a coarse grid, in which many cells equal their right side. */
export function maxMin(random: Random, rows: number, columns: number): Problem {
  const b = times(rows, () => random.integer(5, 18) / 20);
  const cell = (side: number, share: number): number =>
    random.next() < share ? side : random.integer(0, Math.round(side * 20) - 1) / 20;
  const aPlus = b.map((side) => times(columns, () => cell(side, 0.04)));
  const aMinus = b.map((side) => times(columns, () => cell(side, 0.002)));
  for (const [i, row] of aPlus.entries()) row[random.integer(0, columns - 1)] = b[i];
  return { tnorm: "minimum", aPlus, aMinus, b, c: times(columns, () => random.decimal(0.5, 9)) };
}

const SIZE = 200;

/** One of each kind, at 200×200. */
export const SYSTEMS_200: Record<string, (random: Random) => Problem> = {
  "planted, product": (random) => planted(random, "product", SIZE, SIZE),
  "planted, minimum": (random) => planted(random, "minimum", SIZE, SIZE),
  "planted, Yager 2": (random) => planted(random, YAGER, SIZE, SIZE),
  "tied, product": (random) => tied(random, "product", SIZE, SIZE),
  "max-min, coarse": (random) => maxMin(random, SIZE, SIZE),
  "bands, product": (random) => interval(random, "product", SIZE, SIZE),
  "at least, product": (random) => atLeast(random, "product", SIZE, SIZE),
};

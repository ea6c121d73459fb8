// The problems on which solvers are compared: generated from a seed, or read from a folder.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Matrix, Problem } from "../src/index.ts";
import {
  cellMapping,
  inductiveInference,
  johnsonCover,
  oddRing,
  pigeonhole,
  primeCover,
  randomSat,
  setCover,
  sparseCover,
  steinerCover,
  vertexCover,
} from "./clause-generators.ts";
import { atLeast, interval, maxMin, tied, YAGER } from "./fuzzy-generators.ts";
import { Random } from "./random.ts";

export interface Entry {
  readonly name: string;
  readonly family: string;
  readonly problem: Problem;
  readonly expected?: { readonly status: string; readonly objective?: number };
}

const FRANK = { family: "frank", parameter: 5 };

const bitCount = (bits: number): number => bits.toString(2).replaceAll("0", "").length;

/** The first problem of each family is its smallest. */
const GENERATORS: Record<string, Record<string, (random: Random) => Problem>> = {
  circuits: {
    "primes-8": (random) => primeCover(random, 8, 0.7),
    "primes-9": (random) => primeCover(random, 9, 0.65),
    "mapping-60": (random) => cellMapping(random, 60),
    "mapping-80": (random) => cellMapping(random, 80),
    "sparse-cover-1890x2600": (random) => sparseCover(random, 1890, 2600, 12),
  },
  clauses: {
    "sat-100": (random) => randomSat(random, 100, 4.26),
    "sat-150": (random) => randomSat(random, 150, 4.26),
    "fewest-ones-100": (random) => randomSat(random, 100, 3, 1),
    "pigeonhole-9": () => pigeonhole(9),
    "inference-8": (random) => inductiveInference(random, 8, 8, 7),
  },
  "fuzzy-equations": {
    "tied-product-250x80": (random) => tied(random, "product", 250, 80),
    "tied-yager-350x100": (random) => tied(random, YAGER, 350, 100),
    "tied-frank-400x130": (random) => tied(random, FRANK, 400, 130),
    "max-min-200x160": (random) => maxMin(random, 200, 160),
  },
  "fuzzy-inequalities": {
    "at-least-product-50x50": (random) => atLeast(random, "product", 50, 50),
    "at-least-einstein-100x80": (random) => atLeast(random, "einstein", 100, 80),
    "at-least-yager-120x90": (random) => atLeast(random, YAGER, 120, 90),
    "interval-product-150x100": (random) => interval(random, "product", 150, 100),
  },
  "set-cover": {
    "cover-200x1000": (random) => setCover(random, 200, 1000, 20, 100),
    "cover-200x1000-wide": (random) => setCover(random, 200, 1000, 50, 100),
    "cover-300x3000": (random) => setCover(random, 300, 3000, 60, 100),
    "cover-50x400-unit": (random) => setCover(random, 50, 400, 80, 1),
    "odd-ring-1501": () => oddRing(1501),
  },
  symmetric: {
    "steiner-27": () => steinerCover(9),
    "steiner-33": () => steinerCover(11),
    "hamming-6-4": () => vertexCover(64, (from, to) => bitCount(from ^ to) < 4),
    "vertex-cover-90": (random) => vertexCover(90, () => random.next() < 0.25),
    "johnson-16": () => johnsonCover(16),
  },
};

export function generatedSuite(seed: number): Entry[] {
  return Object.entries(GENERATORS).flatMap(([family, generators]) =>
    Object.entries(generators).map(([name, make]) => ({
      name,
      family,
      problem: make(new Random(seed)),
    })),
  );
}

export const firstOfEachFamily = (entries: readonly Entry[]): Entry[] =>
  entries.filter(({ family }, at) => entries.findIndex((entry) => entry.family === family) === at);

/** Each JSON file holds one Entry. */
export function folderSuite(folder: string): Entry[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith(".json"))
    .map((file): Entry => JSON.parse(readFileSync(join(folder, file), "utf8")))
    .sort((left, right) => left.family.localeCompare(right.family));
}

/** The same problem with its rows and columns in another order. */
export function shuffled(problem: Problem, random: Random): Problem {
  const { aPlus, aMinus, b, c, relation } = problem;
  const columnCount = "columns" in aPlus ? aPlus.columns : aPlus[0].length;
  const rows = random.sample(b.length, b.length);
  const columns = random.sample(columnCount, columnCount);
  function move<T>(items: readonly T[], places: readonly number[]): T[] {
    const moved = [...items];
    for (const [at, item] of items.entries()) moved[places[at]] = item;
    return moved;
  }
  const shuffle = (matrix: Matrix): Matrix =>
    "columns" in matrix
      ? { ...matrix, entries: matrix.entries.map(([i, j, value]) => [rows[i], columns[j], value]) }
      : move(
          matrix.map((row) => move(row, columns)),
          rows,
        );
  return {
    ...problem,
    aPlus: shuffle(aPlus),
    aMinus: aMinus && shuffle(aMinus),
    b: move(b, rows),
    c: c && move(c, columns),
    relation: typeof relation === "object" ? move(relation, rows) : relation,
  };
}

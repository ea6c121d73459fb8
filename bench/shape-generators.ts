// Systems that are extreme in one way each, so that any loop of quadratic cost shows up.
import type { Problem } from "../src/index.ts";
import { Random, times } from "./random.ts";

export interface Variant {
  readonly bipolar: boolean;
  readonly solvable: boolean;
}

/** A variable, and 1 for its term of A⁻. The coefficient is 1 unless it is given. */
type Term = readonly [column: number, side: number, value?: number];

interface Row {
  readonly terms: readonly Term[];
  readonly b: number | readonly [number, number];
}

/** Makes a system whose longer dimension is at most `size`. */
export type ShapeMaker = (size: number, variant: Variant) => Problem;

function problemOf(columns: number, rows: readonly Row[], c: readonly number[]): Problem {
  const entries: number[][][] = [[], []];
  for (const [row, { terms }] of rows.entries()) {
    for (const [column, side, value = 1] of terms) entries[side].push([row, column, value]);
  }
  const [aPlus, aMinus] = entries.map((list) => ({ rows: rows.length, columns, entries: list }));
  const b = rows.map((row) => row.b);
  return { tnorm: "product", aPlus, ...(entries[1].length > 0 && { aMinus }), b, c };
}

function costs(columns: number): number[] {
  const random = new Random(2);
  return times(columns, () => random.integer(1, 100));
}

/** No x meets both a term of A⁺ and its term of A⁻ here, so this is a clause. */
const clause = (...terms: Term[]): Row => ({ terms, b: [0.8, 1] });

/** Keeps some terms too low to meet any other row. */
const cap = (...terms: Term[]): Row => ({ terms, b: [0, 0.1] });

/** Twelve variables, each with as many levels as it has terms. */
const long: ShapeMaker = (size, { bipolar, solvable }) => {
  const random = new Random(1);
  const columns = Math.min(12, size);
  const rows = times(size - 2, (): Row => {
    // The first term is of A⁺, so x = 1 is a solution.
    const terms = random
      .sample(columns, 3)
      .map((column, at): Term => [column, bipolar && at > 0 ? random.integer(0, 1) : 0]);
    return { terms, b: [0.55 + 0.4 * random.next(), 1] };
  });
  if (!solvable) {
    const all = (side: number): Term[] => times(columns, (column) => [column, side]);
    // All variables but two are then near one half, which is too little for any row.
    if (bipolar)
      rows.push(...[0, 1].map((side): Row => ({ terms: all(side).slice(2), b: [0, 0.54] })));
    else rows.push(cap(...all(0)));
  }
  return problemOf(columns, rows, costs(columns));
};

/** Four equations, each over about half of the variables, with coefficients that all differ. */
const wide: ShapeMaker = (size, { bipolar, solvable }) => {
  const random = new Random(1);
  const rows = times(4, (row): Row => {
    const columns = times(size, (column) => column).filter(
      (column) => column === row || random.next() < 0.5,
    );
    const side = bipolar ? row % 2 : 0;
    const terms = columns.map((column): Term => [column, side, 0.9 + 0.1 * random.next()]);
    return { terms, b: [0.6 + 0.05 * row, 1] };
  });
  if (!solvable) rows.push(cap(...rows[0].terms));
  return problemOf(size, rows, costs(size));
};

/** Every row has the hub and a leaf of its own. */
const star: ShapeMaker = (size, { bipolar, solvable }) => {
  const leaves = size - 2;
  const rows = times(leaves, (leaf) => clause([0, bipolar ? leaf % 2 : 0], [leaf + 1, 0]));
  if (!solvable) rows.push(bipolar ? cap([1, 0], [2, 0]) : cap([0, 0], [leaves, 0]));
  // The hub costs about what its leaves do, so that neither choice is obvious.
  return problemOf(leaves + 1, rows, costs(leaves + 1).with(0, 25 * leaves));
};

/** A star with two hubs, whose rows each ask for a value of their own: a level for every leaf. */
const ladder: ShapeMaker = (size, { bipolar, solvable }) => {
  const leaves = size - 2;
  const rows = times(leaves, (leaf): Row => {
    const terms: Term[] = [
      [0, 0],
      [1, bipolar ? 1 : 0],
      [leaf + 2, 0],
    ];
    return { terms, b: [0.15 + (0.8 * leaf) / leaves, 1] };
  });
  if (!solvable) rows.push(cap(...rows[leaves - 1].terms));
  return problemOf(
    size,
    rows,
    times(size, (column) => (column < 2 ? size / 2 : 1)),
  );
};

/** If bipolar, each variable implies the next, and the conflict is the whole chain. */
const chain: ShapeMaker = (size, { bipolar, solvable }) => {
  const last = size - 2;
  const rows = times(last, (at) => clause([at, bipolar ? 1 : 0], [at + 1, 0]));
  if (bipolar) rows.push(solvable ? clause([0, 0], [last >> 1, 0]) : clause([0, 0]));
  if (!solvable) rows.push(bipolar ? clause([last, 1]) : cap([last - 1, 0], [last, 0]));
  return problemOf(last + 1, rows, costs(last + 1));
};

/** If bipolar, neighbours must differ, which they can only on a ring of even length. */
const ring: ShapeMaker = (size, { bipolar, solvable }) => {
  const length = bipolar ? 2 * Math.floor((size + 2) / 4) - (solvable ? 2 : 1) : size - 1;
  const columns = Math.max(2, length);
  const edges = (side: number): Row[] =>
    times(columns, (at) => clause([at, side], [(at + 1) % columns, side]));
  const rows = bipolar ? [...edges(0), ...edges(1)] : edges(0);
  if (!bipolar && !solvable) rows.push(cap([0, 0], [columns - 1, 0]));
  return problemOf(columns, rows, costs(columns));
};

/** Two equations in which every coefficient and every cost is 1, so that everything ties. */
const allEqual: ShapeMaker = (size, { bipolar, solvable }) => {
  const ones = times(size, () => 1);
  const b = bipolar ? [0.7, solvable ? 0.7 : 0.9] : [0.3, solvable ? 0.3 : 0.5];
  const matrix = [ones, ones];
  return { tnorm: "product", aPlus: matrix, ...(bipolar && { aMinus: matrix }), b, c: ones };
};

export const SHAPES = { long, wide, star, ladder, chain, ring, "all-equal": allEqual } as const;

export const VARIANTS: Readonly<Record<string, Variant>> = {
  "unipolar solvable": { bipolar: false, solvable: true },
  "unipolar infeasible": { bipolar: false, solvable: false },
  "bipolar solvable": { bipolar: true, solvable: true },
  "bipolar infeasible": { bipolar: true, solvable: false },
};

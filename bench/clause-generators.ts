// Classic 0-1 problems, written as bipolar systems.
import type { Problem, SparseMatrix } from "../src/index.ts";
import { type Random, times } from "./random.ts";

/** A literal ±(j + 1) asks for xⱼ = 1 or xⱼ = 0. */
export function fromClauses(clauses: readonly number[][], c: number[]): Problem {
  const side = (sign: number): SparseMatrix => ({
    rows: clauses.length,
    columns: c.length,
    entries: clauses.flatMap((clause, i) =>
      clause
        .map((literal) => literal * sign - 1)
        .filter((j) => j >= 0)
        .sort((left, right) => left - right)
        .map((j) => [i, j, 0.5]),
    ),
  });
  return { tnorm: "product", aPlus: side(1), aMinus: side(-1), b: clauses.map(() => 0.5), c };
}

const ones = (length: number): number[] => times(length, () => 1);

export function setCover(
  random: Random,
  rows: number,
  columns: number,
  width: number,
  dearest: number,
): Problem {
  const clauses = times(rows, () => random.sample(columns, width).map((j) => j + 1));
  return fromClauses(
    clauses,
    times(columns, () => random.integer(1, dearest)),
  );
}

/** Two-level logic minimisation: cover a random function's minterms with the fewest primes. */
export function primeCover(random: Random, inputs: number, density: number): Problem {
  const isOn = times(2 ** inputs, () => random.next() < density);
  const minterms = [...isOn.keys()].filter((point) => isOn[point]);
  // A cube is a point and the inputs that are free in it, whose bits in the point are 0.
  const key = (point: number, free: number): number => free * 2 ** inputs + (point & ~free);
  const cubes = new Map(minterms.map((point) => [key(point, 0), [point, 0]]));
  const primes: number[][] = [];
  for (const [point, free] of cubes.values()) {
    const widenings = times(inputs, (input) => 1 << input).filter(
      (bit) => !(free & bit) && cubes.has(key(point ^ bit, free)),
    );
    for (const bit of widenings) cubes.set(key(point, free | bit), [point & ~bit, free | bit]);
    if (widenings.length === 0) primes.push([point, free]);
  }
  const clauses = minterms.map((minterm) =>
    primes.flatMap(([point, free], j) => ((minterm & ~free) === point ? [j + 1] : [])),
  );
  return fromClauses(clauses, ones(primes.length));
}

/** Technology mapping: a cell that computes a signal needs cells for the signals that it reads. */
export function cellMapping(random: Random, signals: number): Problem {
  const cellsOf = (signal: number): number[] => times(4, (option) => 4 * signal + option + 1);
  const clauses = times(Math.ceil(signals / 5), (output) => cellsOf(signals - 1 - output));
  for (let signal = 12; signal < signals; signal++) {
    for (const cell of cellsOf(signal)) {
      for (const back of random.sample(Math.min(signal, 40), random.integer(1, 2))) {
        clauses.push([-cell, ...cellsOf(signal - 1 - back)]);
      }
    }
  }
  return fromClauses(
    clauses,
    times(4 * signals, () => random.integer(16, 60)),
  );
}

export function randomSat(random: Random, variables: number, ratio: number, cost = 0): Problem {
  const clause = (): number[] =>
    random.sample(variables, 3).map((j) => (random.next() < 0.5 ? j + 1 : -j - 1));
  return fromClauses(
    times(Math.round(variables * ratio), clause),
    times(variables, () => cost),
  );
}

export function pigeonhole(holes: number): Problem {
  const sits = (pigeon: number, hole: number): number => pigeon * holes + hole + 1;
  const clauses = times(holes + 1, (pigeon) => times(holes, (hole) => sits(pigeon, hole)));
  for (let hole = 0; hole < holes; hole++) {
    for (let pigeon = 0; pigeon <= holes; pigeon++) {
      for (let other = 0; other < pigeon; other++)
        clauses.push([-sits(pigeon, hole), -sits(other, hole)]);
    }
  }
  return fromClauses(
    clauses,
    times(holes * (holes + 1), () => 0),
  );
}

export function vertexCover(
  vertices: number,
  isEdge: (from: number, to: number) => boolean,
): Problem {
  const pairs = times(vertices, (from) => times(from, (to) => [to + 1, from + 1])).flat();
  return fromClauses(
    pairs.filter(([to, from]) => isEdge(from - 1, to - 1)),
    ones(vertices),
  );
}

/** The fewest points that meet every triple of Bose's Steiner system on 3 × order points. */
export function steinerCover(order: number): Problem {
  const point = (x: number, layer: number): number => 3 * x + (layer % 3) + 1;
  const triples = times(order, (x) => times(3, (layer) => point(x, layer)));
  for (let x = 0; x < order; x++) {
    for (let y = 0; y < x; y++) {
      const middle = ((x + y) * ((order + 1) / 2)) % order;
      for (let layer = 0; layer < 3; layer++) {
        triples.push([point(x, layer), point(y, layer), point(middle, layer + 1)]);
      }
    }
  }
  return fromClauses(triples, ones(3 * order));
}

/** The complement of DIMACS's johnsonN-2-4: pairs of points, joined if they share one. */
export function johnsonCover(points: number): Problem {
  const pairs = times(points, (high) => times(high, (low) => [low, high])).flat();
  return vertexCover(pairs.length, (from, to) =>
    pairs[from].some((end) => pairs[to].includes(end)),
  );
}

/** Each row joins two neighbours. With an odd length the relaxation is all halves, and all tight. */
export function oddRing(length: number): Problem {
  return fromClauses(
    times(length, (j) => [j + 1, ((j + 1) % length) + 1]),
    times(length, (j) => (10 + (j % 3)) / 10),
  );
}

/**
 * Like the prime tables of large PLAs: unit costs, about five cells in a column, and a large basis
 * with a tight bound. A hidden cover has a column for every seventh row, and no column meets two of
 * those rows, so the cover is optimal. Random columns alone would leave a gap that nobody closes.
 */
export function sparseCover(random: Random, rows: number, columns: number, reach: number): Problem {
  const hidden = Math.floor(rows / 7);
  const names = random.sample(columns, columns).map((j) => j + 1);
  const clauses = times(rows, (i) => new Set([names[i % hidden]]));
  for (const [j, name] of names.entries()) {
    if (j < hidden) continue;
    clauses[j % hidden].add(name);
    // Primes overlap with their neighbours, which keeps the factors of a basis sparse.
    for (let more = random.integer(2, 6); more > 0; more--) {
      const neighbour = (j + hidden + random.integer(-reach, reach)) % hidden;
      clauses[neighbour + hidden * random.integer(1, 6)].add(name);
    }
  }
  return fromClauses(
    random.sample(rows, rows).map((i) => [...clauses[i]]),
    ones(columns),
  );
}

/** The shortest partial assignment that satisfies the clauses: a column for each literal. */
function fewestLiterals(clauses: readonly number[][], variables: number): Problem {
  const column = (literal: number): number => (literal > 0 ? 2 * literal - 1 : -2 * literal);
  const notBoth = times(variables, (j) => [-column(j + 1), -column(-j - 1)]);
  return fromClauses(
    [...clauses.map((clause) => clause.map(column)), ...notBoth],
    ones(2 * variables),
  );
}

/** Like DIMACS's ii8: find a sum of six products that agrees with examples of a hidden function. */
export function inductiveInference(
  random: Random,
  inputs: number,
  positives: number,
  negatives: number,
): Problem {
  const terms = 6;
  const bit = (point: number, input: number): number => (point >> input) & 1;
  const hidden = times(3, () => ({
    read: random.sample(inputs, 3),
    wanted: random.integer(0, 2 ** inputs - 1),
  }));
  const isOn = (point: number): boolean =>
    hidden.some(({ read, wanted }) => read.every((input) => bit(point ^ wanted, input) === 0));
  const points = random.sample(2 ** inputs, 2 ** inputs);
  const allows = (term: number, input: number, value: number): number =>
    2 * (term * inputs + input) + value + 1;
  const accepts = (term: number, point: number): number[] =>
    times(inputs, (input) => allows(term, input, bit(point, input)));
  const clauses = times(terms * inputs, (at) => [2 * at + 1, 2 * at + 2]);
  for (const point of points.filter((other) => !isOn(other)).slice(0, negatives)) {
    clauses.push(...times(terms, (term) => accepts(term, point).map((literal) => -literal)));
  }
  let variables = 2 * terms * inputs;
  for (const point of points.filter(isOn).slice(0, positives)) {
    const choices = times(terms, () => ++variables);
    clauses.push(choices);
    for (const [term, choice] of choices.entries()) {
      clauses.push(...accepts(term, point).map((literal) => [literal, -choice]));
    }
  }
  return fewestLiterals(clauses, variables);
}

// A solver that tries every combination of roots. Shares no code with src, and is sound only for
// well-conditioned t-norms.
import { rangeOf } from "./textbook.ts";

const norm = (u, w, p) => (u ** p + w ** p) ** (1 / p);

const FORMULAS = {
  product: (a, x) => a * x,
  einstein: (a, x) => (a * x) / (2 - a - x + a * x),
  lukasiewicz: (a, x) => a + x - 1,
  frank: (a, x, s) => Math.log(1 + ((s ** a - 1) * (s ** x - 1)) / (s - 1)) / Math.log(s),
  yager: (a, x, p) => 1 - norm(1 - a, 1 - x, p),
  hamacher: (a, x, p) => (a * x) / (p + (1 - p) * (a + x - a * x)),
  dombi: (a, x, p) => 1 / (1 + norm(1 / a - 1, 1 / x - 1, p)),
  "schweizer-sklar": (a, x, p) => Math.max(0, a ** p + x ** p - 1) ** (1 / p),
  "sugeno-weber": (a, x, p) => (a + x - 1 + p * a * x) / (1 + p),
  "aczel-alsina": (a, x, p) => Math.exp(-norm(-Math.log(a), -Math.log(x), p)),
  minimum: (a, x) => Math.min(a, x),
  "dubois-prade": (a, x, p) => Math.min(a, x) * (Math.max(a, x) / Math.max(a, x, p)),
  "mayor-torrens": (a, x, p) => (a <= p && x <= p ? a + x - p : Math.min(a, x)),
};

export function plainT({ family, parameter }, a, x) {
  if (a === 0 || x === 0 || a === 1 || x === 1) return Math.min(a, x);
  return Math.max(0, Math.min(a, x, FORMULAS[family](a, x, parameter)));
}

const cellValue = ({ tnorm, aPlus, aMinus }, row, j, x) =>
  Math.max(plainT(tnorm, aPlus[row][j], x), plainT(tnorm, aMinus?.[row][j] ?? 0, 1 - x));

export const leftSide = (problem, row, x) =>
  Math.max(...x.map((value, j) => cellValue(problem, row, j, value)));

/** Where a test that holds at 0 stops holding. */
function boundary(holds) {
  let [from, to] = [0, 1];
  for (let step = 0; step < 60; step++) {
    const middle = (from + to) / 2;
    if (holds(middle)) from = middle;
    else to = middle;
  }
  return from;
}

/** Each x at which some term of a variable enters or leaves its row's range. */
export function breakpoints(problem, j) {
  const points = [0, 1];
  for (const row of problem.b.keys()) {
    const [low, high] = rangeOf(problem, row);
    for (const [side, a] of [problem.aPlus[row][j], problem.aMinus?.[row][j] ?? 0].entries()) {
      const term = (x) => plainT(problem.tnorm, a, x);
      const roots = [];
      if (a > high) roots.push(boundary((x) => term(x) <= high));
      if (a >= low && low > 0) roots.push(boundary((x) => term(x) < low));
      points.push(...roots.map((root) => (side ? 1 - root : root)));
    }
  }
  return [...new Set(points)].sort((left, right) => left - right);
}

/** The best objective, or null if there is no solution. */
export function bruteForce(problem) {
  const ranges = problem.b.map((_, row) => rangeOf(problem, row));
  const sign = problem.sense === "max" ? -1 : 1;
  // The least cost of meeting each set of rows with the variables so far.
  let costs = new Map([[0, 0]]);
  for (const j of problem.aPlus[0].keys()) {
    const next = new Map();
    for (const x of breakpoints(problem, j)) {
      const values = ranges.map((_, row) => cellValue(problem, row, j, x));
      if (values.some((value, row) => value > ranges[row][1] + 1e-11)) continue;
      const meets = values.reduce(
        (set, value, row) => (value >= ranges[row][0] - 1e-11 ? set | (1 << row) : set),
        0,
      );
      for (const [met, cost] of costs) {
        const total = cost + sign * (problem.c?.[j] ?? 0) * x;
        next.set(met | meets, Math.min(total, next.get(met | meets) ?? Infinity));
      }
    }
    costs = next;
  }
  const best = costs.get(2 ** ranges.length - 1);
  return best === undefined ? null : sign * best;
}

/** The problem with only some of its rows. */
export function withRows(problem, rows) {
  const pick = (list) => (Array.isArray(list) ? rows.map((row) => list[row]) : list);
  const { aPlus, aMinus, b, relation, names: _, ...rest } = problem;
  return {
    ...rest,
    aPlus: pick(aPlus),
    aMinus: pick(aMinus),
    b: pick(b),
    relation: pick(relation),
  };
}

// Compositions, negations and objectives straight from their definitions, and a solver that tries
// every point that can matter. Shares no code with src, and is sound only for mild parameters.
import { plainT } from "./brute-force.ts";
import { rangeOf } from "./textbook.ts";

/** Roots are sought with the finer margin at a jump, and then judged with the wider. */
const [SEEKING, JUDGING] = [2e-15, 5e-13];

function T(tnorm, a, x, atJump) {
  if (tnorm.family !== "nilpotent-minimum") return plainT(tnorm, a, x);
  return a + x > 1 + atJump ? Math.min(a, x) : 0;
}

/** Where a test that holds at 0 stops holding. */
function boundary(holds) {
  if (holds(1)) return 1;
  let [from, to] = [0, 1];
  for (let step = 0; step < 52; step++) {
    const middle = (from + to) / 2;
    if (holds(middle)) from = middle;
    else to = middle;
  }
  return from;
}

const TERMS = {
  "max-t": T,
  "min-s": (tnorm, a, x, atJump) => 1 - T(tnorm, 1 - a, 1 - x, atJump),
  "min-implication": (tnorm, a, x, atJump) =>
    a <= x + atJump ? 1 : boundary((z) => T(tnorm, a, z, SEEKING) <= x + SEEKING),
  "max-average": (_, a, x) => (a + x) / 2,
};

export function negate(negation = "standard", x) {
  if (negation === "standard") return 1 - x;
  if (negation === "product") return x <= JUDGING ? 1 : 0;
  const p = negation.parameter;
  return negation.family === "sugeno" ? (1 - x) / (1 + p * x) : (1 - x ** p) ** (1 / p);
}

export const isMinComposition = ({ composition = "max-t" }) => composition.startsWith("min");

/** A variable's terms in a row, as functions of it. */
function termsOf(
  { composition = "max-t", tnorm, negation, aPlus, aMinus },
  row,
  j,
  atJump = JUDGING,
) {
  const F = TERMS[composition];
  const plus = (x) => F(tnorm, aPlus[row][j], x, atJump);
  return aMinus ? [plus, (x) => F(tnorm, aMinus[row][j], negate(negation, x), atJump)] : [plus];
}

const extreme = (problem, values) => (isMinComposition(problem) ? Math.min : Math.max)(...values);

const cellValue = (problem, row, j, x) =>
  extreme(
    problem,
    termsOf(problem, row, j).map((term) => term(x)),
  );

export const leftSideOf = (problem, row, x) =>
  extreme(
    problem,
    x.map((value, j) => cellValue(problem, row, j, value)),
  );

/** How far x misses the rows. */
export const missOf = (problem, x) =>
  Math.max(
    0,
    ...problem.b.flatMap((_, row) => {
      const [[low, high], value] = [rangeOf(problem, row), leftSideOf(problem, row, x)];
      return [low - value, value - high];
    }),
  );

export const FORMULAS = {
  x: (x) => x,
  "c*x": (x, c) => c * x,
  "min(c, x)": (x, c) => Math.min(c, x),
  "c*x^2": (x, c) => c * x * x,
  "exp(c*x)": (x, c) => Math.exp(c * x),
  "sign(x)": (x) => Math.sign(x),
  "(x-c)^2": (x, c) => (x - c) ** 2,
  "abs(x-c)": (x, c) => Math.abs(x - c),
  "x*(c-x)": (x, c) => x * (c - x),
  "x^abs(c)": (x, c) => x ** Math.abs(c),
  "(x+0.1)^c": (x, c) => (x + 0.1) ** c,
};

export function objectiveOf({ objective = {}, c }, x) {
  const { combine = "sum", term = "c*x", denominator, constants } = objective;
  const dot = (weights, start) => x.reduce((sum, value, j) => sum + weights[j] * value, start);
  if (combine === "ratio") return dot(c, constants[0]) / dot(denominator, constants[1]);
  const terms = x.map((value, j) => FORMULAS[term](value, c[j]));
  if (combine === "sum") return terms.reduce((sum, value) => sum + value);
  return combine === "product"
    ? terms.reduce((all, value) => all * value)
    : Math[combine](...terms);
}

/** How far inside an open end the brute force stands. */
const INSIDE = 1e-8;

/** The values of one variable that can matter, each with the rows that it meets. Those that break a row are left out. */
export function candidatesOf(problem, j) {
  const ranges = problem.b.map((_, row) => rangeOf(problem, row));
  const c = problem.c?.[j] ?? 0;
  const points = [0, 1, c, c / 2].filter((x) => x >= 0 && x <= 1);
  const beside = [];
  for (const [row, range] of ranges.entries()) {
    for (const term of termsOf(problem, row, j, SEEKING)) {
      for (const level of new Set(range)) {
        for (const test of [(x) => term(x) <= level + 1e-13, (x) => term(x) < level - 1e-13]) {
          const atZero = test(0);
          const found = boundary((x) => test(x) === atZero);
          const short = Math.round(found * 1e4) / 1e4;
          const root = Math.abs(short - found) < 2e-11 ? short : found;
          points.push(root);
          const near = [Math.max(0, root - INSIDE), Math.min(1, root + INSIDE)];
          if (Math.abs(term(near[0]) - term(near[1])) > 0.01) beside.push(...near);
        }
      }
    }
  }
  const [allowed, reaching] = isMinComposition(problem) ? [0, 1] : [1, 0];
  const sign = isMinComposition(problem) ? -1 : 1;
  return [...new Set([...points, ...beside])].flatMap((x) => {
    const values = ranges.map((_, row) => cellValue(problem, row, j, x));
    const beyond = (row, end) => sign * (values[row] - ranges[row][end]);
    if (values.some((_, row) => beyond(row, allowed) > 2e-11)) return [];
    const meets = values.reduce(
      (set, _, row) => (beyond(row, reaching) >= -2e-11 ? set | (1 << row) : set),
      0,
    );
    return { x, meets, isBeside: !points.includes(x) };
  });
}

/** Every solution that is made of such values. */
export function solutionsOf(problem) {
  let partial = [{ x: [], meets: 0, isBeside: false }];
  for (const j of problem.aPlus[0].keys()) {
    const values = candidatesOf(problem, j);
    partial = partial.flatMap((before) =>
      values.map(({ x, meets, isBeside }) => ({
        x: [...before.x, x],
        meets: before.meets | meets,
        isBeside: before.isBeside || isBeside,
      })),
    );
  }
  return partial.filter(({ meets }) => meets === 2 ** problem.b.length - 1);
}

/** The best objective, or null if there is no solution. */
export function bestOf(problem, solutions = solutionsOf(problem)) {
  const pick = problem.sense === "max" ? Math.max : Math.min;
  const values = solutions.map(({ x }) => objectiveOf(problem, x));
  return values.length > 0 ? values.reduce((best, value) => pick(best, value)) : null;
}

// The t-norms as books print them, at 60 digits and more. Shares no code with src.
import Decimal from "decimal.js";

const Big = Decimal.clone({ precision: 70, minE: -9e15, maxE: 9e15 });

/** The exact value of a double, not that of its shortest decimal. */
export const big = (value) => (typeof value === "number" ? new Big(value.toPrecision(60)) : value);

const ONE = new Big(1);
const co = (x) => ONE.minus(x);
const norm = (u, w, p) => u.pow(p).plus(w.pow(p)).pow(ONE.div(p));
const hamacher = (a, x, p) => a.mul(x).div(p.plus(co(p).mul(a.plus(x).minus(a.mul(x)))));

const FORMULAS = {
  product: (a, x) => a.mul(x),
  einstein: (a, x) => hamacher(a, x, new Big(2)),
  lukasiewicz: (a, x) => a.plus(x).minus(1),
  frank: (a, x, s) =>
    s.eq(1)
      ? a.mul(x)
      : s.pow(a).minus(1).mul(s.pow(x).minus(1)).div(s.minus(1)).plus(1).ln().div(s.ln()),
  yager: (a, x, p) => co(norm(co(a), co(x), p)),
  hamacher,
  dombi: (a, x, p) => ONE.div(norm(co(a).div(a), co(x).div(x), p).plus(1)),
  "schweizer-sklar": (a, x, p) =>
    p.isZero() ? a.mul(x) : Big.max(0, a.pow(p).plus(x.pow(p).minus(1))).pow(ONE.div(p)),
  "sugeno-weber": (a, x, p) => a.plus(x).minus(1).plus(p.mul(a).mul(x)).div(p.plus(1)),
  "aczel-alsina": (a, x, p) => norm(a.ln().neg(), x.ln().neg(), p).neg().exp(),
  minimum: (a, x) => Big.min(a, x),
  "dubois-prade": (a, x, p) => a.mul(x).div(Big.max(a, x, p)),
  "mayor-torrens": (a, x, p) => (a.lte(p) && x.lte(p) ? a.plus(x).minus(p) : Big.min(a, x)),
};

export function exactT(tnorm, first, second) {
  const { family, parameter = 0 } = typeof tnorm === "string" ? { family: tnorm } : tnorm;
  const [a, x] = [big(first), Big.min(1, Big.max(0, big(second)))];
  if (a.isZero() || x.isZero() || a.eq(1) || x.eq(1)) return Big.min(a, x);
  return Big.max(0, FORMULAS[family](a, x, big(parameter)));
}

export function rangeOf(problem, row) {
  const b = problem.b[row];
  const relation = Array.isArray(problem.relation) ? problem.relation[row] : problem.relation;
  if (Array.isArray(b)) return b;
  return [relation === "<=" ? 0 : b, relation === ">=" ? 1 : b];
}

/** The rows of a dense problem that x breaks, with one rounding step in each x forgiven. */
export function brokenRows(problem, x) {
  const tolerance = problem.tolerance ?? 1e-9;
  const step = big(2 ** -52);
  return [...problem.b.keys()].filter((row) => {
    const [low, high] = rangeOf(problem, row);
    const terms = x.flatMap((value, j) => [
      [problem.aPlus[row][j], big(value)],
      [problem.aMinus?.[row][j] ?? 0, co(big(value))],
    ]);
    // T is at most the lesser of its arguments, which spares most of the slow calls.
    const above = (limit) => terms.filter(([a, at]) => a >= limit && at.plus(step).gte(limit));
    const tooHigh = above(high).some(([a, at]) =>
      exactT(problem.tnorm, a, at.minus(step)).minus(high).gt(tolerance),
    );
    const reached = above(low - tolerance).some(([a, at]) =>
      exactT(problem.tnorm, a, at.plus(step)).plus(tolerance).gte(low),
    );
    return tooHigh || !reached;
  });
}

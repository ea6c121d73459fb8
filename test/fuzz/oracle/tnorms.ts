// The t-norms as books print them, each with its equation T(a, x) = b solved for x.
import type { TNormSpec } from "../problem.ts";
import { complement, max, min, ONE, type Real, real, ZERO } from "./real.ts";

/** The end of a set of values. An open end is not in the set. */
export interface End {
  readonly at: Real;
  readonly isOpen?: boolean;
}

export interface TNorm {
  /** T(a, x), or with `justAbove` its limit as the second argument comes down to x. */
  value(a: Real, x: Real, justAbove?: boolean): Real;
  /** The greatest x with T(a, x) ≤ b, for 0 ≤ b < a. */
  last(a: Real, b: Real): Real;
  /** Where T(a, x) ≥ b begins, for 0 < b ≤ a. */
  first(a: Real, b: Real): End;
}

type Unary = (x: Real) => Real;
type Binary = (a: Real, x: Real) => Real;

/** A root for b < a is under 1, though it may be too near for the oracle's digits to show it. */
const UNDER_ONE = complement(1e-90);

/** An Archimedean t-norm rises strictly wherever it is above 0, so it has one root. */
const archimedean = (formula: Binary, root: Binary): TNorm => ({
  value: (a, x) =>
    min(a, x).sign() === 0 || max(a, x).compare(ONE) === 0 ? min(a, x) : max(ZERO, formula(a, x)),
  last: (a, b) => min(UNDER_ONE, root(a, b)),
  first: (a, b) => ({ at: a.compare(b) === 0 ? ONE : min(UNDER_ONE, root(a, b)) }),
});

/** From an additive generator that is infinite at 0. */
const strict = (f: Unary, inverse: Unary): TNorm =>
  archimedean(
    (a, x) => inverse(f(a).plus(f(x))),
    (a, b) => (b.sign() === 0 ? ZERO : inverse(f(b).minus(f(a)))),
  );

/** From an additive generator that is 1 at 0. */
const nilpotent = (f: Unary, inverse: Unary): TNorm =>
  archimedean(
    (a, x) => inverse(min(ONE, f(a).plus(f(x)))),
    (a, b) => inverse(f(b).minus(f(a))),
  );

/** From a multiplicative generator: g(T(a, x)) = g(a)·g(x). */
const multiplicative = (g: Unary, inverse: Unary): TNorm =>
  archimedean(
    (a, x) => inverse(g(a).times(g(x))),
    (a, b) => inverse(g(b).over(g(a))),
  );

const PRODUCT = archimedean(
  (a, x) => a.times(x),
  (a, b) => b.over(a),
);

const NILPOTENT_MINIMUM: TNorm = {
  value: (a, x, justAbove) => (a.plus(x).compare(ONE) >= (justAbove ? 0 : 1) ? min(a, x) : ZERO),
  last: (a, b) => max(complement(a), b),
  first: (a, b) => (a.plus(b).compare(ONE) > 0 ? { at: b } : { at: complement(a), isOpen: true }),
};

function ordinalSum(given: readonly { from: number; to: number; tnorm: TNorm }[]): TNorm {
  const pieces = given.map(({ from, to, tnorm }) => {
    const width = real(to).minus(from);
    const into: Unary = (x) => x.minus(from).over(width);
    const outOf: Unary = (x) => x.times(width).plus(from);
    return { from, to, tnorm, into, outOf };
  });
  const pieceOf = (a: Real) =>
    pieces.find(({ from, to }) => a.compare(from) > 0 && a.compare(to) <= 0);
  return {
    value(a, x, justAbove) {
      const piece = pieceOf(a);
      if (!piece || x.compare(piece.from) < 0 || x.compare(piece.to) > 0) return min(a, x);
      return piece.outOf(piece.tnorm.value(piece.into(a), piece.into(x), justAbove));
    },
    last(a, b) {
      const piece = pieceOf(a);
      if (!piece || b.compare(piece.from) < 0) return b;
      return piece.outOf(piece.tnorm.last(piece.into(a), piece.into(b)));
    },
    first(a, b) {
      const piece = pieceOf(a);
      if (!piece || b.compare(piece.from) <= 0) return { at: b };
      const { at, isOpen } = piece.tnorm.first(piece.into(a), piece.into(b));
      return { at: piece.outOf(at), isOpen };
    },
  };
}

const root = (x: Real, p: number): Real => x.pow(ONE.over(p));

const FAMILIES: Record<string, (p: number) => TNorm> = {
  product: () => PRODUCT,
  einstein: () => FAMILIES.hamacher(2),
  lukasiewicz: () => nilpotent(complement, complement),
  minimum: () => ordinalSum([]),
  "nilpotent-minimum": () => NILPOTENT_MINIMUM,
  "dubois-prade": (p) => ordinalSum([{ from: 0, to: p, tnorm: PRODUCT }]),
  "mayor-torrens": (p) => ordinalSum([{ from: 0, to: p, tnorm: FAMILIES.lukasiewicz(0) }]),
  frank(p) {
    if (p === 1) return PRODUCT;
    const [log, span] = [real(p).ln(), real(p).minus(1)];
    return multiplicative(
      (x) => x.times(log).exp().minus(1).over(span),
      (g) => g.times(span).plus(1).ln().over(log),
    );
  },
  hamacher: (p) =>
    p === 0
      ? FAMILIES.dombi(1)
      : multiplicative(
          (x) => x.over(complement(p).times(x).plus(p)),
          (g) => g.times(p).over(complement(complement(p).times(g))),
        ),
  yager: (p) =>
    nilpotent(
      (x) => complement(x).pow(p),
      (f) => complement(root(f, p)),
    ),
  dombi: (p) =>
    strict(
      (x) => complement(x).over(x).pow(p),
      (f) => ONE.over(root(f, p).plus(1)),
    ),
  "aczel-alsina": (p) =>
    strict(
      (x) => x.ln().negated().pow(p),
      (f) => root(f, p).negated().exp(),
    ),
  "schweizer-sklar"(p) {
    if (p === 0) return PRODUCT;
    return (p > 0 ? nilpotent : strict)(
      (x) => complement(x.pow(p)),
      (f) => root(complement(f), p),
    );
  },
  "sugeno-weber": (p) =>
    archimedean(
      (a, x) => a.plus(x).minus(1).plus(a.times(x).times(p)).over(real(p).plus(1)),
      (a, b) => b.times(real(p).plus(1)).plus(complement(a)).over(a.times(p).plus(1)),
    ),
};

/** Generators as a user would write them, each with the t-norm that it generates. */
export const GENERATORS: Record<string, TNorm> = {
  "1-x": FAMILIES.lukasiewicz(0),
  "-ln(x)": PRODUCT,
  "(1-x)^2": FAMILIES.yager(2),
  "sqrt(1-x)": FAMILIES.yager(0.5),
  "(1-x)/x": FAMILIES.dombi(1),
  "ln((2-x)/x)": FAMILIES.einstein(0),
  "1-sqrt(x)": FAMILIES["schweizer-sklar"](0.5),
  "1-x^2": FAMILIES["schweizer-sklar"](2),
  "max(1-1.5*x,0.5-0.5*x)": nilpotent(
    (x) => max(complement(x.times(1.5)), complement(x).over(2)),
    (f) => max(complement(f).over(1.5), complement(f.times(2))),
  ),
};

export function tnormOf({ family, parameter = 0, formula, pieces }: TNormSpec): TNorm {
  if (pieces) return ordinalSum(pieces.map((piece) => ({ ...piece, tnorm: tnormOf(piece.tnorm) })));
  const tnorm = formula ? GENERATORS[formula] : FAMILIES[family]?.(parameter);
  if (!tnorm) throw new Error(`The oracle does not know the t-norm ${formula ?? family}.`);
  return tnorm;
}

/** A t-norm and all the pieces inside it. */
export const partsOf = (spec: TNormSpec): TNormSpec[] => [
  spec,
  ...(spec.pieces ?? []).flatMap(({ tnorm }) => partsOf(tnorm)),
];

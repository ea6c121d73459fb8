// The terms of a row under each composition and negation, from their definitions.
import { isLeast, type Problem } from "../problem.ts";
import { complement, max, min, ONE, type Real, real, ZERO } from "./real.ts";
import { type End, partsOf, type TNorm, tnormOf } from "./tnorms.ts";

/** The values from an end upward (direction 1) or downward (−1). An end outside [0, 1] leaves none, or all. */
export interface Ray extends End {
  readonly direction: number;
}

export interface Term {
  value(x: Real): Real;
  atLeast(level: Real): Ray;
  atMost(level: Real): Ray;
}

export function isOnRay({ at, isOpen, direction }: Ray, x: Real): boolean {
  const past = direction * x.compare(at);
  return isOpen ? past > 0 : past >= 0;
}

const upFrom = (at: Real, isOpen = false): Ray => ({ at, isOpen, direction: 1 });
const downFrom = (at: Real, isOpen = false): Ray => ({ at, isOpen, direction: -1 });
const [ALL, NONE] = [upFrom(ZERO), upFrom(real(2))];

/** The ray's image under a falling map of [0, 1] onto itself. */
function mirrored(ray: Ray, map: (x: Real) => Real): Ray {
  if (ray === ALL || ray === NONE) return ray;
  return { at: map(ray.at), isOpen: ray.isOpen, direction: -ray.direction };
}

function tnormTerm(T: TNorm, a: Real): Term {
  return {
    value: (x) => T.value(a, x),
    atMost: (b) => (b.sign() < 0 ? NONE : a.compare(b) <= 0 ? ALL : downFrom(T.last(a, b))),
    atLeast: (b) =>
      b.sign() <= 0 ? ALL : a.compare(b) < 0 ? NONE : { ...T.first(a, b), direction: 1 },
  };
}

function conormTerm(T: TNorm, a: Real): Term {
  const dual = tnormTerm(T, complement(a));
  return {
    value: (x) => complement(dual.value(complement(x))),
    atMost: (b) => mirrored(dual.atLeast(complement(b)), complement),
    atLeast: (b) => mirrored(dual.atMost(complement(b)), complement),
  };
}

function implicationTerm(T: TNorm, a: Real): Term {
  const value = (x: Real): Real => (a.compare(x) <= 0 ? ONE : T.last(a, x));
  return {
    value,
    atLeast: (b) => (b.sign() <= 0 ? ALL : b.compare(ONE) > 0 ? NONE : upFrom(T.value(a, b))),
    // I(a, x) ≤ b says that T(a, z) > x for every z > b. The end is open if T is level after b.
    atMost(b) {
      if (b.compare(ONE) >= 0) return ALL;
      if (b.sign() < 0) return NONE;
      const at = T.value(a, b, true);
      const isOpen = value(at).minus(b).rough > 1e-30;
      return isOpen && at.sign() === 0 ? NONE : downFrom(at, isOpen);
    },
  };
}

function averageTerm(_: TNorm, a: Real): Term {
  const root = (b: Real): Real => b.times(2).minus(a);
  return {
    value: (x) => a.plus(x).over(2),
    atLeast: (b) => (root(b).sign() <= 0 ? ALL : root(b).compare(ONE) > 0 ? NONE : upFrom(root(b))),
    atMost: (b) =>
      root(b).sign() < 0 ? NONE : root(b).compare(ONE) >= 0 ? ALL : downFrom(root(b)),
  };
}

const COMPOSITIONS = {
  "max-t": tnormTerm,
  "min-s": conormTerm,
  "min-implication": implicationTerm,
  "max-average": averageTerm,
};

/** The term with n(x) in place of x. */
function negated(term: Term, negation: Problem["negation"] = "standard"): Term {
  if (negation === "product") {
    const pulledBack = (ray: Ray): Ray => {
      if (isOnRay(ray, ONE)) return isOnRay(ray, ZERO) ? ALL : downFrom(ZERO);
      return isOnRay(ray, ZERO) ? upFrom(ZERO, true) : NONE;
    };
    return {
      value: (x) => term.value(x.sign() === 0 ? ONE : ZERO),
      atLeast: (b) => pulledBack(term.atLeast(b)),
      atMost: (b) => pulledBack(term.atMost(b)),
    };
  }
  // Each of these is its own inverse.
  const n = (x: Real): Real => {
    if (negation === "standard") return complement(x);
    const p = negation.parameter;
    if (negation.family === "sugeno") return complement(x).over(x.times(p).plus(1));
    return complement(x.pow(p)).pow(ONE.over(p));
  };
  return {
    value: (x) => term.value(n(x)),
    atLeast: (b) => mirrored(term.atLeast(b), n),
    atMost: (b) => mirrored(term.atMost(b), n),
  };
}

/** For each row and variable: the term of A⁺, and that of A⁻ if there is one. */
export type Terms = readonly (readonly (readonly Term[])[])[];

export function termsOf({ tnorm, composition = "max-t", negation, aPlus, aMinus }: Problem): Terms {
  const T = tnormOf(tnorm);
  const termOf = (a: number): Term => COMPOSITIONS[composition](T, real(a));
  return aPlus.map((cells, row) =>
    cells.map((a, j) =>
      aMinus ? [termOf(a), negated(termOf(aMinus[row][j]), negation)] : [termOf(a)],
    ),
  );
}

export const extremeOf = (problem: Problem, values: readonly Real[]): Real =>
  values.reduce(isLeast(problem) ? min : max);

const NOT_ARCHIMEDEAN = ["minimum", "dubois-prade", "mayor-torrens", "ordinal-sum"];

/** Whether the problem is of a kind whose terms can jump. */
export function canJump({ tnorm, composition, negation, aMinus }: Problem): boolean {
  if (aMinus && negation === "product") return true;
  if (composition === "max-average") return false;
  if (composition === "min-implication" && NOT_ARCHIMEDEAN.includes(tnorm.family)) return true;
  return partsOf(tnorm).some(({ family }) => family === "nilpotent-minimum");
}

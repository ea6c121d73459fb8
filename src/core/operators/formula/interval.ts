// Interval arithmetic, rounded outward: a result holds the operation's true value for all operands
// in their intervals. An end may be infinite. NaN ends say that some of those have no value.
import { FUNCTIONS } from "./expression.ts";

export type Interval = readonly [low: number, high: number];

export const ZERO: Interval = [0, 0];

export const UNDEFINED: Interval = [NaN, NaN];

/** Two units in the last place, which is more than the error of any function in `Math`. */
const ERROR = 2 * Number.EPSILON;

/** Below a rounded result. One that has underflowed to 0 still shows its sign. */
function below(value: number): number {
  if (value === Infinity) return Number.MAX_VALUE;
  return Object.is(value, 0) ? 0 : value - Math.max(Number.MIN_VALUE, ERROR * Math.abs(value));
}

const around = (value: number, isExact: boolean): Interval =>
  isExact ? [value, value] : [below(value), -below(-value)];

export const hull = (u: Interval, v: Interval): Interval => [
  Math.min(u[0], v[0]),
  Math.max(u[1], v[1]),
];

export const isZero = ([low, high]: Interval): boolean => low === 0 && high === 0;

export const holdsZero = ([low, high]: Interval): boolean => !(low > 0 || high < 0);

/** Whether it is never negative, or never positive. */
export const keepsSign = ([low, high]: Interval): boolean => low >= 0 || high <= 0;

/** The greatest absolute value. */
export const sizeOf = ([low, high]: Interval): number => Math.max(-low, high);

export const negative = ([low, high]: Interval): Interval => [0 - high, 0 - low];

const absolute = (u: Interval): Interval => [Math.max(0, u[0], -u[1]), sizeOf(u)];

function sumOf(u: number, v: number): Interval {
  const sum = u + v;
  return around(sum, sum - u === v && sum - v === u);
}

export const plus = (u: Interval, v: Interval): Interval => [
  sumOf(u[0], v[0])[0],
  sumOf(u[1], v[1])[1],
];

/** For an operation that is monotone in each operand, and so is extreme at a corner. */
const byCorners =
  (atCorner: (u: number, v: number) => Interval) =>
  (u: Interval, v: Interval): Interval =>
    hull(
      hull(atCorner(u[0], v[0]), atCorner(u[0], v[1])),
      hull(atCorner(u[1], v[0]), atCorner(u[1], v[1])),
    );

/** Two numbers of 24 bits have an exact product. */
const isShort = (value: number): boolean => Math.fround(value) === value;

/** An infinite end is never reached, so 0 times it is 0. */
export const times = /* @__PURE__ */ byCorners((u, v) =>
  u === 0 || v === 0
    ? ZERO
    : around(u * v, Math.abs(u) === 1 || Math.abs(v) === 1 || (isShort(u) && isShort(v))),
);

function inverseOf(value: number): Interval {
  const inverse = 1 / (value + 0);
  return around(inverse, inverse === 0 || (isShort(value) && isShort(inverse)));
}

function reciprocal(u: Interval): Interval {
  if (u[0] >= 0) return [inverseOf(u[1])[0], inverseOf(u[0])[1]];
  return u[1] <= 0 ? negative(reciprocal(negative(u))) : UNDEFINED;
}

const powerOfPositive = /* @__PURE__ */ byCorners((u, v) =>
  u === 1 ? [1, 1] : around((u + 0) ** v, u === 0 || v === 0 || v === 1),
);

export function power(base: Interval, exponent: Interval): Interval {
  const [low, high] = base;
  if (low >= 0) return powerOfPositive(base, exponent);
  const whole = exponent[0];
  if (whole !== exponent[1] || !Number.isInteger(whole)) return UNDEFINED;
  if (whole % 2 === 0) return powerOfPositive(absolute(base), exponent);
  if (whole < 0) return reciprocal(power(base, negative(exponent)));
  const below0 = negative(powerOfPositive([Math.max(0, -high), -low], exponent));
  return high > 0 ? hull(below0, powerOfPositive([0, high], exponent)) : below0;
}

/** For a function that is monotone on the interval. */
function byEnds(name: string, u: Interval): Interval {
  const [first, last] = u.map((end) => {
    const value = FUNCTIONS.get(name)?.(end) ?? NaN;
    return around(value, name === "sign" || ((end === 0 || end === 1) && Number.isInteger(value)));
  });
  return hull(first, last);
}

/** sin or cos, which is 1 at `peak`. */
function wave(name: string, u: Interval, peak: number): Interval {
  const passes = (phase: number): boolean => {
    const [from, to] = u.map((end) => (end - phase) / (2 * Math.PI));
    const slack = 2 * ERROR * (1 + sizeOf([from, to]));
    return Math.ceil(from - slack) <= to + slack;
  };
  const [low, high] = byEnds(name, u);
  return [passes(peak + Math.PI) ? -1 : Math.max(-1, low), passes(peak) ? 1 : Math.min(1, high)];
}

/** The range of any operator of a graph. */
export function rangeOfOperator(operator: string, [u, v, w]: readonly Interval[]): Interval {
  switch (operator) {
    case "+":
      return plus(u, v);
    case "-":
      return plus(u, negative(v));
    case "*":
      return u === v ? powerOfPositive(absolute(u), [2, 2]) : times(u, v);
    case "/":
      return times(u, reciprocal(v));
    case "^":
      return power(u, v);
    case "min":
    case "max":
      return [Math[operator](u[0], v[0]), Math[operator](u[1], v[1])];
    case "abs":
      return absolute(u);
    case "cosh":
      return byEnds(operator, absolute(u));
    case "sin":
      return wave(operator, u, Math.PI / 2);
    case "cos":
      return wave(operator, u, 0);
    case "pick":
      return u[0] >= 0 ? v : u[1] <= 0 ? w : hull(v, w);
    case "impulse":
      return holdsZero(u) ? [0, Infinity] : ZERO;
    case "any":
      return holdsZero(u) ? [-Infinity, Infinity] : ZERO;
    default:
      return byEnds(operator, u);
  }
}

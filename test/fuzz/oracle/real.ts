// Fractions of BigInts. They are exact until they outgrow LONGEST, and keep BITS bits from then on,
// as do exp and ln. Numbers that agree to 95 digits count as equal, so irrational ties stay ties.

const BITS = 400n;
const UNIT = 1n << BITS;
const LONGEST = 1n << 900n;
const TIE = 1e-95;

const size = (whole: bigint): bigint => (whole < 0n ? -whole : whole);
const bitsOf = (whole: bigint): number => 4 * size(whole).toString(16).length;

/** A number stands for the decimal that it prints as: 0.8 is 4/5. */
export type Operand = Real | number;

export class Real {
  private readonly top: bigint;
  private readonly bottom: bigint;
  /** Good to a few rounding steps, which settles most comparisons. */
  readonly rough: number;

  constructor(top: bigint, bottom: bigint) {
    if (bottom === 0n) throw new Error("The oracle divided by 0.");
    [this.top, this.bottom] = top === 0n ? [0n, 1n] : bottom < 0n ? [-top, -bottom] : [top, bottom];
    if (this.bottom > LONGEST || size(this.top) > LONGEST) {
      const spare = BigInt(Math.min(bitsOf(top), bitsOf(bottom))) - BITS;
      if (spare > 0n) [this.top, this.bottom] = [this.top >> spare, this.bottom >> spare];
    }
    this.rough = Number(this.top) / Number(this.bottom);
  }

  plus(operand: Operand): Real {
    const { top, bottom } = real(operand);
    const sum =
      bottom === this.bottom
        ? new Real(this.top + top, bottom)
        : new Real(this.top * bottom + top * this.bottom, this.bottom * bottom);
    return Math.abs(sum.rough) < TIE * Math.abs(this.rough) ? ZERO : sum;
  }

  minus(operand: Operand): Real {
    return this.plus(real(operand).negated());
  }

  times(operand: Operand): Real {
    const { top, bottom } = real(operand);
    return new Real(this.top * top, this.bottom * bottom);
  }

  over(operand: Operand): Real {
    const { top, bottom } = real(operand);
    return new Real(this.top * bottom, this.bottom * top);
  }

  negated(): Real {
    return new Real(-this.top, this.bottom);
  }

  abs(): Real {
    return this.top < 0n ? this.negated() : this;
  }

  sign(): number {
    return this.top > 0n ? 1 : this.top < 0n ? -1 : 0;
  }

  /** The sign of this less the operand. */
  compare(operand: Operand): number {
    const other = real(operand);
    if (other === this) return 0;
    const gap = this.rough - other.rough;
    const isClear = Math.abs(gap) > 1e-14 * (1 + Math.abs(this.rough));
    return isClear ? Math.sign(gap) : this.minus(other).sign();
  }

  pow(operand: Operand): Real {
    const power = real(operand);
    if (power.sign() < 0) return ONE.over(this.pow(power.negated()));
    if (power.top % power.bottom !== 0n) return this.sign() ? this.ln().times(power).exp() : ZERO;
    const whole = power.top / power.bottom;
    return new Real(this.top ** whole, this.bottom ** whole);
  }

  /** Taylor's series for a 2²⁰th of the argument, squared twenty times. */
  exp(): Real {
    if (this.top < 0n) return ONE.over(this.negated().exp());
    const small = (this.top << (BITS - 20n)) / this.bottom;
    let sum = UNIT;
    for (let [term, k] = [small, 2n]; term > 0n; term = ((term * small) >> BITS) / k++) sum += term;
    for (let step = 0; step < 20; step++) sum = (sum * sum) >> BITS;
    return new Real(sum, UNIT);
  }

  /** The logarithm in doubles, corrected by the series of ln(1 + r). */
  ln(): Real {
    if (this.top <= 0n) throw new Error(`The oracle took the logarithm of ${this.rough}.`);
    if (this.compare(ONE) === 0) return ZERO;
    if (this.rough < 1e-100) return this.times(1e100).ln().minus(real(1e100).ln());
    if (this.rough > 1e101) return ONE.over(this).ln().negated();
    const guess = BigInt(Math.round(Math.log(this.rough) * 2 ** 52)) << (BITS - 52n);
    const ratio = this.over(new Real(guess, UNIT).exp());
    const r = (ratio.top << BITS) / ratio.bottom - UNIT;
    let sum = guess;
    for (let [power, k] = [r, 1n]; size(power) > 1n; power = -(power * r) >> BITS)
      sum += power / k++;
    return new Real(sum, UNIT);
  }

  /** The nearest double. */
  toNumber(): number {
    return Number(`${(this.top * 10n ** 60n) / this.bottom}e-60`);
  }
}

const decimals = new Map<number, Real>();

export function real(value: Operand): Real {
  if (typeof value !== "number") return value;
  const known = decimals.get(value);
  if (known) return known;
  const [digits, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = digits.split(".");
  const [top, shift] = [BigInt(whole + fraction), BigInt(Number(exponent) - fraction.length)];
  const made = shift < 0n ? new Real(top, 10n ** -shift) : new Real(top * 10n ** shift, 1n);
  if (decimals.size > 10_000) decimals.clear();
  decimals.set(value, made);
  return made;
}

export const [ZERO, ONE] = [real(0), real(1)];

export const complement = (x: Operand): Real => ONE.minus(x);
export const min = (a: Real, b: Real): Real => (a.compare(b) <= 0 ? a : b);
export const max = (a: Real, b: Real): Real => (a.compare(b) >= 0 ? a : b);
export const clamp = (x: Real): Real => max(ZERO, min(ONE, x));
export const isInUnit = (x: Real): boolean => x.compare(ZERO) >= 0 && x.compare(ONE) <= 0;

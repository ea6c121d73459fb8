// Points at which to try a generator, and how to show its values in an error.

export const SAMPLES = 251;

export const NEAR_ENDS = [1e-12, 1e-9, 1e-6, 1e-4, 1e-3];

/** Evenly spaced points, with more at these distances from either end. */
export function samplePoints(nearZero: readonly number[]): number[] {
  const inner = Array.from({ length: SAMPLES - 1 }, (_, at) => (at + 1) / SAMPLES);
  return [0, ...nearZero, ...inner, ...nearZero.map((x) => 1 - x).reverse(), 1];
}

export const showNumber = (value: number): number => Number(value.toPrecision(12));

export const showValue = (x: number, value: number): string =>
  `f(${showNumber(x)}) = ${typeof value === "number" ? showNumber(value) : "no number"}`;

/** Adds `more` to each margin, up to 1. Rounding removes the floating-point error of the sum. */
export function widenedMargin(given: number | readonly number[], more: number): number | number[] {
  const widen = (margin: number): number => Math.min(1, Number((margin + more).toPrecision(14)));
  return typeof given === "number" ? widen(given) : given.map(widen);
}

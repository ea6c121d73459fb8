/** Each margin with so much more, up to 1. Rounding sheds the addition's own error. */
export function widenedMargin(given: number | readonly number[], more: number): number | number[] {
  const widen = (margin: number): number => Math.min(1, Number((margin + more).toPrecision(14)));
  return typeof given === "number" ? widen(given) : given.map(widen);
}

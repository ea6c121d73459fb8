// A corner is an end of a piece of an ordinal sum. A root can leap when its right side passes one, so
// the last bit decides much, and that bit is lost in 1 − b or b + margin: 1 − 0.8 is not 0.2 in doubles.
// A problem's id is made of those rounded numbers, so its answer may depend on nothing finer. Here they
// are put back on the corners that they stand for.

/** The most that a margin and 1 − b can lose between them. Decimals of 15 places are further apart. */
export const NEAR_CORNER = 3e-16;

/** The most that 1 − x alone can lose. It is less than the step that a row allows for in x. */
export const MIRROR_ERROR = 2 ** -53;

/** The corner that `value` is but for rounding, or else `value`. */
export function onCorner(corners: readonly number[], value: number, error = NEAR_CORNER): number {
  let nearest = value;
  for (const corner of corners)
    if (Math.abs(corner - value) <= error) [nearest, error] = [corner, Math.abs(corner - value)];
  return nearest;
}

/** The decimal of up to ten places that a computed number stands for, if there is one. */
export function shortDecimal(value: number, error = 4e-15): number | undefined {
  const short = Math.round(value * 1e10) / 1e10;
  return Math.abs(short - value) <= error ? short : undefined;
}

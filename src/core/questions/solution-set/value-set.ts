/**
 * Some values of one variable, as rising pairs of levels: [2, 2, 4, 6] is level 2, and everything
 * from level 4 to level 6. The first level is the cheapest.
 */
export type ValueSet = readonly number[];

export function intersect(one: ValueSet, other: ValueSet): ValueSet {
  const common: number[] = [];
  for (let left = 0, right = 0; left < one.length && right < other.length; ) {
    const from = Math.max(one[left], other[right]);
    const to = Math.min(one[left + 1], other[right + 1]);
    if (from <= to) common.push(from, to);
    if (one[left + 1] === to) left += 2;
    else right += 2;
  }
  return common;
}

export const overlap = (one: ValueSet, other: ValueSet): boolean =>
  intersect(one, other).length > 0;

export function isSubset(inner: ValueSet, outer: ValueSet): boolean {
  for (let at = 0, around = 0; at < inner.length; at += 2) {
    while (around < outer.length && outer[around + 1] < inner[at + 1]) around += 2;
    if (around === outer.length || outer[around] > inner[at]) return false;
  }
  return true;
}

// Lists of whole numbers in flat typed arrays, and the few operations on them that every stage needs.
import { copyOf, ints } from "./pool.ts";

/** Many lists in one array: list k is `members` from start[k] up to start[k + 1]. */
export interface Lists {
  readonly start: Int32Array;
  readonly members: Int32Array;
}

/** Turns counts, stored one place to the right, into the lists' starts. */
export function accumulate(counts: Int32Array): void {
  for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
}

function startsOf(keys: Int32Array, length: number, keyCount: number): Int32Array {
  const start = ints(keyCount + 1);
  for (let at = 0; at < length; at++) start[keys[at] + 1]++;
  accumulate(start);
  return start;
}

/** For each key, the positions that hold it, in order. */
export function groupBy(keys: Int32Array, keyCount: number, length = keys.length): Lists {
  const start = startsOf(keys, length, keyCount);
  const next = copyOf(start);
  const members = ints(length);
  for (let at = 0; at < length; at++) members[next[keys[at]]++] = at;
  return { start, members };
}

/** For each member, the lists that hold it, in order. */
export function transpose(lists: Lists, memberCount: number): Lists {
  const listCount = lists.start.length - 1;
  const length = lists.start[listCount];
  const start = startsOf(lists.members, length, memberCount);
  const next = copyOf(start);
  const members = ints(length);
  for (let list = 0, at = 0; list < listCount; list++) {
    for (const end = lists.start[list + 1]; at < end; at++)
      members[next[lists.members[at]]++] = list;
  }
  return { start, members };
}

/** The same lists, each in rising order. Transposing twice sorts them in linear time. */
export const sortEach = (lists: Lists, memberCount: number): Lists =>
  transpose(transpose(lists, memberCount), lists.start.length - 1);

/** For each position, the list whose range it is in. */
export function ownersOf(start: Int32Array): Int32Array {
  const owners = ints(start[start.length - 1]);
  for (let list = 0, at = 0; at < owners.length; list++) {
    for (const end = start[list + 1]; at < end; at++) owners[at] = list;
  }
  return owners;
}

/** The first position in a rising range whose value is at least `value`, or `end`. */
export function firstAtLeast(
  sorted: Float64Array,
  from: number,
  end: number,
  value: number,
): number {
  let low = from;
  let high = end;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The greatest of some numbers, and at least 0. */
export function greatest(values: Float64Array): number {
  let most = 0;
  for (let at = 0; at < values.length; at++) most = Math.max(most, values[at]);
  return most;
}

export function grown<List extends Int8Array | Int32Array | Float64Array>(
  list: List,
  length: number,
): List {
  const larger = new (list.constructor as new (length: number) => List)(length);
  larger.set(list);
  return larger;
}

import { expect, test } from "vitest";
import { bytes, floats, ints } from "../../../src/core/base/pool.ts";

test("arrays of any length, the very first included, start as zeros and don't overlap", () => {
  const lengths = Array.from({ length: 2000 }, (_, at) => (at % 3 ? (at * 37) % 600 : 0));
  const arrays = lengths.flatMap((length) => [ints(length), bytes(length), floats(length)]);
  expect(arrays.map((array) => array.length)).toEqual(
    lengths.flatMap((length) => [length, length, length]),
  );
  const isFresh = (array) => array.every((value) => value === 0) && Boolean(array.fill(1));
  expect(arrays.every(isFresh)).toBe(true);
});

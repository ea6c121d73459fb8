// A typed array with a buffer of its own takes a microsecond or two to make, which would be most
// of the time spent on a small problem. So small arrays are cut from a shared block, as Node's
// Buffers are. No part of a block is used twice, so every array starts as zeros.
const BLOCK_BYTES = 1 << 16;
const MOST_POOLED = 512;

let block = new ArrayBuffer(BLOCK_BYTES);
let used = 0;

/** Gives the offset of the space in `block`, which this may replace. */
function reserve(size: number): number {
  if (used + size > BLOCK_BYTES) {
    block = new ArrayBuffer(BLOCK_BYTES);
    used = 0;
  }
  const offset = used;
  used += (size + 7) & ~7;
  return offset;
}

export function bytes(length: number): Uint8Array {
  if (length > MOST_POOLED) return new Uint8Array(length);
  const offset = reserve(length);
  return new Uint8Array(block, offset, length);
}

export function ints(length: number): Int32Array {
  if (length > MOST_POOLED) return new Int32Array(length);
  const offset = reserve(4 * length);
  return new Int32Array(block, offset, length);
}

export function floats(length: number): Float64Array {
  if (length > MOST_POOLED) return new Float64Array(length);
  const offset = reserve(8 * length);
  return new Float64Array(block, offset, length);
}

export function copyOf(source: Int32Array, from = 0, end = source.length): Int32Array {
  const copy = ints(end - from);
  for (let at = from; at < end; at++) copy[at - from] = source[at];
  return copy;
}

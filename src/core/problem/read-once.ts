/**
 * Gives what `read` makes of `source`, which is part of a problem as the user wrote it. `way` tells
 * apart the ways in which one source can be read.
 */
export type ReadOnce = <Value>(source: unknown, way: string, read: () => Value) => Value;

/** For problems that share objects, such as one matrix, which must not change meanwhile. */
export function readingOnce(): ReadOnce {
  const outcomes = new WeakMap<object, Map<string, { value?: unknown; error?: unknown }>>();
  return <Value>(source: unknown, way: string, read: () => Value): Value => {
    if (typeof source !== "object" || source === null) return read();
    const ways = outcomes.get(source) ?? new Map();
    outcomes.set(source, ways);
    if (!ways.has(way)) {
      try {
        ways.set(way, { value: read() });
      } catch (error) {
        ways.set(way, { error });
      }
    }
    const { value, error } = ways.get(way);
    if (error) throw error;
    return value;
  };
}

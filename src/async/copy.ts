import { invalid } from "../core/host.ts";

/** A problem is only a few levels deep, so anything deeper refers to itself. */
const MAX_DEPTH = 100;

/**
 * A copy that can be sent to another thread. It is made at the call, since the caller may change the
 * problem while the query waits for its turn.
 */
export function copyOf<Value>(value: Value): Value {
  try {
    return structuredClone(value);
  } catch {
    // The reactive objects of Vue, Svelte and the like are proxies, which cannot be cloned.
    return copyByHand(value, "", 0) as Value;
  }
}

function copyByHand(value: unknown, path: string, depth: number): unknown {
  if (typeof value === "function" || typeof value === "symbol" || depth > MAX_DEPTH)
    throw invalid({
      path,
      message: `${path || "The problem"}: found what cannot be sent to another thread, expected plain data. Give a generator as a formula.`,
    });
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return Array.from(value as unknown[], (item, at) =>
      copyByHand(item, `${path}[${at}]`, depth + 1),
    );
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key,
      copyByHand(item, path ? `${path}.${key}` : key, depth + 1),
    ]),
  );
}

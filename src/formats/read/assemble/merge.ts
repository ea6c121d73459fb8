// Joins the chosen readings into one set of fields. Parts are paired by position, so where two of
// them have labels, the labels must be in the same order.
import { describeValue, isRecord } from "../../../core/host.ts";
import type { Names } from "../../../core/index.ts";
import { firstMisplaced, foldLabel, isNumbering } from "../cells/labels.ts";
import { errorIn } from "../cells/table.ts";
import type { Fields, Reading } from "../fields/problem-parts.ts";

const isText = (list: unknown): list is string[] =>
  Array.isArray(list) && list.every((name) => typeof name === "string");

const areSame = (left?: readonly string[], right?: readonly string[]): boolean =>
  isText(left) &&
  isText(right) &&
  !isNumbering(left) &&
  left.length > 1 &&
  left.map((name) => foldLabel(name)).join("\n") ===
    right.map((name) => foldLabel(name)).join("\n");

/** Adds one part's labels to those known. Throws if it has the same labels in another order. */
export function agreedNames(known: Names, names: Names, source: string): Names {
  const isCrossed = (key: keyof Names, other: keyof Names): boolean =>
    areSame(names[key], known[other]) &&
    !areSame(names[key], known[key]) &&
    !areSame(names[other], known[other]);
  if (isCrossed("equations", "variables") || isCrossed("variables", "equations"))
    throw errorIn(
      source,
      "found the equations' labels where the other parts have the variables', or the reverse. All matrices must be the same way round: with a row for each variable if you give --transposed, and otherwise for each equation",
    );
  const one = (key: keyof Names): readonly string[] | undefined => {
    const [before, now] = [known[key], names[key]];
    if (!isText(before) || !isText(now)) return before ?? now;
    const moved = firstMisplaced(now, before);
    if (moved < 0) return before;
    const found = `${describeValue(now[moved])} where the other parts have ${describeValue(before[moved])}`;
    throw errorIn(source, `found ${found}, expected the ${key} in one order`);
  };
  return { variables: one("variables"), equations: one("equations") };
}

/** No field may be given twice, except that a file given as one part replaces that part. */
export function merge(readings: readonly Reading[], overrides: Fields): Fields {
  const merged: Record<string, unknown> = {};
  for (const reading of readings) {
    for (const [key, value] of Object.entries(reading.fields)) {
      if (value === undefined || key === "names") continue;
      if (key in merged && merged[key] !== value && !reading.part)
        throw errorIn(reading.source, `found ${key} a second time, expected one problem`);
      merged[key] = value;
    }
  }
  Object.assign(merged, overrides);
  for (const { fields, source, isBareMatrix } of readings) {
    if (!fields.names) continue;
    const isTransposed = merged.transposed === true && isBareMatrix;
    const names = isTransposed
      ? { variables: fields.names.equations, equations: fields.names.variables }
      : fields.names;
    merged.names = isRecord(merged.names) ? agreedNames(merged.names, names, source) : names;
  }
  return merged;
}

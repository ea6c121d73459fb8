// Letter case, accents and separators in keys and names don't matter.
import { clip, describeValue, type Fault, type Faults, invalid, mismatch } from "../base/errors.ts";

/** Longer text is no spelling of any word of ours, and isn't worth comparing. */
const LONGEST_WORD = 60;

function fold(text: string): string {
  return text
    .slice(0, LONGEST_WORD)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/ł/g, "l")
    .replace(/[\p{M}\p{Pd}\s_.]/gu, "");
}

/** The word that `text` spells, if any. */
export function matchWord<Word extends string>(
  text: string,
  words: readonly Word[],
): Word | undefined {
  if (words.includes(text as Word)) return text as Word;
  if (text.length > LONGEST_WORD) return undefined;
  const folded = fold(text);
  return words.find((word) => fold(word) === folded);
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replace = above[column] + (from[row] === to[column] ? 0 : 1);
      current.push(Math.min(replace, above[column + 1] + 1, current[column] + 1));
    }
    above = current;
  }
  return above[to.length];
}

/** The word that `text` is a slip or a shortening of, if it is near enough to have meant one. */
export function nearMiss(text: string, words: readonly string[]): string | undefined {
  const folded = fold(text);
  return words.find((word) => {
    const [short, long] = [folded, fold(word)].sort((left, right) => left.length - right.length);
    // Any short text is a slip or two away from a short word.
    const slips = short.length >= 6 ? 2 : short.length >= 3 ? 1 : 0;
    return editDistance(short, long) <= slips || (short.length >= 3 && long.startsWith(short));
  });
}

function nearestWord(text: string, words: readonly string[]): string {
  const folded = fold(text).replace(/\+/, "plus").replace(/−/, "minus");
  // A matrix problem's B looks nothing like its key.
  if (folded === "b" && words.includes("rightSides")) return "rightSides";
  // Relative to length, or the one-letter keys would be nearest to everything short.
  const distances = words.map(
    (word) => editDistance(folded, fold(word)) / Math.max(folded.length, word.length),
  );
  return words[distances.indexOf(Math.min(...distances))];
}

/** A fault for a value that is none of `words`, with the nearest as a suggestion. */
export function unknownWord(path: string, found: unknown, words: readonly string[]): Fault {
  const { message } = mismatch(path, found, `one of ${words.join(", ")}`);
  const hint = typeof found === "string" ? ` Did you mean "${nearestWord(found, words)}"?` : "";
  return { path, message: message + hint };
}

export function readWord<Word extends string>(
  given: unknown,
  path: string,
  words: readonly Word[],
): Word {
  const word = typeof given === "string" ? matchWord(given, words) : undefined;
  if (!word) throw invalid(unknownWord(path, given, words));
  return word;
}

/** `null` stands for a default, as a missing field does. */
export const isGiven = (value: unknown): boolean => value !== undefined && value !== null;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * An object's fields under their proper keys. Any other key is an error, so that a misspelt
 * `aMinus` is never solved as a unipolar system. It goes to `faults`, or else is thrown.
 */
export function readFields<Key extends string>(
  value: unknown,
  keys: readonly Key[],
  path: string,
  faults?: Pick<Faults, "add">,
): Partial<Record<Key, unknown>> {
  if (!isRecord(value)) throw invalid(mismatch(path, value, `an object with ${keys.join(", ")}`));
  const fields: Partial<Record<Key, unknown>> = {};
  for (const spelling of Object.keys(value)) {
    if (value[spelling] === undefined) continue;
    const key = matchWord(spelling, keys);
    if (key !== undefined && !(key in fields)) {
      fields[key] = value[spelling];
      continue;
    }
    const place = (path && `${path}.`) + clip(spelling);
    const found = `${place}: found the key ${describeValue(spelling)}`;
    const message = key
      ? `${found}, a second spelling of "${key}". Expected it once.`
      : `${found}, expected one of ${keys.join(", ")}. Did you mean "${nearestWord(spelling, keys)}"?`;
    if (!faults) throw invalid({ path: place, message });
    faults.add({ path: place, message });
  }
  return fields;
}

/** Refuses a field that this kind of thing does not have. */
export function refuseOthers(
  fields: object,
  used: readonly unknown[],
  path: string,
  kind: string,
): void {
  for (const [key, value] of Object.entries(fields)) {
    if (isGiven(value) && !used.includes(key))
      throw invalid(mismatch(`${path}.${key}`, value, `none, since ${kind} has no ${key}`));
  }
}

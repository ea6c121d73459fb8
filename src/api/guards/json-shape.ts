// Three bytes of JSON such as "{}," take about fifty once parsed. So a body's lists, keys and
// values are counted first, and it is refused if it has more than a problem within the size limits
// could.
import { describeValue, invalid, type SizeLimits } from "../../core/host.ts";
import { overLimit } from "../runtime/errors.ts";

export const MAX_DEPTH = 32;
const MAX_KEYS = 1000;
const KEYS_PER_CASE = 30;

/** A case is an object in a list in the body. */
const CASE_DEPTH = 3;

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Array.from('"\\,:[]{}', (character) => character.charCodeAt(0));

export function checkJsonShape(
  text: string,
  { cells, equations, variables }: SizeLimits,
  cases = 0,
): void {
  const mostKeys = MAX_KEYS + KEYS_PER_CASE * cases;
  let [depth, lists, keys, values, caseObjects] = [0, 0, 0, 0, 0];
  // Where the latest text at the top level starts and ends. It is the key of the field being counted.
  let [from, to] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    // Most characters are digits, points or minus signs, whose codes all lie in this range.
    if (code > COMMA && code < COLON) continue;
    if (code === COMMA) values++;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > MAX_DEPTH)
        throw overLimit(`Found JSON nested more than ${MAX_DEPTH} deep.`, "maxDepth");
      if (code === OPEN_LIST) lists++;
      else keys++;
      if (code === OPEN_OBJECT && depth === CASE_DEPTH) caseObjects++;
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth = Math.max(0, depth - 1);
    else if (code === COLON) keys++;
    else if (code === QUOTE) {
      const start = at + 1;
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++)
        if (text.charCodeAt(at) === BACKSLASH) at++;
      if (depth === 1) [from, to] = [start, at];
    }
    if (keys <= mostKeys) continue;
    const path = text.slice(from, Math.min(to, from + 40));
    throw path === "cases" && cases > 0 && caseObjects > cases
      ? overLimit(`cases: found more than ${cases}.`, "batch.maxCases", path)
      : tooManyObjects(path, mostKeys);
  }
  // A sparse matrix has a list of three values for each cell. This is for the problem's other
  // fields.
  const spare = 4 * (equations + variables) + mostKeys;
  const found =
    lists > cells + spare ? `${lists} lists` : values > 3 * cells + spare && `${values + 1} values`;
  if (found)
    throw overLimit(`Found ${found}, more than a problem of ${cells} cells has.`, "maxSize.cells");
}

/** No problem of any size has so many, so the fault is in the shape, and no limit would help. */
function tooManyObjects(path: string, most: number): Error {
  const place = path ? ` by the end of ${describeValue(path)}` : "";
  const shapes = '[[0.9, 0.6], [0.3, 0.8]], or {"rows": 2, "columns": 2, "entries": [[0, 1, 0.6]]}';
  return invalid({
    path,
    message: `Found more than ${most} objects and keys${place}, expected numbers in lists. A matrix is a list of rows, such as ${shapes}.`,
  });
}

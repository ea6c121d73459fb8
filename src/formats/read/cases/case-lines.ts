// Reads one line of JSON Lines as a case: an object of fields with perhaps a `name`, or just a b.
import { isRecord, mismatch } from "../../../core/host.ts";
import { checkKeysOnce, JsonSyntaxError, parseJson } from "../syntax/json.ts";
import type { Case } from "./case.ts";

/** `place` names the line, and `ordinal` names a case that has no name. */
export function caseInLine(text: string, place: string, ordinal: number): Case {
  const unnamed = String(ordinal);
  let value: unknown;
  try {
    value = parseJson(text);
    checkKeysOnce(text);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    return {
      name: unnamed,
      fault: {
        path: place,
        message: `${place}: ${error.message.replace("line 1, ", "").replace(" at line 1", "")}`,
      },
    };
  }
  if (Array.isArray(value)) return { name: unnamed, change: { b: value } };
  if (!isRecord(value))
    return {
      name: unnamed,
      fault: mismatch(place, value, "an object of fields that replace the problem's"),
    };
  const { name = unnamed, ...change } = value;
  return typeof name === "string" || typeof name === "number"
    ? { name: String(name), change }
    : { name: unnamed, fault: mismatch(place, name, "text as its name") };
}

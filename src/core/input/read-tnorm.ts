import { invalid, mismatch } from "../errors.ts";
import { FAMILIES, FAMILY_NAMES, type Family } from "../tnorms/families.ts";
import type { TNorm } from "../tnorms/tnorm.ts";
import { readNumber } from "./numbers.ts";
import { isRecord, matchWord, readFields, unknownWord } from "./spelling.ts";

export const TNORM_KEYS = ["family", "parameter"] as const;

export interface NamedTNorm {
  readonly tnorm: TNorm;
  /** The same text for every spelling of it. Result ids depend on this staying as it is. */
  readonly tnormKey: string;
}

export function readTNorm(spec: unknown, path: string): NamedTNorm {
  if (typeof spec !== "string" && !isRecord(spec)) {
    throw invalid(mismatch(path, spec, "a family's name, or {family, parameter}"));
  }
  const bare = typeof spec === "string";
  const { family, parameter } = readFields(bare ? { family: spec } : spec, TNORM_KEYS, path);
  const name = typeof family === "string" ? matchWord(family, FAMILY_NAMES) : undefined;
  if (!name) throw invalid(unknownWord(bare ? path : `${path}.family`, family, FAMILY_NAMES));

  const { range, create }: Family = FAMILIES[name];
  if (range) {
    const value = readNumber(parameter, `${path}.parameter`, range);
    return { tnorm: create(value), tnormKey: `${name}(${value})` };
  }
  if (parameter !== undefined && parameter !== null) {
    throw invalid(mismatch(`${path}.parameter`, parameter, `none, since ${name} has no parameter`));
  }
  return { tnorm: create(0), tnormKey: name };
}

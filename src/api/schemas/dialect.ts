// A request's schema is written once and built in two dialects.
import * as v from "valibot";
import { NUMBER_IN_QUOTES } from "../../core/problem/numbers.ts";
import { readFields } from "../../core/problem/spelling.ts";

type Schema = v.GenericSchema;

export interface Dialect {
  /** `path` is where the object stands in the body. */
  object(path: string, entries: Record<string, Schema>): Schema;
  optional(schema: Schema): Schema;
  /** `pick` chooses the option that a value is meant for. */
  either(options: readonly Schema[], pick: (value: unknown) => number): Schema;
  list(item: Schema, expected: string): Schema;
  number(strict: Schema, expected: string): Schema;
  word(words: readonly string[], expected: string): Schema;
}

/** The proper spelling, down to each cell. JSON Schema is generated from this. */
export const PUBLISHED: Dialect = {
  object: (_, entries) => v.strictObject(entries),
  optional: (schema) => v.optional(schema),
  either: (options) => v.union(options),
  list: (item) => v.array(item),
  number: (strict) => strict,
  word: (words) => v.picklist(words),
};

/**
 * What requests are checked with: the shape, in any spelling. The core checks ranges and the
 * items of lists, about ten times faster than a schema does. Messages say what was expected.
 */
export const ACCEPTED: Dialect = {
  object(path, entries) {
    const keys = Object.keys(entries);
    // With every key present, a missing field is reported by its own schema.
    const blank = Object.fromEntries(keys.map((key) => [key, undefined]));
    const respell = (value: unknown): object => ({ ...blank, ...readFields(value, keys, path) });
    return v.pipe(v.unknown(), v.transform(respell), v.object(entries) as v.GenericSchema<object>);
  },
  optional: (schema) => v.nullish(schema),
  // A union would report a fault inside an option as a fault of the whole.
  either: (options, pick) => v.lazy((value) => options[pick(value)]),
  list: (_, expected) => v.custom(Array.isArray, expected),
  number: (_, expected) =>
    v.union([v.number(), v.pipe(v.string(), v.regex(NUMBER_IN_QUOTES, expected))], expected),
  word: (_, expected) => v.string(expected),
};

export const described = (schema: Schema, description: string): Schema =>
  v.pipe(schema, v.description(description));

// A request's schema is written once, against SchemaBuilder, and built twice. STRICT, in this file,
// builds the one that is published. LENIENT, in lenient.ts, builds the one that checks requests.
import * as v from "valibot";
import type { ParameterRange } from "../../core/host.ts";
import type { Fault } from "../../core/index.ts";

export type Schema<Value = unknown> = v.GenericSchema<unknown, Value>;

/** A schema for each field of a type, so that neither can gain a field without the other. */
export type Entries<Type> = { readonly [Key in keyof Required<Type>]: Schema<Type[Key]> };

export interface NumberRange extends ParameterRange {
  readonly isWhole?: true;
}

/** `expected` is the words that follow "expected" in the message of a fault. */
export interface SchemaBuilder {
  /**
   * `path` is the object's place in the body. `crossCheck` finds the faults that involve several
   * fields.
   */
  object<Type>(
    path: string,
    entries: Entries<Type>,
    crossCheck?: (fields: Partial<Record<keyof Type, unknown>>) => readonly Fault[],
  ): Schema<Type>;
  optional<Value>(schema: Schema<Value>): Schema<Value | undefined>;
  /** `isSecond` says which option a value is meant for. */
  either<First, Second>(
    first: Schema<First>,
    second: Schema<Second>,
    isSecond: (value: unknown) => boolean,
  ): Schema<First | Second>;
  list<Item>(item: Schema<Item>, expected: string): Schema<Item[]>;
  /** A list whose items LENIENT leaves for the core's reader to check. */
  cells<Item>(item: Schema<Item>, expected: string): Schema<Item[]>;
  /** [low, high], both in a range. */
  interval(range: NumberRange, expected: string): Schema<number[]>;
  number(range: NumberRange, expected?: string): Schema<number>;
  /** One of some words, in any spelling. */
  word<Word extends string>(words: readonly Word[]): Schema<Word>;
  /**
   * LENIENT asks `instead` for a value's faults first, and uses `schema` if that gives `undefined`.
   */
  except<Value>(
    schema: Schema<Value>,
    instead: (value: unknown) => readonly Fault[] | undefined,
  ): Schema<Value>;
}

export function numberIn({ isWhole, minimum, maximum }: NumberRange): Schema<number> {
  let schema: v.GenericSchema<number> = isWhole ? v.pipe(v.number(), v.integer()) : v.number();
  if (minimum !== undefined) schema = v.pipe(schema, v.minValue(minimum));
  if (maximum !== undefined) schema = v.pipe(schema, v.maxValue(maximum));
  return schema as Schema<number>;
}

/**
 * Takes only the standard spelling, and describes every cell. The JSON Schemas are generated from
 * it.
 */
export const STRICT: SchemaBuilder = {
  object: (_, entries) => v.strictObject(entries as v.ObjectEntries) as Schema as Schema<never>,
  optional: (schema) => v.optional(schema),
  either: (first, second) => v.union([first, second]),
  list: (item) => v.array(item),
  cells: (item) => v.array(item),
  interval: (range) => v.strictTuple([numberIn(range), numberIn(range)]),
  number: numberIn,
  word: (words) => v.picklist(words),
  except: (schema) => schema,
};

export const described = <Value>(schema: Schema<Value>, description: string): Schema<Value> =>
  v.pipe(schema, v.description(description));

// Makes the compiler check that a reply's schema matches its type, so that neither can change
// alone.
import type * as v from "valibot";

/** The brackets keep `undefined` in the type of an optional key. */
type Fields<Type> = { [Key in keyof Type]-?: [Plain<Type[Key]>] };

type EachPlain<Type> = Type extends readonly (infer Item)[]
  ? Plain<Item>[]
  : Type extends object
    ? Fields<Type>
    : Type;

/**
 * A normal form for comparing types: without `readonly` or tuples, with optional keys spelt out,
 * and with a result's statuses merged.
 */
type Plain<Type> = [Type] extends [{ status: string }]
  ? Fields<Pick<Type, keyof Type>>
  : EachPlain<Type>;

/** `unknown` if the schema describes just that type. Otherwise a type that no schema has. */
export type Describes<Schema extends v.GenericSchema, Type> = [
  Plain<v.InferOutput<Schema>>,
  Plain<Type>,
] extends [Plain<Type>, Plain<v.InferOutput<Schema>>]
  ? unknown
  : { "The schema differs from the type": Plain<Type> };

/** `schemaOf<Type>()(schema)` gives the schema back, and compiles only if it describes `Type`. */
export const schemaOf =
  <Type>() =>
  <Schema extends v.GenericSchema>(schema: Schema & Describes<Schema, Type>): Schema =>
    schema;

// Holds a reply's schema to the core's type, so that neither can change without the other.
import type * as v from "valibot";

/** The brackets keep `undefined` in the type of an optional key. */
type Fields<Type> = { [Key in keyof Type]-?: [Plain<Type[Key]>] };

type EachPlain<Type> = Type extends readonly (infer Item)[]
  ? Plain<Item>[]
  : Type extends object
    ? Fields<Type>
    : Type;

/** Without `readonly` or tuples, with optional keys spelt out, and with a result's statuses merged. */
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

export const tiedTo =
  <Type>() =>
  <Schema extends v.GenericSchema>(schema: Schema & Describes<Schema, Type>): Schema =>
    schema;

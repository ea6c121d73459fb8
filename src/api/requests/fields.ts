// `?fields=status,x` asks for only those fields of an answer.
import type * as v from "valibot";
import { invalid, matchWord, type QuestionName, unknownWord } from "../../core/host.ts";
import { QUESTION_SPECS } from "../schemas/questions.ts";

export type PickFields = (answer: object) => object;

/** A name that is no field of the question's answer is refused, since it would just be missing. */
export function readFieldList(list: unknown, name: QuestionName): PickFields {
  if (typeof list !== "string") return (answer) => answer;
  const schema = QUESTION_SPECS[name].reply?.[1] as
    | v.ObjectSchema<v.ObjectEntries, undefined>
    | undefined;
  if (!schema)
    throw invalid({
      path: "fields",
      message: `fields: found some, expected none, since ${name} gives text.`,
    });
  const known = Object.keys(schema.entries);
  const wanted = list.split(",").map((given) => {
    const field = matchWord(given, known);
    if (!field) throw invalid(unknownWord("fields", given, known));
    return field;
  });
  return (answer) =>
    Object.fromEntries(Object.entries(answer).filter(([key]) => wanted.includes(key)));
}

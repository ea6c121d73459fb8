// The schemas of a batch and of its reply.
import * as v from "valibot";
import { isRecord, mismatch, questionNames } from "../../core/host.ts";
import { described, type Entries, type Schema, type SchemaBuilder } from "./builder.ts";
import { count, everyFieldOptional, unit } from "./problem.ts";
import { errorSchema } from "./replies.ts";

export interface BatchBody {
  readonly question?: string;
  readonly problem: object;
  readonly cases: readonly unknown[];
  readonly options?: object;
}

export const BATCH_KEYS = ["question", "problem", "cases", "options"] as const;

const OPTIONS = v.partial(
  v.strictObject({
    max: count,
    cursor: v.string(),
    count: v.boolean(),
    optimal: v.boolean(),
    approximate: v.boolean(),
    x: v.array(unit),
  }),
);

/** A request is checked only for its outline, since a problem is whole only with one of its cases. */
export function batchSchema(builder: SchemaBuilder): Schema<BatchBody> {
  const fields = everyFieldOptional();
  const anyObject = (path: string, schema: Schema<object>): Schema<object> =>
    builder.except(schema, (value) =>
      isRecord(value) ? [] : [mismatch(path, value, "an object")],
    );
  const entries: Entries<BatchBody> = {
    question: builder.optional(
      described(builder.word(questionNames()), 'A route\'s name. Default "solve".'),
    ),
    problem: described(
      anyObject("problem", fields),
      "What the cases share. Its limits.work is for all of them together.",
    ),
    cases: described(
      builder.cells(fields, "a list of objects"),
      "Each has fields that replace the problem's.",
    ),
    options: builder.optional(
      described(anyObject("options", OPTIONS), "What the question's route takes in its query."),
    ),
  };
  return builder.object<BatchBody>("", entries);
}

export const batchReplySchema = v.object({
  answers: described(
    v.array(v.union([v.object({ error: errorSchema }), v.looseObject({}), v.string()])),
    "For each case, in order, the reply of the question's route, or {error}.",
  ),
});

// The published JSON Schemas, generated from the Valibot ones.
import { type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import type * as v from "valibot";
import { batchReplySchema, batchSchema } from "./batch.ts";
import { STRICT } from "./builder.ts";
import {
  matrixProblemSchema,
  pageRequestSchema,
  problemSchema,
  problemWithXSchema,
} from "./problem.ts";
import { QUESTION_SPECS } from "./questions.ts";
import { errorSchema, examplesSchema, jobSchema, limitsSchema, tnormsSchema } from "./replies.ts";

const REQUESTS = {
  problem: problemSchema(STRICT),
  "verify-request": problemWithXSchema(STRICT),
  "page-request": pageRequestSchema(STRICT),
  "matrix-problem": matrixProblemSchema(STRICT),
};

/** Every composition but max-average needs a t-norm. */
const NEEDS_TNORM: JsonSchema = {
  anyOf: [
    { properties: { tnorm: {} }, required: ["tnorm"] },
    { properties: { composition: { const: "max-average" } }, required: ["composition"] },
  ],
};

const SCHEMAS = {
  ...REQUESTS,
  ...Object.fromEntries(
    Object.values(QUESTION_SPECS).flatMap(({ reply }) => (reply ? [reply] : [])),
  ),
  batch: batchSchema(STRICT),
  "batch-result": batchReplySchema,
  job: jobSchema,
  error: errorSchema,
  tnorms: tnormsSchema,
  examples: examplesSchema,
  limits: limitsSchema,
} satisfies Record<string, v.GenericSchema>;

export function jsonSchemas(): Record<string, JsonSchema> {
  return Object.fromEntries(
    Object.entries(SCHEMAS).map(([name, schema]) => [
      name,
      {
        title: `bifre ${name}`,
        ...toJsonSchema(schema, { target: "draft-2020-12" }),
        ...(name in REQUESTS && NEEDS_TNORM),
      },
    ]),
  );
}

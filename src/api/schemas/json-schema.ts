import { type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import type * as v from "valibot";
import { PUBLISHED } from "./dialect.ts";
import { matrixProblemSchema, problemSchema, problemWithXSchema } from "./problem.ts";
import { QUESTION_PAGES } from "./questions.ts";
import { errorSchema, examplesSchema, jobSchema, limitsSchema, tnormsSchema } from "./replies.ts";

const REQUESTS = {
  problem: problemSchema(PUBLISHED),
  "verify-request": problemWithXSchema(PUBLISHED),
  "matrix-problem": matrixProblemSchema(PUBLISHED),
};

const NEEDS_TNORM: JsonSchema = {
  anyOf: [
    { properties: { tnorm: {} }, required: ["tnorm"] },
    { properties: { composition: { const: "max-average" } }, required: ["composition"] },
  ],
};

const SCHEMAS = {
  ...REQUESTS,
  ...Object.fromEntries(
    Object.values(QUESTION_PAGES).flatMap(({ reply }) => (reply ? [reply] : [])),
  ),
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

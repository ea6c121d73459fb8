import { type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import type * as v from "valibot";
import {
  closestSchema,
  conflictResultSchema,
  explanationSchema,
  solutionSetSchema,
  verificationSchema,
} from "./analysis.ts";
import { PUBLISHED } from "./dialect.ts";
import { problemSchema, problemWithXSchema } from "./problem.ts";
import {
  errorSchema,
  examplesSchema,
  jobSchema,
  limitsSchema,
  resultSchema,
  tnormsSchema,
} from "./replies.ts";

const SCHEMAS = {
  problem: problemSchema(PUBLISHED),
  result: resultSchema,
  "verify-request": problemWithXSchema(PUBLISHED),
  verification: verificationSchema,
  "solution-set": solutionSetSchema,
  conflict: conflictResultSchema,
  closest: closestSchema,
  explanation: explanationSchema,
  job: jobSchema,
  error: errorSchema,
  tnorms: tnormsSchema,
  examples: examplesSchema,
  limits: limitsSchema,
} satisfies Record<string, v.GenericSchema>;

export type SchemaName = keyof typeof SCHEMAS;

export function jsonSchemas(): Record<string, JsonSchema> {
  return Object.fromEntries(
    Object.entries(SCHEMAS).map(([name, schema]) => [
      name,
      { title: `bifre ${name}`, ...toJsonSchema(schema, { target: "draft-2020-12" }) },
    ]),
  );
}

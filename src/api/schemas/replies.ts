// The schemas of a result, a job, an error and the catalogue. Those of other answers are in
// questions.ts.
import * as v from "valibot";
import type { Job } from "../../client/job.ts";
import { FAMILY_NAMES, MAX_FAULTS, PHASES, type RuleName } from "../../core/host.ts";
import { ERRORS, type ServerErrorCode } from "../runtime/errors.ts";
import { described, STRICT } from "./builder.ts";
import { amount, count, problemSchema, unit } from "./problem.ts";
import { schemaOf } from "./type-check.ts";

export const ID_PATTERN = /^[0-9a-f]{64}$/;

export const JOB_ID_PATTERN = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

export const idSchema = described(
  v.pipe(v.string(), v.regex(ID_PATTERN)),
  "The problem's SHA-256.",
);

export const witnessSchema = v.object({ variable: count, side: v.picklist(["plus", "minus"]) });

const conditionSchema = v.object({
  variable: count,
  relation: v.picklist([">=", "<="]),
  value: unit,
  open: v.optional(described(v.literal(true), "Set if the value itself is left out.")),
});

export const conflictSchema = v.object({
  reason: v.picklist(["empty-interval", "unreachable-equation", "clash"]),
  equations: described(v.array(count), "These are infeasible by themselves."),
  variables: v.array(count),
  minimal: described(v.boolean(), "True when none of the equations can be spared."),
  needs: described(
    v.array(v.object({ equation: count, anyOf: v.array(conditionSchema) })),
    "The demands that contradict each other. Empty when they are too many to read.",
  ),
  tolerance: described(v.nullable(amount), "A tolerance that makes the whole system solvable."),
  message: v.string(),
});

/** Published as any text, so that a new presolve rule breaks no one's validator. */
export const ruleName = v.string() as v.GenericSchema<RuleName>;

const removed = { equations: count, variables: count };

export const resultEntries = {
  status: described(
    v.picklist(["optimal", "infeasible", "feasible", "unknown"]),
    "The first two are proven. The others mean that a limit stopped the search.",
  ),
  limit: v.nullable(v.picklist(["work", "gap", "interrupted"])),
  x: described(v.nullable(v.array(unit)), "The best solution found."),
  objective: v.nullable(v.number()),
  attained: v.optional(
    described(
      v.boolean(),
      "False if the objective is a limit at an open end, which x stands 1e-9 inside.",
    ),
  ),
  bound: described(
    v.nullable(v.number()),
    "No x that satisfies the rows exactly, margins included, has a better objective. One that uses up the tolerance may.",
  ),
  gap: described(v.nullable(amount), "|objective − bound| over the larger of the two in size."),
  residual: described(v.nullable(amount), "The worst violation of a row at x."),
  witnesses: described(
    v.nullable(v.array(v.nullable(witnessSchema))),
    "The term that meets each row.",
  ),
  conflict: v.nullable(conflictSchema),
  stats: v.object({
    work: described(amount, "Units of work that the answer took. One is about a millisecond."),
    phases: v.optional(
      described(
        v.object(v.entriesFromList(PHASES, amount)),
        "Where the work went. Missing from a result that was stored without them.",
      ),
    ),
    workLimit: v.nullable(amount),
    nodes: count,
    presolve: v.object({ ...removed, rules: v.record(ruleName, v.object(removed)) }),
  }),
};

export const resultSchema = v.object({
  id: idSchema,
  ...resultEntries,
  hint: v.optional(described(v.string(), "Points to jobs, where they are on and work ran out.")),
});

const errorCode = v.picklist(Object.keys(ERRORS) as ServerErrorCode[]);
const time = v.pipe(v.string(), v.regex(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/));

/** The client's `Job` also allows the code "unexpected-reply", which the server never sends. */
type SentJob = Omit<Job, "error"> & { error: { code: ServerErrorCode; message: string } | null };

export const jobSchema = schemaOf<SentJob>()(
  v.object({
    id: v.pipe(v.string(), v.regex(JOB_ID_PATTERN)),
    state: described(
      v.picklist(["running", "done", "cancelled", "failed"]),
      "done means that it stopped by itself. The result's status says whether that is a proof.",
    ),
    result: described(v.object({ id: idSchema, ...resultEntries }), "The best so far."),
    rounds: count,
    openParts: count,
    error: described(
      v.nullable(v.object({ code: errorCode, message: v.string() })),
      "Why it failed.",
    ),
    createdAt: time,
    expiresAt: described(v.nullable(time), "When the record is deleted. null while it runs."),
  }),
);

export const errorSchema = v.object({
  type: v.string(),
  title: v.string(),
  status: count,
  code: errorCode,
  detail: v.string(),
  requestId: v.string(),
  errors: v.pipe(
    v.array(v.object({ path: v.string(), message: v.string() })),
    v.maxLength(MAX_FAULTS),
  ),
});

const bound = v.optional(v.number());

export const tnormsSchema = v.object({
  tnorms: v.array(
    v.object({
      family: v.picklist(FAMILY_NAMES),
      title: v.string(),
      formula: v.string(),
      parameter: v.nullable(
        v.object({ exclusiveMinimum: bound, minimum: bound, maximum: bound, example: v.number() }),
      ),
    }),
  ),
});

export const examplesSchema = v.object({
  examples: v.array(
    v.object({
      name: v.string(),
      title: v.string(),
      description: v.string(),
      problem: problemSchema(STRICT),
    }),
  ),
});

export const limitsSchema = v.object({
  version: v.string(),
  solverVersion: count,
  profile: v.string(),
  work: v.object({ default: amount, max: amount }),
  maxBodyBytes: count,
  maxDepth: described(count, "How deeply a body's JSON may nest."),
  maxSearchSize: described(count, "The most thresholds, plus twice the levels, after presolve."),
  batch: v.object({
    maxCases: count,
    maxReplyBytes: described(count, "Once its answers pass this, a batch refuses its other cases."),
  }),
  needsKey: v.boolean(),
  maxSize: v.object({ equations: count, variables: count, cells: count }),
  jobs: described(
    v.nullable(
      v.object({ maxWork: amount, maxRunning: amount, keepSeconds: amount, needsKey: v.boolean() }),
    ),
    "null where jobs are off.",
  ),
});

// The schema of each question's reply, and the question's entry in the OpenAPI document.

import * as v from "valibot";
import { UNSOLVABLE_EXAMPLE } from "../../catalogue/examples.ts";
import type { AnswerTo, GivenTo, QueryKey, QuestionName } from "../../core/host.ts";
import type { MatrixProblem, Problem } from "../../core/index.ts";
import { described } from "./builder.ts";
import { amount, count, unit } from "./problem.ts";
import {
  conflictSchema,
  idSchema,
  resultEntries,
  resultSchema,
  ruleName,
  witnessSchema,
} from "./replies.ts";
import type { Describes } from "./type-check.ts";

const point = v.array(unit);
const piece = v.strictTuple([unit, unit]);
const values = v.array(v.union([unit, piece]));
const setTable = v.array(v.array(values));

const verificationSchema = v.object({
  id: idSchema,
  satisfied: v.boolean(),
  residual: amount,
  objective: v.number(),
  equations: v.array(
    v.object({
      value: described(unit, "The left side."),
      low: unit,
      high: unit,
      residual: amount,
      satisfied: v.boolean(),
      witness: described(
        v.nullable(witnessSchema),
        "The term that reaches low, or in a min composition high.",
      ),
      excess: described(v.nullable(witnessSchema), "The term that is past the other end."),
    }),
  ),
});

const solutionSetSchema = v.object({
  id: idSchema,
  boxes: described(
    v.array(v.array(v.array(piece))),
    "A box gives each variable a list of [low, high].",
  ),
  complete: described(v.boolean(), "True on the last page."),
  cursor: described(v.nullable(v.string()), "Pass this for the next page."),
  greatest: v.optional(described(v.nullable(point), "Only for a unipolar system.")),
  minimal: v.optional(described(v.array(point), "Only for a unipolar system: one for each box.")),
  least: v.optional(described(v.nullable(point), "In place of greatest, for a min composition.")),
  maximal: v.optional(described(v.array(point), "In place of minimal, for a min composition.")),
  open: v.optional(
    described(
      v.array(
        v.object({
          box: count,
          variable: count,
          piece: count,
          end: v.picklist(["low", "high"]),
          limit: unit,
        }),
      ),
      "Only if some term jumps: the ends that are open. Each piece stops 1e-9 short of such a limit.",
    ),
  ),
});

const solutionPageSchema = v.object({
  id: idSchema,
  solutions: described(v.array(point), "Empty when they are only counted."),
  count: described(count, "How many this page has gone through."),
  complete: solutionSetSchema.entries.complete,
  cursor: solutionSetSchema.entries.cursor,
});

const rangesSchema = v.object({
  id: idSchema,
  status: described(
    resultEntries.status,
    "That of a solve, with optimal. Otherwise feasible if there is any solution.",
  ),
  ranges: described(v.nullable(v.array(piece)), "For each variable, [least, greatest]."),
  proven: described(
    v.boolean(),
    "False if a limit stopped the work, so that solutions may go further.",
  ),
  bounds: described(v.nullable(v.array(piece)), "No solution goes beyond these."),
  objective: resultEntries.objective,
  attained: resultEntries.attained,
  conflict: resultEntries.conflict,
  open: v.optional(
    v.array(v.object({ variable: count, end: v.picklist(["low", "high"]), limit: unit })),
  ),
});

const alternativesSchema = v.object({
  id: idSchema,
  status: described(
    resultEntries.status,
    "optimal if these are proven the best. With feasible, a better one than the last may have been missed.",
  ),
  solutions: described(
    v.array(v.object({ x: point, objective: v.number(), attained: resultEntries.attained })),
    "Irredundant solutions, best first.",
  ),
  complete: described(v.boolean(), "True if it is proven that there are no more."),
  conflict: resultEntries.conflict,
});

const costEnd = v.nullable(v.number());

const sensitivitySchema = v.object({
  id: idSchema,
  result: v.object(resultEntries),
  costs: described(
    v.nullable(v.array(v.strictTuple([costEnd, costEnd]))),
    "For each variable, [least, greatest] cost at which x stays optimal. An end with no limit is null.",
  ),
  proven: described(
    v.boolean(),
    "False if a limit stopped the work. The ranges are then safe, and may be too narrow.",
  ),
});

const outliersSchema = v.object({
  id: idSchema,
  equations: described(v.array(count), "Without these the system is solvable."),
  proven: described(v.boolean(), "False if fewer may do."),
  bound: described(count, "No fewer than this many will do."),
  result: v.object(resultEntries),
});

const matrixResultSchema = v.object({
  id: idSchema,
  status: resultEntries.status,
  x: described(v.nullable(v.array(point)), "X, with a row for each variable."),
  columns: v.array(
    v.object({
      ...resultEntries,
      distance: v.optional(unit),
      proven: v.optional(v.boolean()),
      b: v.optional(values),
    }),
  ),
  distance: v.optional(described(unit, "With approximate: the largest change to any right side.")),
});

const conflictResultSchema = v.object({
  id: idSchema,
  status: v.picklist(["solvable", "infeasible", "unknown"]),
  conflict: resultEntries.conflict,
  stats: resultEntries.stats,
});

const closestSchema = v.object({
  id: idSchema,
  distance: described(unit, "The largest change to any right side."),
  proven: described(v.boolean(), "False if a smaller change may do."),
  b: values,
  result: v.object(resultEntries),
});

const stepSchema = v.object({
  rule: ruleName,
  corollary: v.string(),
  subject: v.union([v.object({ equation: count }), v.object({ variable: count })]),
  removedEquations: v.array(count),
  fixed: v.array(v.object({ variable: count, value: unit })),
  admissibleBound: amount,
});

const nodeSchema = v.object({
  id: count,
  parent: count,
  equation: count,
  variable: count,
  x: point,
  value: v.number(),
  fate: v.picklist(["branched", "optimal", "candidate", "pruned", "dead-end", "open"]),
});

const explanationSchema = v.object({
  id: idSchema,
  inPaperCase: v.boolean(),
  notes: v.array(v.string()),
  tables: v.object({
    Iij: v.array(v.array(v.nullable(piece))),
    Sij: setTable,
    Ij: v.array(v.nullable(piece)),
    SijPrime: v.nullable(setTable),
  }),
  admissibleBound: amount,
  steps: v.array(stepSchema),
  reduced: v.nullable(
    v.object({ equations: v.array(count), variables: v.array(count), SijPrime: setTable }),
  ),
  tree: v.object({ nodes: v.array(nodeSchema), complete: v.boolean() }),
  status: resultEntries.status,
  x: resultEntries.x,
  objective: resultEntries.objective,
  conflict: v.nullable(conflictSchema),
});

export interface QuestionSpec<Name extends QuestionName = QuestionName, Reply = v.GenericSchema> {
  readonly summary: string;
  readonly description: string;
  /** The name of its file in schemas/, and its schema. None for a reply in plain text. */
  readonly reply: readonly [name: string, schema: Reply] | null;
  readonly parameters?: Readonly<Record<string, Omit<Parameter, "name" | "in">>>;
  /** The example's problem, if the default one in operations.ts does not suit the question. */
  readonly problem?: Problem | MatrixProblem;
  /** The example's options. */
  readonly given?: GivenTo<Name>;
}

export interface Parameter {
  readonly name: string;
  readonly in: "path" | "query" | "header";
  readonly description: string;
  readonly schema: object;
  readonly required?: true;
  readonly example?: unknown;
}

type Sent<Name extends QuestionName> = AnswerTo<Name> & { id: string } & (Name extends "solve"
    ? { hint?: string }
    : unknown);

/**
 * Makes the compiler check the reply's schema against the answer's type, and the parameters against
 * its options.
 */
const specOf = <Name extends QuestionName, Reply extends v.GenericSchema>(
  name: Name,
  spec: QuestionSpec<Name, Reply & Describes<Reply, Sent<Name>>> &
    ([QueryKey<Name>] extends [never] ? unknown : { parameters: Record<QueryKey<Name>, unknown> }),
): Record<Name, QuestionSpec> => ({ [name]: spec }) as Record<string, QuestionSpec>;

const SWITCH = { type: "boolean" };

const PAGING = {
  max: {
    description: "The most on the page. Default 1000.",
    schema: { type: "integer", minimum: 1 },
    example: 10,
  },
  cursor: { description: "From the page before.", schema: { type: "string" } },
};

const solutionsSpec = (
  kind: string,
): QuestionSpec<"minimal-solutions", typeof solutionPageSchema> & {
  parameters: Record<QueryKey<"minimal-solutions">, object>;
} => ({
  summary: `List a unipolar system's ${kind} solutions`,
  description: "Post the same problem with each cursor until complete.",
  reply: ["solution-page", solutionPageSchema],
  parameters: {
    ...PAGING,
    count: { description: "Count as many as the work allows, and list none.", schema: SWITCH },
  },
  problem: {
    tnorm: "product",
    aPlus: [[0.8, 0.5]],
    b: [0.4],
    composition: kind === "minimal" ? "max-t" : "min-implication",
  },
});

export const QUESTION_SPECS: Record<QuestionName, QuestionSpec> = {
  ...specOf("solve", {
    summary: "Find the best solution",
    description: "All four statuses are a 200. A proven result is cached under its id.",
    reply: ["result", resultSchema],
  }),
  ...specOf("verify", {
    summary: "Check your own x",
    description: "The body is the problem with an x. Each equation is reported.",
    reply: ["verification", verificationSchema],
    given: { x: [1, 0.6] },
  }),
  ...specOf("solution-set", {
    summary: "List all solutions, as boxes",
    description:
      "No box lies inside another. Post the same problem with each cursor until complete.",
    reply: ["solution-set", solutionSetSchema],
    parameters: PAGING,
  }),
  ...specOf("minimal-solutions", solutionsSpec("minimal")),
  ...specOf("maximal-solutions", solutionsSpec("maximal")),
  ...specOf("ranges", {
    summary: "Find each variable's range",
    description: "Over all solutions, or over all optimal ones, without listing them.",
    reply: ["ranges", rangesSchema],
    parameters: { optimal: { description: "Over the optimal solutions only.", schema: SWITCH } },
  }),
  ...specOf("alternatives", {
    summary: "Rank the best solutions",
    description:
      "The best irredundant ones, which no other equals or beats in every variable. For c·x.",
    reply: ["alternatives", alternativesSchema],
    parameters: { max: { ...PAGING.max, description: "How many. Default 5.", example: 5 } },
  }),
  ...specOf("sensitivity", {
    summary: "Find how far each cost may move",
    description: "The best solution, and each cost's range over which it stays the best. For c·x.",
    reply: ["sensitivity", sensitivitySchema],
  }),
  ...specOf("conflict", {
    summary: "Say why a system has no solution",
    description:
      "Like the conflict of /v1/solve, but uses all the work allowed to make it minimal.",
    reply: ["conflict", conflictResultSchema],
    problem: UNSOLVABLE_EXAMPLE,
  }),
  ...specOf("closest", {
    summary: "Find the closest solvable system",
    description: "The least largest change to b, such a b, and its best solution.",
    reply: ["closest", closestSchema],
    problem: UNSOLVABLE_EXAMPLE,
  }),
  ...specOf("outliers", {
    summary: "Find the fewest equations to drop",
    description: "Those without which the system is solvable, and the best solution of the rest.",
    reply: ["outliers", outliersSchema],
    problem: UNSOLVABLE_EXAMPLE,
  }),
  ...specOf("solve-matrix", {
    summary: "Solve A∘X = B",
    description: "The problem has rightSides in place of b. Its columns share one limit on work.",
    reply: ["matrix-result", matrixResultSchema],
    parameters: {
      approximate: {
        description: "A column that has no solution takes its closest right sides.",
        schema: SWITCH,
      },
    },
    problem: { tnorm: "minimum", aPlus: [[0.5, 0.7, 0.3]], rightSides: [[0.6, 0.4]] },
  }),
  ...specOf("explain", {
    summary: "Work a small problem by the paper's method",
    description: "Its tables, each rule applied and the search tree, for at most 50×50.",
    reply: ["explanation", explanationSchema],
  }),
  ...specOf("export", {
    summary: "Write the 0-1 model as an LP file",
    description: "In CPLEX's format, with the same optimum.",
    reply: null,
  }),
};

import * as v from "valibot";
import { described } from "./dialect.ts";
import { amount, count, unit } from "./problem.ts";
import { conflictSchema, idSchema, resultEntries, witnessSchema } from "./replies.ts";

const point = v.array(unit);
const piece = v.strictTuple([unit, unit]);
const values = v.array(v.union([unit, piece]));
const setTable = v.array(v.array(values));

export const verificationSchema = v.object({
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
      witness: described(v.nullable(witnessSchema), "The term that reaches low."),
      excess: described(v.nullable(witnessSchema), "The term that is above high."),
    }),
  ),
});

export const solutionSetSchema = v.object({
  id: idSchema,
  boxes: described(
    v.array(v.array(v.array(piece))),
    "A box gives each variable a list of [low, high].",
  ),
  complete: described(v.boolean(), "True on the last page."),
  cursor: described(v.nullable(v.string()), "Pass this for the next page."),
  greatest: v.optional(described(v.nullable(point), "Only for a unipolar system.")),
  minimal: v.optional(described(v.array(point), "Only for a unipolar system: one for each box.")),
});

export const conflictResultSchema = v.object({
  id: idSchema,
  status: v.picklist(["solvable", "infeasible", "unknown"]),
  conflict: resultEntries.conflict,
  stats: resultEntries.stats,
});

export const closestSchema = v.object({
  id: idSchema,
  distance: described(unit, "The largest change to any right side."),
  proven: described(v.boolean(), "False if a smaller change may do."),
  b: values,
  result: v.object(resultEntries),
});

const stepSchema = v.object({
  rule: v.string(),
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

export const explanationSchema = v.object({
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

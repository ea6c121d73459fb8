// Models in the form that presolve hands to the search, but not simplified.
import fc from "fast-check";
import { Budget } from "../../src/core/base/budget.ts";
import { restrict } from "../../src/core/covering/submodel.ts";
import { readProblem } from "../../src/core/problem/read-problem.ts";
import { encode } from "../../src/core/system/encode.ts";
import { modelOf, models } from "./models.ts";
import { evenly } from "./problems.ts";

export const COSTS = {
  real: evenly(1e6, 2e6).map((count) => Math.sqrt(count) / 1e3),
  tied: evenly(1, 2).map((count) => count * 0.1),
  "partly zero": evenly(0, 2),
  tiny: evenly(20, 30).map((count) => count * 1e-290),
  huge: evenly(20, 30).map((count) => count * 1e290),
  mixed: fc
    .tuple(evenly(3, 5), fc.constantFrom(1e-4, 1, 1e5))
    .map(([count, scale]) => count * scale),
};

const SHAPES = {
  chains: { variables: 6, rows: 24, steps: 3, narrowest: 3, width: 4, atMostShare: 0.3 },
  clauses: { variables: 12, rows: 52, steps: 1, narrowest: 3, width: 3, atMostShare: 0.45 },
  pairs: { variables: 12, rows: 30, steps: 1, width: 2, atMostShare: 0 },
  triples: { variables: 12, rows: 60, steps: 1, narrowest: 3, width: 3, atMostShare: 0 },
  scattered: { variables: 12, rows: 9, steps: 1, narrowest: 1, width: 2, atMostShare: 0.2 },
  implications: { variables: 10, rows: 18, steps: 1, width: 3, atMostShare: 0.45 },
};

function searchable(model) {
  const all = (length) => new Uint8Array(length).fill(1);
  return restrict(model, all(model.levelCost.length), all(model.idle.length)).model;
}

/** A problem's model with no presolve, which would settle most small ones. */
export const unpresolvedModel = (problem) =>
  searchable(encode(readProblem(problem).system, new Budget()).levels.model);

export function searchModels(shape, costKind = "real") {
  return models({ ...SHAPES[shape], cost: COSTS[costKind], edges: false })
    .map(({ costs, rows }) => searchable(modelOf(costs, rows)))
    .filter(({ rows }) => rows.start.length > 1);
}

export const modelsOfShapes = (shapes, costKind) =>
  fc.oneof(...shapes.map((shape) => searchModels(shape, costKind)));

export const anyModels = (costKind) =>
  modelsOfShapes(["chains", "clauses", "pairs", "triples"], costKind);

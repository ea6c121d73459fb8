// Whatever is added to the model, or ruled out of it, must lose no solution that matters.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../src/core/base/budget.ts";
import { splitIntoComponents } from "../../../src/core/covering/components.ts";
import { mergeEquivalent } from "../../../src/core/presolve/equivalent-variables.ts";
import { costUnit } from "../../../src/core/search/bounds/cost-unit.ts";
import { findCliques } from "../../../src/core/search/clauses/cliques.ts";
import { toFormula } from "../../../src/core/search/clauses/formula.ts";
import { Trail } from "../../../src/core/search/clauses/trail.ts";
import { ImplicationCuts } from "../../../src/core/search/lp/implication-cuts.ts";
import { countingRow } from "../../../src/core/search/lp/matrix.ts";
import { Relaxation } from "../../../src/core/search/lp/relaxation.ts";
import { zeroHalfCuts } from "../../../src/core/search/lp/zero-half-cuts.ts";
import { optimumOf, priceOf, satisfies, solutionsOf } from "../../support/models.ts";
import { searchModels } from "../../support/search-models.ts";

const shapes = fc.oneof(
  ...["chains", "clauses", "pairs", "implications"].map((shape) => searchModels(shape)),
);

function solveRoot(model) {
  const budget = new Budget();
  const formula = toFormula(model);
  const { start, members } = formula.clauses;
  const rows = Array.from({ length: formula.rows }, (_, row) =>
    countingRow(members, 1, start[row], start[row + 1]),
  );
  const [lp, trail] = [new Relaxation(formula, rows, budget), new Trail(formula, budget)];
  const status = lp.solve(Infinity, 1e4);
  lp.readValues();
  return { budget, formula, lp, trail, status };
}

const stepsOf = ({ chainOf }, choice) =>
  Array.from(chainOf, (variable, step) => (choice[variable] > step + variable ? 1 : 0));

const slackAt = ({ steps, coefficients, rightSide }, values) =>
  steps.reduce((sum, step, term) => sum + coefficients[term] * values[step], -rightSide);

test.each([
  ["zero-half cuts", ({ formula, lp, budget }) => zeroHalfCuts(formula, lp, 99, budget)],
  [
    "implication cuts",
    ({ trail, lp, budget }) => new ImplicationCuts(trail, budget).find(lp.values),
  ],
  [
    "cliques",
    ({ formula, budget }) =>
      findCliques(formula, budget).cliques.map((clique) => countingRow(clique, clique.length - 1)),
  ],
])("%s keep every solution, and cut off the LP's", (_, separate) => {
  let effective = 0;
  fc.assert(
    fc.property(shapes, (model) => {
      const root = solveRoot(model);
      const cuts = root.status === "optimal" ? separate(root) : [];
      const solutions = solutionsOf(model).map((choice) => stepsOf(root.formula, choice));
      expect(cuts.filter((cut) => solutions.some((values) => slackAt(cut, values) < 0))).toEqual(
        [],
      );
      if (cuts.some((cut) => slackAt(cut, root.lp.values) < -0.05)) effective++;
    }),
  );
  expect(effective).toBeGreaterThan(15);
});

test("the LP's solution is feasible and meets its proven bound, and so do the levels' bounds", () => {
  let ruledOut = 0;
  fc.assert(
    fc.property(shapes, (model) => {
      const { formula, lp, trail, status } = solveRoot(model);
      const bound = lp.prove(status, trail.truth, Infinity);
      if (status !== "optimal")
        return void expect([bound, optimumOf(model)]).toEqual([Infinity, Infinity]);
      const rows = lp.simplex.matrix.inequalities;
      expect(Math.min(...rows.map((row) => slackAt(row, lp.values)))).toBeGreaterThan(-1e-6);
      expect(bound).toBeCloseTo(
        formula.stepCost.reduce((sum, cost, step) => sum + cost * lp.values[step], 0),
        3,
      );
      const bounds = lp.lagrangian.levelBounds(trail.truth);
      expect(
        solutionsOf(model).filter((choice) =>
          choice.some((level) => bounds[level] > priceOf(model, choice) + 1e-12),
        ),
      ).toEqual([]);
      const optimum = optimumOf(model);
      if (bounds.some((level) => level > optimum)) ruledOut++;
    }),
  );
  expect(ruledOut).toBeGreaterThan(30);
});

test("merging equal variables keeps every solution and its cost", () => {
  let merged = 0;
  const property = fc.property(searchModels("implications"), (model) => {
    const rest = mergeEquivalent(model, new Budget());
    if (!rest) return;
    merged++;
    const choices = solutionsOf(rest.model);
    for (const choice of choices) {
      expect(satisfies(model, rest.postsolve(choice))).toBe(true);
      expect(priceOf(model, rest.postsolve(choice))).toBeCloseTo(
        rest.offset + priceOf(rest.model, choice),
        12,
      );
    }
    expect(new Set(choices.map((choice) => rest.postsolve(choice).join())).size).toBe(
      solutionsOf(model).length,
    );
  });
  fc.assert(property, { numRuns: 400 });
  expect(merged).toBeGreaterThan(30);
});

test("components' optima add up to the whole's", () => {
  let split = 0;
  fc.assert(
    fc.property(searchModels("scattered"), (model) => {
      const components = splitIntoComponents(model);
      if (components.length > 1) split++;
      expect(components.reduce((sum, part) => sum + optimumOf(part.model), 0)).toBeCloseTo(
        optimumOf(model),
        12,
      );
    }),
  );
  expect(split).toBeGreaterThan(50);
});

test.each([
  [[0, 6, 10, 15], 1],
  [[0.1 * 3, 0.7, 1.1], 0.1],
  [[3.69 * 0.37, 4.09 * 0.52, 1.27 * 0.11], 1e-4],
  [[2 * Math.PI, 3 * Math.PI], Math.PI],
  [[4e-300, 6e-300], 2e-300],
  [[1, Math.SQRT2, Math.E], 0],
  [[1e7, 1, 1.0000005], 0],
  [[1e15, 1], 0],
  [[1e300, 7e-30], 0],
  [[0, 0], 0],
])("the unit of %j is %d", (costs, unit) => {
  expect(Math.abs(costUnit(Float64Array.from(costs)) - unit)).toBeLessThanOrEqual(1e-12 * unit);
});

// Cuts and bounds from the LP must lose no solution, which brute force checks.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../../src/core/base/budget.ts";
import { findCliques } from "../../../../src/core/search/clauses/cliques.ts";
import { toCnf } from "../../../../src/core/search/clauses/cnf.ts";
import { Trail } from "../../../../src/core/search/clauses/trail.ts";
import { ImplicationCuts } from "../../../../src/core/search/lp/implication-cuts.ts";
import { countingRow } from "../../../../src/core/search/lp/matrix.ts";
import { Relaxation } from "../../../../src/core/search/lp/relaxation.ts";
import { zeroHalfCuts } from "../../../../src/core/search/lp/zero-half-cuts.ts";
import { optimumOf, priceOf, solutionsOf } from "../../../support/models.ts";
import { modelsOfShapes } from "../../../support/search-models.ts";

const shapes = modelsOfShapes(["chains", "clauses", "pairs", "implications"]);

function solveRoot(model) {
  const budget = new Budget();
  const cnf = toCnf(model);
  const { start, members } = cnf.clauses;
  const rows = Array.from({ length: cnf.rows }, (_, row) =>
    countingRow(members, 1, start[row], start[row + 1]),
  );
  const [lp, trail] = [new Relaxation(cnf, rows, budget), new Trail(cnf, budget)];
  const status = lp.solve(Infinity, 1e4);
  lp.readValues();
  return { budget, cnf, lp, trail, status };
}

const stepsOf = ({ chainOf }, choice) =>
  Array.from(chainOf, (variable, step) => (choice[variable] > step + variable ? 1 : 0));

const slackAt = ({ steps, coefficients, rightSide }, values) =>
  steps.reduce((sum, step, term) => sum + coefficients[term] * values[step], -rightSide);

test.each([
  ["zero-half cuts", ({ cnf, lp, budget }) => zeroHalfCuts(cnf, lp, 99, budget)],
  [
    "implication cuts",
    ({ trail, lp, budget }) => new ImplicationCuts(trail, budget).find(lp.values),
  ],
  [
    "cliques",
    ({ cnf, budget }) =>
      findCliques(cnf, budget).cliques.map((clique) => countingRow(clique, clique.length - 1)),
  ],
])("%s keep every solution, and cut off the LP's", (_, separate) => {
  let effective = 0;
  fc.assert(
    fc.property(shapes, (model) => {
      const root = solveRoot(model);
      const cuts = root.status === "optimal" ? separate(root) : [];
      const solutions = solutionsOf(model).map((choice) => stepsOf(root.cnf, choice));
      const isInvalid = (cut) => solutions.some((values) => slackAt(cut, values) < 0);
      expect(cuts.filter(isInvalid)).toEqual([]);
      if (cuts.some((cut) => slackAt(cut, root.lp.values) < -0.05)) effective++;
    }),
  );
  expect(effective).toBeGreaterThan(15);
});

test("the LP's solution is feasible and meets its proven bound, and so do the levels' bounds", () => {
  let ruledOut = 0;
  fc.assert(
    fc.property(shapes, (model) => {
      const { cnf, lp, trail, status } = solveRoot(model);
      const bound = lp.provenBound(status, trail.truth, Infinity);
      if (status !== "optimal")
        return void expect([bound, optimumOf(model)]).toEqual([Infinity, Infinity]);
      const rows = lp.simplex.matrix.inequalities;
      expect(Math.min(...rows.map((row) => slackAt(row, lp.values)))).toBeGreaterThan(-1e-6);
      const lpCost = cnf.stepCost.reduce((sum, cost, step) => sum + cost * lp.values[step], 0);
      expect(bound).toBeCloseTo(lpCost, 3);
      const bounds = lp.safeBound.levelBounds(trail.truth);
      const isUnderItsBound = (choice) =>
        choice.some((level) => bounds[level] > priceOf(model, choice) + 1e-12);
      expect(solutionsOf(model).filter(isUnderItsBound)).toEqual([]);
      const optimum = optimumOf(model);
      if (bounds.some((level) => level > optimum)) ruledOut++;
    }),
  );
  expect(ruledOut).toBeGreaterThan(30);
});

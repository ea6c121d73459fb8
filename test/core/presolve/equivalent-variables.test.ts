import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../src/core/base/budget.ts";
import { restrict } from "../../../src/core/covering/submodel.ts";
import { mergeEquivalent } from "../../../src/core/presolve/equivalent-variables.ts";
import {
  modelOf,
  models,
  optimumOf,
  priceOf,
  satisfies,
  solutionsOf,
} from "../../support/models.ts";
import { searchModels } from "../../support/search-models.ts";

function restricted(costs, rows) {
  const model = modelOf(costs, rows);
  const ones = (list) => new Uint8Array(list.length).fill(1);
  return restrict(model, ones(model.levelCost), ones(rows)).model;
}

const variableOf = ({ levelStart }, literal) =>
  levelStart.findLastIndex((start) => start <= literal >> 1);

/** The literals that are on a cycle with one of an earlier variable, by Warshall's closure. */
function followers(model) {
  const { levelStart, rows, idle } = model;
  const isBinary = (literal) => {
    const variable = variableOf(model, literal);
    return levelStart[variable + 1] - levelStart[variable] === 2;
  };
  const opposite = (literal) => (literal % 2 ? literal + 1 : literal - 1);
  const literals = [...Array(2 * model.levelCost.length).keys()];
  const implies = literals.map(() => []);
  for (const row of idle.keys()) {
    const pair = rows.members.slice(rows.start[row], rows.start[row + 1]);
    if (pair.length !== 2 || !pair.every(isBinary)) continue;
    implies[opposite(pair[0])][pair[1]] = true;
    implies[opposite(pair[1])][pair[0]] = true;
  }
  for (const via of literals)
    for (const from of literals.filter((literal) => implies[literal][via]))
      for (const to of literals) implies[from][to] ||= implies[via][to];
  return literals.filter((literal) =>
    literals.slice(0, literal).some((other) => implies[literal][other] && implies[other][literal]),
  );
}

const pairs = (steps, rows) =>
  models({ variables: 5, rows, steps, width: 2, atMostShare: 0.5, edges: false });

test("just the variables on a cycle are merged, and the optimum is kept", () => {
  const seen = { merged: 0, apart: 0, absurd: 0 };
  const property = fc.property(
    fc.oneof(pairs(1, 7), pairs(1, 14), pairs(2, 14)),
    ({ costs, rows }) => {
      const model = restricted(costs, rows);
      const gone = followers(model).map((literal) => variableOf(model, literal));
      const merged = mergeEquivalent(model, new Budget());
      expect(merged === null).toBe(gone.length === 0);
      if (!merged) return void seen.apart++;
      const solutions = solutionsOf(merged.model);
      seen[solutions.length > 0 ? "merged" : "absurd"]++;
      for (const literal of merged.model.rows.members)
        expect(gone).not.toContain(variableOf(model, literal));
      for (const choice of solutions) {
        const restored = merged.postsolve(choice);
        expect(satisfies(model, restored)).toBe(true);
        expect(priceOf(model, restored)).toBe(merged.offset + priceOf(merged.model, choice));
      }
      expect(merged.offset + optimumOf(merged.model)).toBe(optimumOf(model));
    },
  );
  fc.assert(property, { numRuns: 400 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test("restricting drops a row that leaves no kept level of a variable out", () => {
  // No row asks for level 1, so level 2 comes straight after level 0.
  const model = restricted([[1, 1], [1]], ["0<=1 0>=2 1>=1", "0>=2 1>=1"]);
  expect(model).toEqual(modelOf([[2], [1]], ["0>=1 1>=1"]));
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

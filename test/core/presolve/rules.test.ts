// `modelOf`, in test/support/models.ts, explains the notation for costs and rows. A number in a
// title, such as 5.3, is that of the paper's corollary.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Budget } from "../../../src/core/base/budget.ts";

import { applyRule, presolve, RULES } from "../../../src/core/presolve/presolve.ts";
import { Reduction } from "../../../src/core/presolve/reduction.ts";
import {
  cheapestChoice,
  modelOf,
  models,
  optimumOf,
  priceOf,
  satisfies,
} from "../../support/models.ts";

/** The rows that one pass of a rule leaves, and each variable's range of levels. */
function after(name, costs, rows) {
  const model = modelOf(costs, rows);
  const reduction = new Reduction(model, new Budget());
  applyRule(
    reduction,
    RULES.find((rule) => rule.name === name),
    0,
  );
  const range = (_, v) =>
    `${reduction.lowest[v] - model.levelStart[v]}-${reduction.highest[v] - model.levelStart[v]}`;
  return {
    rows: [...rows.keys()].filter((row) => reduction.live[row]),
    ranges: costs.map(range).join(" "),
  };
}

describe("the exact reductions", () => {
  test("5.3 removes a row that asks for nothing", () => {
    expect(after("zero-right-side", [[1]], ["idle", "0>=1"])).toEqual({ rows: [1], ranges: "0-1" });
  });

  test("5.5 removes the rows that a variable with one level meets", () => {
    expect(after("single-value", [[], [1]], ["0>=0 1>=1", "1>=1"])).toEqual({
      rows: [1],
      ranges: "0-0 0-1",
    });
  });

  test("5.7 removes a weaker row, along chains too, and one of two twins", () => {
    const rows = ["0>=2 1<=0", "0>=1 1<=1 2>=1", "0>=2 1<=0", "0>=1 1>=1"];
    expect(after("subsumed-row", [[1, 1], [1, 1], [1]], rows).rows).toEqual([0, 3]);
  });

  test("5.11 removes a row that leaves no level of a variable out", () => {
    const rows = ["0<=0 0>=1", "0<=0 0>=2", "0>=1 0<=1", "0<=2 1>=1"];
    expect(after("always-met", [[1, 1], [1]], rows).rows).toEqual([1]);
  });

  test("5.11 removes a row that a variable meets at its first level", () => {
    expect(after("always-met", [[1], [1]], ["0>=0 1>=1", "0>=1 1>=1"]).rows).toEqual([1]);
  });

  test("5.9 forces a row's only literal", () => {
    const rows = ["0>=1", "0>=1 1>=1", "0>=2 1>=1"];
    expect(after("single-choice", [[1, 1], [1]], rows)).toEqual({ rows: [2], ranges: "1-2 0-1" });
  });

  test("5.9 holds a variable down, too", () => {
    expect(after("single-choice", [[1, 1]], ["0<=1"])).toEqual({ rows: [], ranges: "0-1" });
  });

  test("5.14 drops levels that no row asks for", () => {
    const rows = ["0<=0 1>=1", "1>=1 2>=1"];
    expect(after("no-gain", [[1], [1, 1], [1]], rows)).toEqual({
      rows: [1],
      ranges: "0-0 0-1 0-1",
    });
  });

  test("5.16 (a) fixes a variable whose rows another meets for free", () => {
    expect(after("dominated-column", [[9], [1]], ["0<=0 1>=1"]).ranges).toBe("0-1 0-0");
  });

  test("5.16 (b) fixes the dominated variable, and leaves the dominating one free", () => {
    const rows = ["0>=1 1>=1 2>=1", "0>=1 2>=1 3>=1", "2>=1 3<=0"];
    expect(after("dominated-column", [[1], [2], [3], [1]], rows).ranges).toBe("0-1 0-0 0-1 0-0");
  });

  test("a step that costs more than meeting its rows one by one is dropped", () => {
    const rows = ["0>=1 1>=1 3>=1", "0>=1 2>=1 3>=1"];
    expect(after("cheaper-cover", [[4], [1], [2], [3]], rows).ranges).toBe("0-0 0-1 0-1 0-1");
  });

  test("5.16 does not let a variable stand in if rising loses it a row", () => {
    const rows = ["0>=1 1>=1", "0<=0 2>=1"];
    expect(after("dominated-column", [[1], [2], [5]], rows).ranges).toBe("0-1 0-1 0-1");
  });
});

const choices = [...RULES.map((rule) => [rule.name, [rule]]), ["all together", RULES]];

test.each(choices)("%s keeps an optimum", (_, rules) => {
  let fired = 0;
  const property = fc.property(models({ rows: 7 }), ({ costs, rows }) => {
    const model = modelOf(costs, rows);
    const { rest, stats } = presolve(model, new Budget(), rules);
    if (Object.keys(stats.rules).length > 0) fired++;
    const choice = rest && cheapestChoice(rest.model);
    if (!choice) return void expect(optimumOf(model)).toBe(Infinity);
    expect(satisfies(model, rest.postsolve(choice))).toBe(true);
    expect(priceOf(model, rest.postsolve(choice))).toBe(optimumOf(model));
    expect(rest.offset + priceOf(rest.model, choice)).toBe(optimumOf(model));
  });
  fc.assert(property, { numRuns: 400 });
  expect(fired, "the models on which the rule changed something").toBeGreaterThan(40);
});

test("the rules reach a fixed point", () => {
  let unsolved = 0;
  fc.assert(
    fc.property(models({ variables: 8, rows: 16, steps: 1, edges: false }), ({ costs, rows }) => {
      const { rest } = presolve(modelOf(costs, rows), new Budget());
      if (!rest?.model.idle.length) return;
      unsolved++;
      expect(presolve(rest.model, new Budget()).stats.rules).toEqual({});
    }),
  );
  expect(unsolved).toBeGreaterThan(40);
});

test("the rules' shares add up to what has gone from the model", () => {
  fc.assert(
    fc.property(models({ rows: 7 }), ({ costs, rows }) => {
      const { rest, stats } = presolve(modelOf(costs, rows), new Budget());
      for (const key of ["equations", "variables"])
        expect(Object.values(stats.rules).reduce((sum, share) => sum + share[key], 0)).toBe(
          stats[key],
        );
      if (rest) expect(stats.equations).toBeLessThanOrEqual(rows.length - rest.model.idle.length);
    }),
  );
});

test("a variable is let go once the row that asked for it has gone", () => {
  const rules = RULES.filter(({ name }) => name === "no-gain");
  const { stats } = presolve(modelOf([[1], [1]], ["0>=1 1<=0"]), new Budget(), rules);
  expect(stats).toMatchObject({ equations: 1, variables: 2 });
});

// The engine's tests once more, with no memory for open nodes, so that they have to be rebuilt.
import { expect, test, vi } from "vitest";
import { Budget } from "../../../../src/core/base/budget.ts";
import { OpenNodes } from "../../../../src/core/search/lagrange/open-nodes.ts";
import { pack } from "../../../../src/core/search/lagrange/packed-model.ts";
import { unpresolvedModel } from "../../../support/search-models.ts";
import "./lagrangian-search.test.ts";

vi.mock("../../../../src/core/search/lagrange/policy.ts", async (original) => ({
  ...(await original()),
  MOST_OPEN_BYTES: 0,
}));

test("a node that gave up its model is rebuilt with the same branchings", () => {
  const aPlus = Array(3).fill([1, 1]);
  const problem = { tnorm: "product", aPlus, b: [0.2, 0.4, 0.8], relation: ">=", c: [1, 10] };
  const root = pack(unpresolvedModel(problem), new Budget());
  const open = new OpenNodes(root, new Budget());
  const under = { level: root.origin[2], isUp: false, before: null };
  open.push(root, { level: root.origin[5], isUp: false, before: under });
  open.push(root, { level: root.origin[1], isUp: true, before: under });
  open.push(root, null);
  expect(open.pop().packed).toBe(root);
  const { fixedCost, cost } = open.pop().packed;
  expect([fixedCost, ...cost]).toEqual([0.4, 8]);
  // With both under 0.8 the last row cannot be met, so only the root is left.
  expect([open.pop().path, open.pop()]).toEqual([null, null]);
});

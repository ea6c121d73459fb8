// The tests against brute force and HiGHS once more, with sparse factors on the smallest kernels.
// They are renewed often, and kernels keep passing between the two forms.
import { afterAll, expect, vi } from "vitest";
import { DenseInverse } from "../../../src/core/search/lp/dense-inverse.ts";
import { SparseInverse } from "../../../src/core/search/lp/sparse-inverse.ts";
import "../against-highs.test.ts";
import "./engines.test.ts";
import "./strengthening.test.ts";

vi.mock("../../../src/core/search/bounds/policy.ts", async (original) => ({
  ...(await original()),
  SPARSE_FROM: 1,
  NARROW_PATIENCE: 1,
  SPARSE_SHARE: 1,
  SPARSE_LEEWAY: 0.6,
  MOST_UPDATES: 7,
}));

/** Counts calls without keeping their arguments, as a spy would. */
function countCalls(owner, name) {
  const [original, count] = [owner[name], { calls: 0 }];
  owner[name] = function (...values) {
    count.calls++;
    return original.apply(this, values);
  };
  return count;
}

const pivots = countCalls(SparseInverse.prototype, "update");
const returns = countCalls(DenseInverse, "from");

afterAll(() => {
  expect(pivots.calls).toBeGreaterThan(10_000);
  expect(returns.calls).toBeGreaterThan(100);
});

// The tests that use the LP once more, with sparse factors on even the smallest kernels. These are
// refactorised often, and keep passing between the dense and the sparse form.
import { afterAll, expect, vi } from "vitest";
import { DenseInverse } from "../../../../src/core/search/lp/dense-inverse.ts";
import { SparseInverse } from "../../../../src/core/search/lp/sparse-inverse.ts";
import "../against-highs.test.ts";
import "../search.test.ts";
import "./lp-search.test.ts";
import "./relaxation.test.ts";

vi.mock("../../../../src/core/search/lp/policy.ts", async (original) => ({
  ...(await original()),
  LEAST_SPARSE_KERNEL: 1,
  NARROW_KERNEL_FACTOR: 1,
  MOST_SPARSE_DENSITY: 1,
  SPARSE_DENSITY_HYSTERESIS: 0.6,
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

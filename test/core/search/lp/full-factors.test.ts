// The tests against brute force once more, with so little memory that the simplex often has to stop.
import { vi } from "vitest";
import "../search.test.ts";
import "./lp-search.test.ts";

vi.mock("../../../../src/core/search/lp/policy.ts", async (original) => ({
  ...(await original()),
  LARGEST_DENSE_KERNEL: 4,
  MOST_FACTOR_ENTRIES: 14,
  MOST_UPDATES: 2,
}));

import { expect, test } from "vitest";
import { readingOnce, readProblem } from "../../../src/core/host.ts";

test.each([0.8, 8])("problems that share a matrix with the cell %d read it once", (cell) => {
  let reads = 0;
  const row = Object.defineProperty([], 0, { get: () => ++reads && cell });
  const [aPlus, once] = [[row], readingOnce()];
  const outcomes = [0.4, 0.2].map((side) => {
    try {
      return readProblem({ tnorm: "product", aPlus, b: [side] }, { once }).system.low[0];
    } catch ({ errors }) {
      return errors[0].path;
    }
  });
  expect([reads, outcomes]).toEqual([1, cell > 1 ? ["aPlus[0][0]", "aPlus[0][0]"] : [0.4, 0.2]]);
});

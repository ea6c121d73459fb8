import { expect, test } from "vitest";
import { atLeast, planted } from "../../bench/fuzzy-generators.ts";
import { Random } from "../../bench/random.ts";
import { solve as solveHere } from "../../src/index.ts";
import { solve } from "./call.ts";

const sparse = (matrix) => ({
  rows: matrix.length,
  columns: matrix[0].length,
  entries: matrix.flatMap((row, i) => row.flatMap((value, j) => (value ? [[i, j, value]] : []))),
});

const options = { headers: { "Cache-Control": "no-store" }, bindings: { RATE_LIMITS: "off" } };

test.each([
  ["equations", planted(new Random(1), "product", 200, 220), ["unknown", "optimal"]],
  ["inequalities", atLeast(new Random(1), "minimum", 130, 260), ["unknown", "feasible"]],
  [
    "a steep t-norm",
    planted(new Random(2), { family: "yager", parameter: 0.3 }, 190, 190),
    ["unknown", "optimal"],
  ],
])(
  "the API and the library give one result for large dense %s, at any limit",
  async (_, problem, statuses) => {
    const seen = new Set();
    for (const work of [0.1, 0.5, 0.7, 1, 2, 4, 8, 16, 64]) {
      const limited = { ...problem, limits: { work } };
      const expected = solveHere(limited);
      const { id: _id, ...result } = (await solve(limited, options)).json;
      expect(result).toEqual(expected);
      expect(solveHere({ ...limited, aPlus: sparse(problem.aPlus) })).toEqual(expected);
      seen.add(expected.status);
    }
    expect([...seen]).toEqual(expect.arrayContaining(statuses));
  },
);

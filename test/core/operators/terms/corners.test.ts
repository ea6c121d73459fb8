// Data at the end of a piece, at a jump or just under 1, where the last bit decides the answer.
import { describe, expect, test } from "vitest";
import { ranges, solve, verify } from "../../../../src/index.ts";

const sumOf = (from, to, tnorm) => ({ family: "ordinal-sum", pieces: [{ from, to, tnorm }] });

/** Every piece whose ends are in twentieths and at least a fifth apart, in thousandths. */
const PIECES = Array.from({ length: 19 }, (_, at) => 50 * (at + 1)).flatMap((from, _, ends) =>
  ends.filter((to) => to >= from + 200).map((to) => [from, to]),
);

describe("at the foot of every nilpotent piece", () => {
  const written = (thousandths) => thousandths / 1000;
  const piece = (from, to, tnorm = "lukasiewicz") => sumOf(written(from), written(to), tnorm);

  test("min-s keeps the whole level stretch", () => {
    for (const [from, to] of PIECES) {
      // T(from + 0.1, y) = from for y in [from, to − 0.1].
      const problem = {
        tnorm: piece(from, to),
        composition: "min-s",
        aPlus: [[written(900 - from)]],
        b: [written(1000 - from)],
      };
      expect(ranges(problem).ranges).toEqual([[written(1100 - to), written(1000 - from)]]);
    }
  });

  test("a margin that ends there keeps it too", () => {
    for (const [from, to] of PIECES) {
      const problem = {
        tnorm: piece(from, to),
        aPlus: [[written(from + 100)]],
        b: [written(from - 30)],
        margin: 0.03,
      };
      expect(ranges(problem).ranges[0][1]).toBe(written(to - 100));
    }
  });

  test("an implication has its root on the corner", () => {
    for (const [from, to] of PIECES) {
      // A quarter of the way up, √a + √b − 1 is exactly 0.
      const quarter = (3 * from + to) / 4000;
      const problem = {
        tnorm: piece(from, to, { family: "schweizer-sklar", parameter: 0.5 }),
        composition: "min-implication",
        aPlus: [[quarter]],
        b: [quarter],
        c: [1],
      };
      expect(solve(problem)).toMatchObject({ status: "optimal", x: [written(from)] });
    }
  });
});

test.each([0, 1e-12, 1e-9, 1e-6, 0.5, 1])("x = 0 and x > 0 is not met by x = %d", (x) => {
  const problem = {
    tnorm: { family: "yager", parameter: 2 },
    composition: "min-s",
    negation: "product",
    aPlus: [[0.4], [1]],
    aMinus: [[1], [0.5]],
    b: [0.4, 0.5],
  };
  expect(solve(problem).status).toBe("infeasible");
  expect(verify(problem, [x]).satisfied).toBe(false);
});

test("a steep term keeps its digits under a steep negation", () => {
  // T(a, n) = b where 1 − n = ((1 − b)^p − (1 − a)^p)^(1/p), which is 1e-23 or so. And x⁸ = 1 − n⁸.
  const gap = (0.5 ** 0.1 - 0.47 ** 0.1) ** 10;
  const { status, x } = solve({
    tnorm: { family: "yager", parameter: 0.1 },
    negation: { family: "yager", parameter: 8 },
    aPlus: [[0]],
    aMinus: [[0.53]],
    b: [0.5],
  });
  expect([status, x]).toEqual(["optimal", [expect.closeTo((8 * gap) ** (1 / 8), 12)]]);
});

import { expect, test } from "vitest";
import { canonicalForm } from "../../../src/core/problem/canonical.ts";
import { readMatrixProblem } from "../../../src/core/problem/read-matrix-problem.ts";
import { readProblem } from "../../../src/core/problem/read-problem.ts";

const bytesOf = (chunks) =>
  Buffer.concat(
    chunks.map((chunk) =>
      typeof chunk === "string"
        ? Buffer.from(chunk)
        : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength),
    ),
  ).toString("latin1");

const [ints, doubles] = [Int32Array, Float64Array].map(
  (kind) =>
    (...values) =>
      kind.from(values),
);

const system = { tnorm: "product", aPlus: [[0, 0.5]], aMinus: [[0.75, 0]], c: [1, 2] };

/** As docs/api.md lays them out. */
const PLAIN = [
  "bifre 1\nproduct\n1 2 min 1e-9\n",
  doubles(0.25, 0.25, 1, 2),
  ...[ints(0, 1, 1), doubles(0.5)],
  ...[ints(0, 1, 0), doubles(0.75)],
];

test.each([
  [{}, ""],
  [{ objective: { term: "x*c" } }, ""],
  [{ negation: "product" }, "\nnegation product"],
  [{ negation: { family: "yager", parameter: 2 } }, "\nnegation yager(2)"],
  [{ objective: { combine: "max" } }, "\nobjective max (c*x)"],
  [
    { objective: { combine: "ratio", denominator: [1, 2], constants: [3, 4] } },
    "\nobjective ratio 1,2 3,4",
  ],
])("%j is hashed with the ending %j", (change, ending) => {
  const instance = readProblem({ ...system, b: [0.25], ...change });
  expect(bytesOf(canonicalForm(instance.system))).toBe(bytesOf([...PLAIN, ending]));
});

test("A∘X = B is hashed as its first column, and then every column", () => {
  const instance = readMatrixProblem({ ...system, rightSides: [[0.25, [0.125, 0.5]]] });
  expect(bytesOf(canonicalForm(instance.system, instance.rightSides))).toBe(
    bytesOf([...PLAIN, "\nright sides 0\n", doubles(0.25, 0.25, 0.125, 0.5)]),
  );
});

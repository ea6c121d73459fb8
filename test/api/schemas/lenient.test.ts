// The API's schema and the core's reader each define what a valid problem is. They must agree.
import fc from "fast-check";
import { expect, test } from "vitest";
import { isLeftToCore, PROBLEM_SCHEMA } from "../../../src/api/requests/request.ts";
import { faultsIn } from "../../../src/api/schemas/lenient.ts";
import { BifreError } from "../../../src/core/base/errors.ts";
import { readProblem } from "../../../src/core/problem/read-problem.ts";
import { problems } from "../../support/problems.ts";

const PIECE = { from: 0, to: 0.5, tnorm: "product" };

const VALUES = [
  ...["min-s", "Max Average", "product", "sugeno", "ratio", "c*x^2", "sin(20*x)", [1, 2]],
  ...[
    { family: "sugeno", parameter: 2 },
    { combine: "product", term: "x^c" },
  ],
  { combine: "ratio", denominator: [1, -1], constants: [0, 2] },
  ...[null, true, false, 0, 1, 0.5, -1, 2, 1e301, "0.5", " 1e-1 ", "", "x", "MAX", "Max "],
  ...["=", ">=", "<", "Yager", "Łukasiewicz", "generator", "1-x", "x", "1-"],
  ...[[], [0.2, 0.4], [0.4, 0.2], ["a"], [[0.5]]],
  ...[{}, { work: 1 }, { Work: -1, gap: "x" }, { variables: ["a"] }],
  ...[
    { family: "frank", parameter: "2" },
    { generator: "1-x" },
    { family: "generator", formula: "(1-x)^2" },
    { family: "product", generator: null },
  ],
  ...[
    { family: "ordinal-sum", pieces: [PIECE] },
    { family: "ordinal-sum", pieces: [PIECE, PIECE] },
    { rows: 1, columns: "1", entries: [] },
  ],
];

const KEYS = [
  ...["tnorm", "aPlus", "aMinus", "transposed", "b", "relation", "c", "sense", "tolerance"],
  ...["composition", "negation", "objective", "term", "limits", "names", "$schema"],
  ...["A_Minus", "Sense", "aMinsu", "constructor", "family", "parameter", "rows", "equations"],
];

/**
 * Walks down by `steps`, as far as there is anything to go into, and sets or deletes what is there.
 */
function mutate(holder, { steps, key, value }) {
  const keys = Object.keys(holder);
  const [step, ...rest] = steps;
  const at = Array.isArray(holder)
    ? (step ?? 0) % (keys.length + 1)
    : step === undefined
      ? key
      : keys[step % keys.length];
  if (rest.length > 0 && typeof holder[at] === "object" && holder[at] !== null)
    mutate(holder[at], {
      steps: rest.length > 1 ? rest : rest.filter(() => Array.isArray(holder[at])),
      key,
      value,
    });
  else if (value !== undefined) holder[at ?? key] = structuredClone(value);
  else if (Array.isArray(holder)) holder.splice(at, 1);
  else delete holder[at];
}

const mutation = fc.record({
  steps: fc.array(fc.noBias(fc.nat(50)), { maxLength: 3 }),
  key: fc.noBias(fc.constantFrom(...KEYS)),
  value: fc.noBias(fc.constantFrom(undefined, ...VALUES)),
});

function coreFaults(body) {
  try {
    readProblem(body);
    return [];
  } catch (error) {
    if (error instanceof BifreError) return error.errors;
    throw error;
  }
}

const fieldOf = ({ path }) => path.split(/[.[]/)[0];

test("the schema takes just what the core takes, but for the matrices' cells", () => {
  const seen = { taken: 0, refused: 0, several: 0 };
  const property = fc.property(
    problems({ maxRows: 2, maxColumns: 2 }),
    fc.array(mutation, { minLength: 1, maxLength: 3 }),
    (problem, mutations) => {
      const changed = structuredClone(problem);
      for (const each of mutations) mutate(changed, each);
      const body = JSON.parse(JSON.stringify(changed));
      const found = faultsIn(PROBLEM_SCHEMA, body);
      const expected = coreFaults(body).filter((fault) => !isLeftToCore(fault));
      const fields = found.map(fieldOf);
      const agree =
        expected.length === 0
          ? found.length === 0
          : expected.every((fault) => fields.includes(fieldOf(fault)));
      if (!agree) throw new Error(JSON.stringify({ body, found, expected }));
      seen[found.length === 0 ? "taken" : found.length === 1 ? "refused" : "several"]++;
    },
  );
  fc.assert(property, { numRuns: 11_000 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(300);
});

test("each reports every fault at once", () => {
  const body = {
    tnorm: "prodcut",
    aPlus: [[0.5]],
    b: [2],
    c: ["x", 1],
    sense: "up",
    limits: { work: -1, gpa: 0 },
    name: 1,
  };
  const paths = ["b[0]", "c", "limits.gpa", "limits.work", "name", "sense", "tnorm"];
  const pathsOf = (faults) => faults.map(({ path }) => path).sort();
  expect(pathsOf(coreFaults(body))).toEqual(paths);
  expect(pathsOf(faultsIn(PROBLEM_SCHEMA, body))).toEqual([...paths, "c[0]"].sort());
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { explain } from "../../../../src/core/index.ts";
import { bruteForce } from "../../../support/brute-force.ts";
import { paper } from "../../../support/fixtures.ts";
import { steinerProblem } from "../../../support/hard.ts";
import { clauseProblems, clausesAsProblem, problems } from "../../../support/problems.ts";

const rounded = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, item) =>
      typeof item === "number" ? Number(item.toFixed(10)) : item,
    ),
  );

describe("the paper's example", () => {
  const explanation = explain(paper.problem);

  test("has the corrected Tables 1 to 4", () => {
    const { Iij, Sij, Ij, SijPrime, admissibleBound, x, objective } = paper.expected;
    expect(rounded(explanation.tables)).toEqual({ Iij, Sij, Ij, SijPrime });
    expect(explanation).toMatchObject({
      inPaperCase: true,
      notes: [],
      admissibleBound,
      status: "optimal",
      x,
      objective,
    });
  });

  test("goes through Step 6.5 to Table 7", () => {
    const fromOne = (indices) => indices.map((index) => index + 1).join();
    const steps = explanation.steps.map((step) => [
      step.corollary,
      fromOne(step.removedEquations),
      fromOne(step.fixed.map(({ variable }) => variable)),
      step.admissibleBound,
    ]);
    expect(steps).toEqual([
      ["5.5", "7,9", "10", 864],
      ["5.7", "6", "", 432],
      ["5.7", "3", "", 144],
      ["5.11", "10", "", 72],
      ["5.9", "8", "9", 72],
      ["5.14", "", "6", 72],
      ["5.14", "", "7", 72],
      ["5.14", "2", "8", 36],
      ["5.16", "", "4", 18],
      ["5.16", "", "5", 8],
    ]);
    expect(explanation.reduced).toEqual({
      equations: [0, 3, 4],
      variables: [0, 1, 2],
      SijPrime: [
        [[0.4], [0.4], []],
        [[], [0.64], [0.6]],
        [[0.4], [], [0.6]],
      ],
    });
  });

  test("has the six nodes of Step 6.6", () => {
    expect(
      explanation.tree.nodes.map(({ id, parent, variable, value, fate }) => [
        id,
        parent,
        variable + 1,
        value,
        fate,
      ]),
    ).toEqual([
      [1, 0, 1, 0.54, "branched"],
      [2, 0, 2, 0.54, "branched"],
      [3, 1, 2, 0.624, "branched"],
      [4, 1, 3, 1.098, "pruned"],
      [5, 3, 1, 0.624, "optimal"],
      [6, 2, 3, 1.098, "pruned"],
    ]);
  });
});

test("the paper's method reaches the optimum, inside its case and outside", () => {
  const seen = { inside: 0, outside: 0, searched: 0, dominated: 0 };
  const positive = (problem) => ({ ...problem, sense: "min", c: problem.c.map(Math.abs) });
  const anyProblem = fc.oneof(
    problems(),
    problems({ kinds: ["="] }).map(positive),
    clauseProblems(5, 12),
    clauseProblems(6, 6).map(positive),
  );
  const property = fc.property(anyProblem, (problem) => {
    const { status, objective, inPaperCase, notes, tree, steps } = explain(problem);
    const expected = bruteForce(problem);
    expect(status).toBe(expected === null ? "infeasible" : "optimal");
    if (expected !== null) expect(objective).toBeCloseTo(expected, 5);
    expect(notes.length === 0).toBe(inPaperCase);
    seen[inPaperCase ? "inside" : "outside"]++;
    if (tree.nodes.length > 3) seen.searched++;
    if (steps.some(({ corollary }) => corollary === "5.16")) seen.dominated++;
  });
  fc.assert(property, { numRuns: 1500 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
});

test("a right side of 0 is met on an interval, and an empty interval stops the method", () => {
  const { tables, steps } = explain({
    tnorm: "lukasiewicz",
    aPlus: [[0.4]],
    aMinus: [[0.2]],
    b: [0],
  });
  expect([tables.Sij, steps[0].corollary]).toEqual([[[[[0.2, 0.6]]]], "5.3"]);
  const empty = explain({ tnorm: "product", aPlus: [[1]], aMinus: [[1]], b: [0.3] });
  expect(empty).toMatchObject({
    tables: { Iij: [[null]], Sij: [[[]]], Ij: [null], SijPrime: null },
    conflict: { reason: "empty-interval" },
  });
});

test.each([
  [{ tnorm: "minimum" }, "not Archimedean"],
  [{ relation: ">=" }, "not equations"],
  [{ sense: "max" }, "upper end"],
  [{ tolerance: 1e-4 }, "tolerance"],
])("%j is outside the paper's case", (change, words) => {
  expect(explain({ ...paper.problem, ...change })).toMatchObject({
    inPaperCase: false,
    notes: [expect.stringContaining(words)],
  });
});

test("the size of the problem and of the tree are limited", () => {
  expect(() => explain(steinerProblem(3))).toThrow("found a 117×27 matrix, expected at most 50×50");
  const { aPlus, aMinus, b, ...rest } = steinerProblem(3);
  const everyThird = (list) => list.filter((_, row) => row % 3 === 0);
  const { tree, status, notes } = explain({
    ...rest,
    aPlus: everyThird(aPlus),
    aMinus: everyThird(aMinus),
    b: everyThird(b),
  });
  expect([tree.complete, status, notes]).toEqual([
    false,
    "feasible",
    [expect.stringContaining("cut short")],
  ]);
  expect(tree.nodes.length).toBeLessThanOrEqual(500);
});

test("a step is listed only if it changes something", () => {
  const { steps } = explain({ tnorm: "product", aPlus: [[1]], b: [0.5], c: [1] });
  expect(steps).toEqual([
    {
      rule: "single-choice",
      corollary: "5.9",
      subject: { equation: 0 },
      removedEquations: [0],
      fixed: [{ variable: 0, value: 0.5 }],
      admissibleBound: 1,
    },
  ]);
});

test("a cell's set holds just the values that meet its own row, a single one as a number", () => {
  const { tables } = explain(clausesAsProblem([[1], [-1, 2], [2]], 2, [1, 1]));
  expect(tables.Sij).toEqual([
    [[1], []],
    [[0], [1]],
    [[], [1]],
  ]);
});

test("of equal nodes the first is followed, and one that ties with the best is pruned", () => {
  const { tree } = explain(
    clausesAsProblem(
      [
        [1, 2],
        [2, 3],
        [1, 3],
      ],
      3,
      [1, 1, 1],
    ),
  );
  const fates = tree.nodes.map(({ parent, value, fate }) => [parent, value, fate]);
  expect(fates).toEqual([
    [0, 1, "branched"],
    [0, 1, "branched"],
    [1, 2, "branched"],
    [1, 2, "pruned"],
    [3, 2, "optimal"],
    [2, 1, "branched"],
    [6, 2, "pruned"],
    [6, 2, "pruned"],
  ]);
});

test("an average is not told that its t-norm matters", () => {
  const { notes } = explain({ composition: "max-average", aPlus: [[0.5]], b: [0.5] });
  expect(notes).toEqual([expect.stringContaining("max-average")]);
});

test.each([
  [{ tnorm: "nilpotent-minimum" }, "tnorm"],
  [{ tnorm: "product", negation: "product" }, "negation"],
])("%j is refused for its jumps, under its own field", (operators, field) => {
  expect(() => explain({ ...operators, aPlus: [[0.7]], aMinus: [[0.7]], b: [0.5] })).toThrow(
    `${field}: found terms that jump`,
  );
});

test("one variable that is cheapest at its upper end leaves the paper's case, and a free one does not", () => {
  const isInside = (c, sense) =>
    explain({ tnorm: "product", aPlus: [[1, 1]], b: [0.5], c, sense }).inPaperCase;
  expect([isInside([1, -1], "min"), isInside([0, -1], "max")]).toEqual([false, true]);
});

test("a node names the equation that it gave out, and one with no child is a dead end", () => {
  let deadEnds = 0;
  const property = fc.property(clauseProblems(5, 12), (problem) => {
    const { tree, reduced } = explain(problem);
    const depthOf = (id) => (id === 0 ? 0 : 1 + depthOf(tree.nodes[id - 1].parent));
    for (const { id, equation, fate } of tree.nodes) {
      expect(equation).toBe(reduced.equations[depthOf(id) - 1]);
      expect(fate === "branched").toBe(tree.nodes.some(({ parent }) => parent === id));
      if (fate === "dead-end") deadEnds++;
    }
  });
  fc.assert(property, { numRuns: 60 });
  expect(deadEnds).toBeGreaterThan(0);
});

// A problem must keep its id through a sheet, the playground's grids and a link.
import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { COMPOSITION_NAMES, canonicalForm, readProblem } from "../../../src/core/host.ts";
import { toPlain } from "../../../src/formats/write/plain-problem.ts";
import { fromFragment, toFragment } from "../../../src/formats/write/share-link.ts";
import { writeSheet } from "../../../src/formats/write/sheet.ts";
import { draftOf, idleSide, readDraft, resized, withGrids } from "../../../src/web/state/draft.ts";
import { read } from "../../support/files.ts";
import { listOf } from "../../support/problems.ts";

const idOf = (problem) =>
  canonicalForm(readProblem(problem).system)
    .map((chunk) => (typeof chunk === "string" ? chunk : `[${chunk}]`))
    .join("");

const degree = fc.oneof(
  fc.constantFrom(0, 1, 0.1, 0.3, 1e-20),
  fc.double({ min: 0, max: 1, noNaN: true }),
);

const problems = fc
  .tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 4 }), fc.boolean())
  .chain(([m, n, transposed]) => {
    const [rows, columns] = transposed ? [n, m] : [m, n];
    const sparse = (cells) => ({
      rows,
      columns,
      entries: cells.flatMap((row, i) => row.flatMap((a, j) => (a === null ? [] : [[i, j, a]]))),
    });
    const cellsOf = (cell) => listOf(listOf(cell, columns), rows);
    const matrix = fc.oneof(
      cellsOf(degree),
      cellsOf(fc.constant(0)),
      cellsOf(fc.option(degree, { freq: 2 })).map(sparse),
    );
    const term = fc.constantFrom("x", "c*x", "min(c, x)", "-x", "+x\n* 2", "(x-c)^2", "1", "c");
    const names = (count) =>
      listOf(fc.constantFrom("objective", "negation", "composition", "p"), count);
    return fc.record({
      composition: fc.constantFrom(...COMPOSITION_NAMES),
      tnorm: fc.constantFrom("minimum", "nilpotent-minimum", { family: "yager", parameter: 2 }),
      negation: fc.constantFrom(
        undefined,
        "product",
        { family: "sugeno", parameter: -0.5 },
        { family: "yager", parameter: 1.234 },
      ),
      objective: fc.oneof(
        fc.constantFrom(undefined, { combine: "product", term: "exp(c*x)" }),
        fc.record({ combine: fc.constantFrom("sum", "max", "min"), term }),
        fc.record({
          combine: fc.constant("ratio"),
          denominator: listOf(fc.constantFrom(0, -1, 1.125, 1e-7, 2000), n),
          constants: fc.constantFrom([0, 5], [-1.5, 10]),
        }),
      ),
      transposed: fc.constant(transposed),
      aPlus: matrix,
      aMinus: fc.option(matrix, { nil: undefined }),
      b: listOf(degree, m),
      relation: listOf(fc.constantFrom("=", "<=", ">="), m),
      c: fc.option(listOf(fc.integer({ min: -3, max: 3 }), n), { nil: undefined }),
      sense: fc.constantFrom("min", "max"),
      margin: fc.constantFrom(0, 0.05),
      names: fc.record({ equations: names(m), variables: names(n) }),
    });
  });

test("a sheet, the playground and its link keep a problem's id, and no cell is a formula", async () => {
  let withNoTerm = 0;
  const property = fc.asyncProperty(problems, async (problem) => {
    const csv = writeSheet(toPlain(problem));
    withNoTerm += csv.includes("no term");
    expect(idOf(await read("problem.csv", csv))).toBe(idOf(problem));
    const cells = Papa.parse(csv, { delimiter: "," }).data.flat();
    expect(cells.filter((cell) => /^[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
    const linked = await fromFragment(await toFragment(readDraft(draftOf(problem)).problem));
    expect(idOf(linked)).toBe(idOf(problem));
  });
  await fc.assert(property, { numRuns: 1000 });
  expect(withNoTerm).toBeGreaterThan(100);
});

test("choosing a composition in the playground is the same as setting the field", () => {
  const property = fc.property(
    problems,
    fc.constantFrom(...COMPOSITION_NAMES),
    (given, composition) => {
      const problem = { ...given, tnorm: "minimum" };
      const draft = draftOf(problem);
      const chosen = readDraft({ ...draft, settings: { ...draft.settings, composition } });
      expect(idOf(chosen.problem)).toBe(idOf({ ...problem, composition }));
    },
  );
  fc.assert(property);
});

test("growing the grids adds no term, and keeps a ratio as wide as they are", () => {
  const objective = { combine: "ratio", denominator: [2], constants: [0, 1] };
  const draft = draftOf({
    tnorm: "minimum",
    composition: "min-s",
    aPlus: [[0]],
    b: [0.4],
    objective,
  });
  const grown = withGrids(draft, resized(draft.body, 2, 2, idleSide(draft)));
  expect(readDraft(grown).problem).toMatchObject({
    aPlus: { rows: 2, columns: 2, entries: [[0, 0, 0]] },
    aMinus: undefined,
    b: [0.4, 1],
    objective: { denominator: [2, 0] },
  });
});

test("defaults add nothing to a sheet or a link, and max-average has no t-norm", () => {
  const problem = { tnorm: "product", aPlus: [[0.8]], b: [0.4] };
  const written = (given) =>
    writeSheet(toPlain(given)) + JSON.stringify(readDraft(draftOf(given)).problem);
  expect(written(problem)).not.toMatch(/composition|negation|objective|aMinus|no term/);
  expect(written({ ...problem, composition: "max-average" })).not.toMatch(/t-?norm/);
});

import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { COMPOSITION_NAMES, canonicalForm, readProblem } from "../../src/core/host.ts";
import { parseNegation, parseObjective } from "../../src/formats/read/fields/operator-text.ts";
import { loadFiles } from "../../src/formats/read/read-files.ts";
import { toPlain } from "../../src/formats/write/plain-problem.ts";
import { fromFragment, toFragment } from "../../src/formats/write/share-link.ts";
import { writeSheet } from "../../src/formats/write/sheet.ts";
import { draftOf, idleSide, readDraft, resized, withGrids } from "../../src/web/state/draft.ts";
import { withPaste } from "../../src/web/state/pasting.ts";
import { file, load, read } from "../support/files.ts";

const idOf = (problem) =>
  canonicalForm(readProblem(problem).system)
    .map((chunk) => (typeof chunk === "string" ? chunk : `[${chunk}]`))
    .join("");

const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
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
  let withGaps = 0;
  const property = fc.asyncProperty(problems, async (problem) => {
    const csv = writeSheet(toPlain(problem));
    withGaps += csv.includes("no term");
    expect(idOf(await read("problem.csv", csv))).toBe(idOf(problem));
    const cells = Papa.parse(csv, { delimiter: "," }).data.flat();
    expect(cells.filter((cell) => /^[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
    const linked = await fromFragment(await toFragment(readDraft(draftOf(problem)).problem));
    expect(idOf(linked)).toBe(idOf(problem));
  });
  await fc.assert(property, { numRuns: 1000 });
  expect(withGaps).toBeGreaterThan(100);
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

test.each(["sugeno 2", "Sugeno:2", "sugeno(2)", '{"family":"sugeno","parameter":2}'])(
  "the negation %s",
  (text) => expect(parseNegation(text, {})).toEqual({ family: "sugeno", parameter: 2 }),
);

const RATIO = { combine: "ratio", denominator: [1, 2], constants: [0, 1] };

test.each([
  ["max min(c, x)", { combine: "max", term: "min(c, x)" }],
  ["min(c, x)", { combine: "sum", term: "min(c, x)" }],
  ["x ^ 2", { combine: "sum", term: "x ^ 2" }],
  ["ratio 1,2 constants 0,1", RATIO],
  ["ratio [1, 2], constants [0, 1]", RATIO],
  [JSON.stringify(RATIO), RATIO],
])("the objective %s", (text, objective) => expect(parseObjective(text, {})).toEqual(objective));

const BLOCK = "A+,p,q,b\nr,0.8,0.1,0.4\ns,0.5,0.2,0.3\n";
const TABLE = "fault,p,q,observed\nr,0.8,0.1,0.4\ns,0.5,0.2,0.3\n";
const SCRIPT = "A = [0.8 0.1; 0.5 0.2]; b = [0.4; 0.3]; c = [1 2];\n";
const ROWS = "composition,min-s\nnegation,sugeno,2\nobjective,max,min(c, x)\n";

test.each([
  ["p.csv", ROWS + BLOCK],
  ["p.csv", BLOCK + ROWS],
  ["p.csv", ROWS + TABLE],
  ["p.csv", TABLE + ROWS.split("\n").reverse().join("\n")],
  ["p.m", `${SCRIPT}composition = 'min-s'; negation = 'sugeno 2'; objective = 'max min(c, x)';`],
])("the three fields are read from %s: %j", async (name, text) => {
  expect(await read(name, text)).toMatchObject({
    b: [0.4, 0.3],
    composition: "min-s",
    negation: { family: "sugeno", parameter: 2 },
    objective: { combine: "max", term: "min(c, x)" },
  });
});

test.each([
  ["p.csv", `Objective\nComposition study\nObjective: least cost\nObjective: min c*x\n${BLOCK}`, 2],
  ["p.csv", `${BLOCK}objective,0.1,0.2,0.2\nnegation,0.1,0.2,>= 0.1\n`, 4],
  ["p.csv", TABLE.replace("fault", "composition"), 2],
  ["p.csv", TABLE.replace("fault,p,q", "objective,x,y"), 2],
  ["p.csv", `Objective,least cost\nComposition,max-min\n${TABLE}`, 2],
  ["p.csv", `Objective,min c*x\n${TABLE}`, 2],
  ["p.m", `${SCRIPT}x = [1 1]; objective = c * x';`, 2],
  ["p.m", `${SCRIPT}objective = 0; negation = @(x) 1 - x; composition = 'max-min';`, 2],
  ["p.m", `${SCRIPT}objective = 'min c*x';`, 2],
  ["p.m", `${SCRIPT}objective = 'max c*x'; sense = 'max';`, 2],
  ["p.m", `${SCRIPT}objective = 'max profit';`, 2],
  ["p.m", `objective = [1 2];\n${SCRIPT.replace("[1 2]", "objective")}`, 2],
])("%s only uses the words, and opens as it always did: %j", async (name, text, rows) => {
  const { b, composition, negation, objective } = await read(name, text);
  expect([b.length, composition ?? negation ?? objective]).toEqual([rows, undefined]);
});

test.each([
  ["p.csv", `${BLOCK}\nA-,p,q\nr,0,0\ns,0,0\nobjective,1,2`, 'The costs are called "cost"'],
  ["p.csv", `objective,max\n${BLOCK}`, 'is the "sense"'],
  ["p.csv", `composition: min-s\n${BLOCK}`, "cell A1"],
  ["p.csv", `composition,min-max\n${TABLE}`, "Write min-s"],
  ["p.m", `${SCRIPT}composition = 'min-max';`, "line 2"],
  ["p.m", SCRIPT.replace("c =", "objective ="), "If it is c, call it c"],
])("%s is refused: %j", async (name, text, words) => {
  await expect(read(name, text)).rejects.toThrow(words);
});

describe("a passage", () => {
  const tex = String.raw;
  const given = tex`$A = \begin{bmatrix} 0.9 & 0.6 \\ 0.3 & 0.8 \end{bmatrix}$, $b = (0.36, 0.4)$`;
  const costed = `${given}, $c = (1, 2)$`;

  test.each([
    tex`$\min_j \max(a_{ij}, x_j) = b_i$`,
    tex`$\min_{j=1}^n \{\max\{a_{ij}, x_j\}\} = b_i$`,
    tex`$b_i = \min_j S(a_{ij}, x_j)$`,
    tex`$\bigwedge_{j=1}^n (a_{ij} \to x_j) \ge b_i$`,
    tex`$\inf_j I(a_{ij}, x_j) = b_i$`,
    tex`$\underset{j}{\min} \max(a_{ij}, x_j) = b_i$`,
    tex`$\max_j \frac{a_{ij} + x_j}{2} = b_i$`,
    tex`$\max_j (a_{ij} + x_j)/2 = b_i$`,
    tex`$A \circ x = b$ under the min-max composition`,
    tex`$A \circ x = b$ under the inf-$\rightarrow$ composition`,
  ])("with %s needs its composition", async (text) => {
    for (const [name, source] of [
      ["p.tex", `${given}, ${text}`],
      ["p.md", `# Title\n\n${given}, ${text}\n\n\`\`\`matlab\nc = [1 2];\n\`\`\``],
    ])
      await expect(read(name, source)).rejects.toThrow("--composition");
    const chosen = { composition: "min-s" };
    const fields = await read("p.tex", `${given}, ${text}`, undefined, { chosen });
    expect([fields.composition, fields.sense]).toEqual(["min-s", undefined]);
  });

  test.each([
    tex`$\max_j \min(a_{ij}, x_j) = b_i$`,
    tex`$\max_{j=1}^n \{\min\{a_{ij}, x_j\}\} = b_i$`,
    tex`$\underset{j}{\max} \min(a_{ij}, x_j) = b_i$`,
    tex`$\sup_{j \in J} \min(a_{ij}, x_j) = b_i$`,
    tex`$\bigvee_{j=1}^n \min(a_{ij}, x_j) = b_i$`,
    tex`$\bigvee_j (a_{ij} \wedge x_j) = b_i$, and $\hat{x}_j = \min_i (a_{ij} \to b_i)$`,
    tex`$\min(a_{ij}, x_j) \le b_i$`,
    tex`$\min \sum_{j=1}^n c_j x_j$ s.t. $\max_j \min(a_{ij}, x_j) = b_i$`,
    tex`$T(x, y) = \max(0, x + y - 1)$, $f(x) = 1 - x$, and $\min(x, y)$`,
    tex`the max-min composition, unlike the min-max one`,
  ])("with %s is max-t and linear", async (text) => {
    const { composition, objective } = await read("p.tex", `${costed}, ${text}`);
    expect(composition ?? objective).toBeUndefined();
  });

  test.each([
    [tex`$\min \max_j x_j$`, "min"],
    [tex`$\min_x \max_{j=1}^n \min(c_j, x_j)$`, "min"],
    [tex`Minimize $Z(x) = \max_j (c_j \wedge x_j)$`, "min"],
    [tex`$\min z = \bigvee_j x_j$`, "min"],
    [tex`$\max \prod_j x_j^{c_j}$`, "max"],
    [tex`$\max \min_j c_j x_j$`, "max"],
    [tex`$\min \sum_j \sqrt{c_j x_j}$`, "min"],
    [tex`$\min \sum_j x_j^2$`, "min"],
    [tex`$\max \frac{c^T x + 1}{d^T x + 2}$`, "max"],
    [tex`$\max f(x)$, where $f(x) = \frac{c^T x}{d^T x}$`, "max"],
    [tex`$\min \|x\|_2$`, "min"],
  ])("with %s needs its objective, and gives its sense", async (text, sense) => {
    await expect(read("p.tex", `${costed}, ${text}`)).rejects.toThrow("--objective");
    const objective = { combine: "max", term: "c*x" };
    const { fields } = await loadFiles([
      file("p.tex", `${costed}, ${text}`),
      file("more.json", JSON.stringify({ objective })),
    ]);
    expect(fields).toMatchObject({ objective, sense, c: [1, 2] });
  });

  test.each([
    [tex`${given}, $\min 2x_1^2 + 3x_2^2$`, "no list of costs"],
    [tex`${given}, $\sum_j \min(a_{ij}, x_j) \ge b_i$`, "a sum of terms"],
    [`${given}, $A^- = 1 - A$, with the product negation`, "--negation"],
  ])("is refused: %s", async (text, words) => {
    const chosen = { objective: { term: "c*x^2" } };
    await expect(load("p.tex", text, undefined, { chosen })).rejects.toThrow(words);
  });

  test("pasted into the playground, takes the composition that is chosen there", async () => {
    const draft = draftOf({ tnorm: "minimum", composition: "min-s", aPlus: [[0.2]], b: [0.4] });
    const paste = (text) => withPaste(draft, text, { grid: "aPlus", row: 0, column: 0 }, false);
    expect((await paste(`${given}, a min-max system`)).draft.settings.composition).toBe("min-s");
    expect((await paste(BLOCK)).summary).toContain("no composition, so it is max-t");
  });
});

import { describe, expect, test } from "vitest";
import { file, load, read, readFiles } from "../../../support/files.ts";

const A = [
  [0.9, 0.6, 0.2],
  [0.3, 0.8, 0.5],
];
const ROWS = "[0.9 0.6 0.2; 0.3 0.8 0.5]";
const MATRIX = String.raw`\begin{bmatrix} 0.9 & 0.6 & 0.2 \\ 0.3 & 0.8 & 0.5 \end{bmatrix}`;
const SYSTEM = { aPlus: A, b: [0.36, 0.4] };

test.each([
  [
    "a PDF's brackets in turn",
    "A =\n\uf8ee\n\uf8f0\n0.9 0.6 0.2\n0.3 0.8 0.5\n\uf8f9\n\uf8fb\nb = (0.36, 0.4)T\n\f",
  ],
  [
    "a PDF's parentheses",
    "s.t. A ◦ x = b, where\nA =\n⎛\n⎜⎝\n0.9 0.6 0.2\n0.3 0.8 0.5\n⎞\n⎟⎠ ,\nb = (0.36, 0.4)T .",
  ],
  [
    "brackets beside each row",
    "    ⎡0.9  0.6  0.2⎤\nA = ⎢             ⎥\n    ⎣0.3  0.8  0.5⎦\n\nb = ⎡0.36⎤\n    ⎣0.4 ⎦",
  ],
  [
    "recognised LaTeX",
    String.raw`$$ A = \left[ \begin{array}{l l l} 0. 9 & 0. 6 & 0. 2 \\ 0. 3 & 0. 8 & 0. 5 \end{array} \right], b = (0. 3 6, 0. 4) $$`,
  ],
  ["a PDF with decimal commas", "A =\n⎡\n⎣\n0,9 0,6 0,2\n0,3 0,8 0,5\n⎤\n⎦\nb = (0.36, 0.4)"],
  ["Word", "A=[■(0.9&0.6&0.2@0.3&0.8&0.5)], b=(■8(0,36&0,4))^T"],
  ["titles", "Relation matrix A:\n[[0.9 0.6 0.2]\n [0.3 0.8 0.5]]\n\nRight side b:\n[0.36 0.4 ]"],
  [
    "a page",
    "<p>Matrix A</p>\n<table><tr><td>0.9<td>0.6<td>0.2\n<tr><td><b>0.3</b><td>0.8&nbsp;<td>&#48;.5</table>\n<p>Here $b = (0.36, 0.4)$.</p><script>A = [1, 2]</script>",
  ],
  ["tables under one another", "Matrix A,,\n0.9,0.6,0.2\n0.3,0.8,0.5\n,,\nObserved,,\n0.36,0.4,"],
])("a system from %s", async (_, text) => expect(await read("pasted", text)).toMatchObject(SYSTEM));

test("a recogniser's spaces are dropped from whole numbers and words too", async () => {
  const text = String.raw`$\operatorname* {m a x} z = 1 2 x _ {1} + 3. 5 x _ {2} + 2 0 x _ {3}$, $A = ${MATRIX}$`;
  expect(await read("page.md", text)).toMatchObject({ c: [12, 3.5, 20], sense: "max" });
});

test.each([
  ["A = ⎡0.9⎤ b = ⎡0.3⎤\n    ⎣0.3⎦     ⎣0.4⎦", "Copy one matrix at a time"],
  ["<table><tr><td>0.9<td>10<sup>-3</sup></table>", 'found "10^-3"'],
  ["<table><tr><td colspan=2>0.9<td>0.1<tr><td>0.3<td>0.8<td>0.5</table>", "found an empty cell"],
  ["B = [0.36/10, 0.4/20]", "may be divisions or a fuzzy set"],
  ["B = {(y1, 0.36), (y2, 0.4)}", "a fuzzy set written as pairs"],
  ["R = 0.9/(x1,y1) + 0.6/(x1,y2)", "a fuzzy set of pairs"],
  ['{"cells": [], "nbformat": 4}', "no numbers in the notebook"],
])("%j is refused", async (text, words) =>
  expect(read("pasted", text, "aPlus")).rejects.toThrow(words),
);

test("a web table keeps its names under merged headings", async () => {
  const html =
    "<table><tr><th rowspan=2>sign<th colspan=3>Faults<th rowspan=2>b<tr><th>p<th>q<th>r &amp; s<tr><td>u<td>0.9<td>0.6<td>0.2<td>0.36<tr><td>v<td>0.3<td>0.8<td>0.5<td>0.4</table>";
  expect(await read("page.html", html)).toEqual({
    ...SYSTEM,
    names: { variables: ["p", "q", "r & s"], equations: ["u", "v"] },
  });
});

test("a notebook is its code cells, in order", async () => {
  const notebook = (language, ...sources) =>
    JSON.stringify({
      cells: [
        { cell_type: "markdown", source: ["A = [[1]]"] },
        ...sources.map((source) => ({ cell_type: "code", source, outputs: [{ text: "b = [1]" }] })),
      ],
      metadata: { kernelspec: { language } },
      nbformat: 4,
    });
  const data = [
    ["!pip install numpy\n", "%matplotlib inline\n", `A = ${JSON.stringify(A)}`],
    "%%bash\nA=1",
    "b = [0.36, 0.4]",
  ];
  expect(await read("lab.ipynb", notebook("python", ...data))).toMatchObject(SYSTEM);
  expect(
    await read("lab.ipynb", notebook("octave", `A = ${ROWS};`, "b = [0.36 0.4]';")),
  ).toMatchObject(SYSTEM);
  await expect(read("lab.ipynb", notebook("python", ...data, "%run more.py"))).rejects.toThrow(
    'lab.ipynb (its code), line 7: found "run"',
  );
});

describe("a fuzzy set in Zadeh's notation", () => {
  test.each([
    String.raw`$A = ${MATRIX}, \quad B = \left\{\frac{0.36}{1}, \frac{0.4}{2}\right\}$`,
    String.raw`$A = ${MATRIX}$ and $\tilde{B} = \frac{0.4}{y_2} + \frac{0.36}{y_{1}}$`,
    String.raw`$A = ${MATRIX}$, $B = \{0.36/\text{noise} + 0.4/\text{leak}\}$`,
    `A = ${ROWS}\nB = {0.36/1, 0.4/2}`,
    `A = ${ROWS}\nB = 0.36/1 + 0.4/2`,
    `A = ${ROWS}\nB = [0.36/y1, 0.4/y2]`,
    `A = ${ROWS}\nB = {0.36/0.5, 0.4/1.5}`,
    `A = ${ROWS}\nB = {0.36/10, 0.4/20}`,
  ])("is its degrees: %j", async (text) => {
    const { fields, summary } = await load("pasted", text);
    expect([fields.b, summary]).toEqual([SYSTEM.b, expect.stringContaining("as a fuzzy set")]);
  });

  test("must have its elements in the order of the equations", async () => {
    const parts = [
      file("aPlus.csv", "noise,0.9,0.6\nleak,0.3,0.8"),
      file("b.txt", "0.4/leak + 0.36/noise"),
    ];
    await expect(readFiles(parts)).rejects.toThrow("in one order");
  });

  test.each([
    ["model.m", "b = [0.36/1 0.8/2];", [0.36, 0.4]],
    ["b.txt", "b = [0.72/2, 1.6/4]", [0.36, 0.4]],
    ["b.tex", String.raw`$b = \{\frac{1}{2}, \frac{1}{4}\}$`, [0.5, 0.25]],
  ])("is not seen in the divisions of %s %j", async (name, text, b) =>
    expect((await read(name, text, "b")).b).toEqual(b),
  );
});

describe("a typed objective", () => {
  const system = `A = ${ROWS}\nb = [0.36 0.4]`;

  test.each([
    [`min Z = 12x1 + 35x2 + 20x3\n${system}`, [12, 35, 20], "min"],
    [`${system}\nMaximize: 12*x1 - 3.5*x2`, [12, -3.5, 0], "max"],
    [`Minimise f(x) = x₁ + 2x₃\nsubject to\n${system}\n0 <= x <= 1`, [1, 0, 2], "min"],
    [`Maximize\nZ = 12x1 + 35x2\n + 20x3\nsubject to\n${system}`, [12, 35, 20], "max"],
    [`Z = 12*x1 + 35*x2 + 20*x3 → max\n${system}`, [12, 35, 20], "max"],
    [`(P) max 𝑍 = 12𝑥₁ + 35𝑥₂\n${system}`, [12, 35, 0], "max"],
    [`1. Maximise the profit Z = 12x1 + 35x2\n${system}`, [12, 35, 0], "max"],
    [`Zmax = 12x1 + 35x2\n${system}`, [12, 35, 0], "max"],
    [`max c'x\n${system}\nc = [1 2 3]`, [1, 2, 3], "max"],
    [`Z = 12x1 + 35x2 + 20x3\n${system}`, [12, 35, 20], undefined],
    [
      "max z = 12x1 + 35x2 + 20x3,,,\nx1,x2,x3,b\n0.9,0.6,0.2,0.36\n0.3,0.8,0.5,0.4",
      [12, 35, 20],
      "max",
    ],
  ])("gives the costs: %j", async (text, c, sense) => {
    const fields = await read("pasted", text);
    expect([fields.aPlus, fields.c, fields.sense]).toEqual([A, c, sense]);
  });

  test("may have its system's relation beside it, but no other condition", async () => {
    expect((await read("pasted", `${system}\nsubject to A*x >= b`)).relation).toBe(">=");
    await expect(read("pasted", `${system}\nx1 + x2 <= 1`)).rejects.toThrow(
      "line 3: found a condition",
    );
  });

  test.each([
    [
      `min Z = 12 pump + 35 valve\n${system}`,
      '"min Z = 12 pump + 35 valve", which may be the objective',
    ],
    [`${system}\nf = @(x) 12*x(1) + 35*x(2);`, "which may be the objective"],
    [`min Z = x1*x2 + x3\n${system}`, "which may be the objective"],
    [`${system}\nmaximize 12*x(1) + 35*x(2)`, "which may be the objective"],
    [`min Z = 12x1 + 35x2\n${system}\nc = [1 2 3]`, "and other costs too"],
  ])("is refused until costs are given apart: %j", async (text, words) => {
    await expect(read("pasted", text)).rejects.toThrow(words);
    expect((await readFiles([file("pasted", text), file("--c", "4,5,6", "c")])).c).toEqual([
      4, 5, 6,
    ]);
  });
});

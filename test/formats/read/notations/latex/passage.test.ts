import { describe, expect, test } from "vitest";
import { PAPER_EXAMPLE } from "../../../../../src/catalogue/examples.ts";
import { load, read } from "../../../../support/files.ts";

const tex = String.raw;
const A = [
  [0.9, 0.6, 0.2],
  [0.3, 0.8, 0.5],
];
const ROWS = tex`0.9 & 0.6 & 0.2 \\ 0.3 & 0.8 & 0.5`;
const matrix = (body) => tex`\begin{bmatrix} ${body} \end{bmatrix}`;
const M = matrix(ROWS);
const TURNED = matrix(tex`0.9 & 0.3 \\ 0.6 & 0.8 \\ 0.2 & 0.5`);
const TENTHS = matrix(tex`9 & 6 & 2 \\ 3 & 8 & 5`);

test.each([
  ROWS.replace("0.5", tex`0.5 \\`),
  tex`$A = ${TURNED}^\top$`,
  tex`\[ A^{T} = ${TURNED}. \]`,
  tex`$$ A = \left( ${TURNED} \right)^{\mathsf{T}} $$`,
  tex`$A = ${TURNED}'$`,
  tex`$A = \frac{1}{10}${TENTHS}$`,
  tex`$A = \dfrac1{10} \cdot ${TENTHS}$`,
  tex`$A = ${TENTHS} \quad \times 10^{-1}$`,
  tex`$A = ${TENTHS} / 10$`,
  tex`\begin{align*} A &= 0.1 \\ &\quad ${TENTHS} \end{align*}`,
  tex`$\mathbf{A} = (a_{ij})_{2\times 3} = ${M}_{2 \times 3} \in [0,1]^{2\times3}$`,
  tex`\left[\begin{array}{ccc} 0.9 & 0.6 & 0.2 \\[2pt] 0.3 & 0.8 & 0.5 \\ \end{array}\right]`,
  tex`\[{A^ + } = \left[ {\begin{array}{*{20}{c}} {0.9}&{0.6}&{0.2}\\ {0.3}&{0.8}&{0.5} \end{array}} \right]\]`,
  tex`\begin{tabularx}{0.8\textwidth}{@{}l*{3}{>{\centering}X}@{}} \toprule & p & q & r \\ \cmidrule(lr){2-4} u & ${ROWS.replace(tex`\\`, tex`\\ v &`)} \\ \bottomrule \end{tabularx}`,
  tex`\begin{table}[h!]\centering\caption{Table 3 of 0.5}\label{t}\resizebox{\linewidth}{!}{\begin{tabular}{|c|c|c|}\hline \multicolumn{3}{c}{Faults} \\ ${ROWS} \\\hline\end{tabular}}\end{table}`,
  matrix(
    tex`\mathbf{0.9} & \boldsymbol{0.6} & \textcolor{red}{0.2} \\ {\bfseries 0.3} & \underline{0.8} & \cellcolor{gray!25} 5 \times 10^{-1}`,
  ),
  matrix(tex`0{,}9 & \tfrac35 & 20\% \\ ۰٫۳ & \phantom{0}0.8 & .5 % & 0.1${"\n"}`),
  tex`\bordermatrix{ & p & q & r \cr u & 0.9 & 0.6 & 0.2 \cr v & 0.3 & 0.8 & 0.5 }`,
  tex`$A = [0.9, 0.6, 0.2; 0.3, 0.8, 0.5]$`,
  tex`% A = ${TURNED}` +
    tex`
  Let $I = \{1, 2\}$ and $x \in [0,1]^3$ [3, 7]. Then $A = ${M}$, as in \cite{p}.`,
  "| 0.9 | **0.6** | `0.2` |\n|---|:-:|--:|\n| 0.3 | $0.8$ | *0.5* |",
  "Some words, 50% of them.\n\nrow | p | q | r\n--- | --- | --- | ---\nu | 0.9 | 0.6 | 0.2\nv | 0.3 | 0.8 | 0.5\n\nMore words.",
  "Run this:\n```matlab\nA = [0.9 0.3; 0.6 0.8; 0.2 0.5]';\n```\n",
])("the matrix in %s", async (text) => {
  expect((await read("pasted", text, "aPlus")).aPlus).toEqual(A);
});

test.each([
  [tex`$A = ${M}^{2}$`, 'line 1: found "^2"'],
  [tex`$A = ${M}^{-1}$`, 'found "^-1"'],
  [tex`$A = \sqrt{${M}}$`, tex`found "\sqrt"`],
  [tex`$A = \lambda ${M}$`, tex`found "\lambda"`],
  [tex`$A = ${TENTHS}\%$`, tex`found "\%"`],
  [tex`$A = ${M} \circ ${TURNED}$`, "line 1"],
  [tex`$A = ${M} ${TURNED}$`, "a product of matrices"],
  [tex`$1 - A = ${M}$`, 'before "=", expected a name'],
  [tex`$A \le ${M}$`, tex`found "\le"`],
  [`$${M}$\n\n$${M}$`, "a matrix in line 1 and a matrix in line 3"],
  [`$A = ${M}$\nNow let $A = A^T$.`, "expected one A⁺"],
  [`$A = ${M}$\nNow let $a_{12} = 0.1$.`, "line 2: found another value for a_12"],
  [matrix(tex`a & 0.6 \\ b & 0.8`), 'found "a"'],
  [matrix(tex`0.\overline{3} & 0.6`), tex`found "0.\overline3"`],
  [matrix(tex`0.9 & \cdots & 0.6`), tex`found "\cdots"`],
  [matrix(tex`0.9 & 0.6 0.2`), 'found "0.6 0.2"'],
  [matrix(tex`0.9 & 0\frac{1}{2}`), 'found "0 and 1/2"'],
  [tex`\begin{tabular}{cc} \foo{0.9} & 0.6 \\ \foo{0.3} & 0.8 \end{tabular}`, tex`found "\foo0.9"`],
  [tex`\begin{bmatrix} ${ROWS} \end{pmatrix}`, tex`expected \end{bmatrix}`],
  ["| p | q |\n|---|---|\n| 0.9 | 0.6 |\n| --- | --- |", 'line 4: found "---"'],
])("%s is refused", async (text, words) => {
  await expect(read("pasted", text, "aPlus")).rejects.toThrow(words);
});

describe("a whole problem", () => {
  const b = [0.36, 0.4];
  const column = matrix(tex`0.36 \\ 0.4`);
  const x = matrix(tex`x_1 \\ x_2 \\ x_3`);

  test.each([
    [
      tex`\begin{example} Maximize $Z = 2x_1 - \frac{1}{2}x_{2}$ subject to $A \circ x \geq b$, where
      \begin{equation} A = ${M}, \quad \text{and} \quad b = (0.36, 0.4)^T. \end{equation}
      Its optimum is $x^* = (1, 0, 0)$. \end{example}`,
      { c: [2, -0.5, 0], sense: "max", relation: ">=" },
    ],
    [
      tex`\[ \begin{array}{ll} \min & x_1 + 3x_2 \\ & + 0.5x_3 \\ \text{s.t.} & ${M} \circ ${x} \le ${column} \\ & x \in [0,1]^3 \end{array} \]`,
      { c: [1, 3, 0.5], sense: "min", relation: "<=" },
    ],
    [
      tex`\begin{align} \max_{x} \; & c^T x \\ & R \circ x = d \end{align} with $R = ${M}$, $d^T = [0.36\ 0.4]$ and $c = \left(1, -2, 3\right)$.`,
      { c: [1, -2, 3], sense: "max", relation: "=" },
    ],
    [
      tex`$$ A^+ = ${M} \qquad A^- = 1 - A^+ \qquad b = ${column} $$`,
      {
        aMinus: [
          [0.1, 0.4, 0.8],
          [0.7, 0.2, 0.5],
        ],
      },
    ],
    [tex`$${M} \circ x \vee ${M} \circ (1 - x) = ${column}$`, { aMinus: A }],
    [tex`$\max_j T(a_{ij}, x_j) \ge b_i$ for $A = ${M}$ and $b = ${column}$`, { relation: ">=" }],
    [
      tex`\begin{table} \caption{The matrix $A^{-}$} \begin{tabular}{ccc} ${ROWS} \end{tabular} \end{table} $A^{+} = ${M}$, $b = ${column}$`,
      { aMinus: A },
    ],
    [
      "## A\n\n|p|q|r|\n|-|-|-|\n|0.9|0.6|0.2|\n|0.3|0.8|0.5|\n\n- $b = (0.36, 0.4)$\n- **c** = [1, 2, 3]",
      { c: [1, 2, 3] },
    ],
  ])("%s", async (text, more) => {
    const { fields, warnings } = await load("pasted", text);
    expect(fields).toMatchObject({ aPlus: A, b, ...more });
    expect(warnings).toEqual([]);
  });

  test.each([
    [tex`$\max: z = 2x_1 + 3x_2$`, { sense: "max", c: [2, 3, 0] }],
    [tex`Max. $Z = 2X_1 + 3X_3$`, { sense: "max", c: [2, 0, 3] }],
    [tex`最大化 $g(x) = \left(2x1 - x2\right)$`, { sense: "max", c: [2, -1, 0] }],
    [tex`$Z = 2y_1 + 3y_2 \to \max$`, { sense: "max", c: [2, 3, 0] }],
    [tex`$w = (1, 2, 3)$, $\max \sum_{j=1}^n w_j x_j$`, { sense: "max", c: [1, 2, 3] }],
    [tex`$c = 1, 2, 3$. Find $\max \langle c, x \rangle$.`, { sense: "max", c: [1, 2, 3] }],
    [tex`$c = (1, 2, 3)$, $\max c_1x_1 + \dots + c_nx_n$`, { sense: "max" }],
    [tex`with the max-min composition, $b \le A \square x$`, { relation: ">=", transposed: false }],
    [tex`$\{x \in [0,1]^2 \mid x \,o\, A \subseteq b\}$`, { relation: "<=", transposed: true }],
    [tex`$(x_1, x_2) \circ A = b$`, { transposed: true }],
    [tex`$A^T \circ p = b$, and then $\hat{x} = (1, 0)$`, { transposed: true }],
  ])("states %s", async (text, more) => {
    const { fields, warnings } = await load("p.tex", `$A = ${M}$, $b = ${column}$, ${text}`);
    expect([fields, warnings]).toEqual([expect.objectContaining(more), []]);
  });

  test.each(["x", "x^*", tex`\bar{x}`, tex`\hat{x}`])(
    "%s may be the point to check",
    async (name) => {
      expect((await read("x.tex", `${name} = ${column}`, "x")).x).toEqual(b);
    },
  );

  test("x∘A says that the matrix has a row for each variable", async () => {
    const { fields, summary } = await load(
      "p.tex",
      tex`Solve $x \circ A = b$ for $A = ${TURNED}$, $b = (0.36, 0.4)$.`,
    );
    expect([fields.transposed, fields.aPlus.length]).toEqual([true, 3]);
    expect(summary).toContain("a row for each variable");
  });

  test("copied from a web page, with each formula shown before its source", async () => {
    const { aPlus, aMinus, b: sides, c } = PAPER_EXAMPLE;
    const array = (name, rows) =>
      tex`A${name}=[${rows.flat().join("")}]A^{${name}}=\left[\begin{array}[]{llllllllll}${rows.map((row) => row.join("&")).join(tex`\\ `)}\end{array}\right]`;
    const sum = (variable) =>
      c.map((cost, j) => `${cost === 1 ? "" : cost}${variable(j + 1)}`).join("+");
    const text = [
      `z=cTx=${sum((j) => `x${j}`)}z=c^{T}x=${sum((j) => `x_{${j}}`)}`,
      array("+", aPlus),
      array("-", aMinus),
      `bT=[${sides}]b^{T}=[${sides}]`,
    ].join("\n");
    expect(await read("pasted", text)).toMatchObject({ aPlus, aMinus, b: sides, c });
  });

  const given = `$A = ${M}$, $b = ${column}$`;

  test.each([
    [tex`${given}, $\min z = x_1^2 + x_2$`, "an objective that is not a sum"],
    [tex`${given}, $\min z = x_1 + x_2 + 5$`, "an objective that is not a sum"],
    [tex`${given}, $A \circ x \le b$ and $A \circ x \ge b$`, "a second system"],
    [tex`${given}, $b \le A \circ x \le d$`, "expected one system"],
    [tex`${given}, $\min 2x_1 + 3x_2 + 5$`, "an objective that is not a sum"],
    [tex`${given}, $\min z = 0,5x_1 + 3,5x_2$`, "an objective that is not a sum"],
    [tex`${given}, $c = (1, 2, 3)$, $\min -c^T x$`, "an objective that is not a sum"],
    [tex`${given}, $A \circ x > b$`, "a system that is not understood"],
    [tex`${given}, $c = (1,200, 3,500)$`, "commas both inside numbers and between them"],
    [tex`$A = ${M}$, $b = (0/36, 0/4)$`, 'found "0/36"'],
    [tex`${given}, $B^- = ${M}$`, "If it is A⁻"],
    [tex`${given}, and the costs are $(1, 2, 3)$`, "If it is c"],
  ])("is refused: %s", async (text, words) => {
    await expect(read("p.tex", text)).rejects.toThrow(words);
  });

  test("warns of a condition or a word that it did not act on", async () => {
    const { warnings } = await load(
      "p.tex",
      `${given}\nWe maximise the profit,\nwith $x_1 \\le 0.5$.`,
    );
    expect(warnings).toEqual([
      "p.tex: the formulas in line 3 were left out.",
      'p.tex, line 2: the word "maximise" was not acted on.',
    ]);
  });
});

import { describe, expect, test } from "vitest";
import { load, read } from "../../../../support/files.ts";

const A = [
  [0.9, 0.6, 0.2],
  [0.3, 0.8, 0.5],
];
const ROWS = "[0.9 0.6 0.2; 0.3 0.8 0.5]";
const COLUMNS = "[0.9 0.3; 0.6 0.8; 0.2 0.5]";
const LISTS = "[[0.9, 0.6, 0.2], [0.3, 0.8, 0.5]]";
const TURNED = "[[0.9, 0.3], [0.6, 0.8], [0.2, 0.5]]";

/** Pasted text has no extension, so each is read both with and without its own. */
const bothWays = (extension) => [`file.${extension}`, "pasted"];

test.each([
  ["m", `R = ${COLUMNS};\nR = R';`],
  ["m", `R = transpose(${COLUMNS});`],
  ["m", `R = ${COLUMNS}.'; % it's turned`],
  ["m", `R = ${COLUMNS}; A = R';`],
  ["m", `A = ${ROWS}'';`],
  ["m", "R = [9 6 2; 3 8 5] / 10;"],
  ["m", "n = 100; R = 1/n * [90 60 20; 30 80 50];"],
  ["m", "A = 1 - [0.1 0.4 0.8; 0.7 0.2 0.5];"],
  ["m", "A = [0.81 0.36 0.04; 0.09 0.64 0.25].^0.5;"],
  ["m", "A = reshape([0.9 0.3 0.6 0.8 0.2 0.5], 2, 3);"],
  ["m", "p = [0.9 0.6 0.2]; q = [0.3, 0.8, 0.5];\nA = [p; q];"],
  ["m", "A = [[0.9; 0.3] [0.6; 0.8] [0.2; 0.5]];"],
  ["m", "A = [1 - 0.1, 0.3*2 +0.2\n .3 8e-1 1/2];"],
  ["m", `%{\nA = [1 1 1; 1 1 1];\n%}\nA = ${ROWS};\n% A = A';`],
  [
    "m",
    `clc, clear all, close all\nformat long\nA = ${ROWS};\n[m, n] = size(A);\nfor i = 1:m\n  disp(A(i, :))\nend`,
  ],
  ["m", `data.A = ${ROWS};\nfprintf('%d%% done; A = [1]\\n', 3);`],
  ["py", `import numpy as np\nA = np.array(${TURNED}, dtype=float).T\nprint(A)`],
  ["py", `A = np.transpose(np.array(${TURNED}, dtype=np.float64))`],
  ["py", `"""The model's\nA = [1]\n"""\nA = ${LISTS}  # A.T`],
  ["py", "A = np.array([0.9, 0.6, 0.2,\n 0.3, 0.8, 0.5]).reshape(2, -1)"],
  ["py", "A = np.array(((90, 60, 20), (30, 80, 50),)) / 100"],
  ["py", `A = pd.DataFrame(${LISTS}, columns=["p", "q", "r"], index=['u', 'v'])`],
  ["py", `if __name__ == "__main__":\n    A = ${LISTS}\n    print(f"{A}")`],
  ["py", "[[np.float64(0.9), np.float64(0.6), np.float64(0.2)], [0.3, 0.8, 0.5]]"],
  [
    "py",
    `import numpy\ndef top(M):\n  x = M[0]\n  return x\n\ndef main():\n  A: list = ${LISTS}\n  solve(A)`,
  ],
  ["py", `A = np.array(${LISTS})\nB = A.copy()\nB[0, 0] = 0\nm, n = A.shape`],
  [
    "m",
    `function R = data()\nfor i = 1:2\n  disp(i)\nend\nR = ${COLUMNS};\nformat long, R = R';\nsolve(R)\nend`,
  ],
  ["jl", "A = 1 .- [0.1 0.4 0.8; 0.7 0.2 0.5]"],
  ["txt", `Let A = ${ROWS}.`],
  ["txt", `>> A = ${ROWS};\n>> size(A)\nans =\n  2  3`],
  ["txt", "##      [,1] [,2] [,3]\n## [1,]  0.9  0.6  0.2\n## [2,]  0.3  0.8  0.5"],
  ["txt", "   swine flu  cold  pox\n0        0.9   0.6  0.2\n1        0.3   0.8  0.5"],
  ["txt", "       p    q    r\nday 1  0.9  0.6  0.2\nday 2  0.3  0.8  0.5"],
  ["r", "A <- matrix(c(0.9, 0.3, 0.6, 0.8, 0.2, 0.5), nrow = 2)"],
  ["r", "A = matrix(c(0.9, 0.3, 0.6, 0.8, 0.2, 0.5), 2, 3)"],
  ["r", "matrix(c(0.9, 0.6, 0.2,\n 0.3, 0.8, 0.5), ncol = 3, byrow = TRUE)"],
  ["r", "A <- t(matrix(c(0.9, 0.6, 0.2, 0.3, 0.8, 0.5), 3))"],
  [
    "r",
    "library(stats)\nA <- rbind(c(0.9, 0.6, 0.2), c(0.3, 0.8, 0.5))\ncolnames(A) <- c('p', 'q', 'r')",
  ],
  ["r", "A <- cbind(p = c(0.9, 0.3), q = c(0.6, 0.8), r = c(0.2, 0.5))"],
  ["jl", `using LinearAlgebra\n#= A = [1 1] =#\nA = permutedims(${COLUMNS})`],
  ["jl", "A = Float64[9//10 0.6 0.2\n 0.3 0.8 0.5]"],
  ["jl", "using Printf\nA = [[0.9, 0.3] [0.6, 0.8] [0.2, 0.5]]"],
  ["wl", "(* the relation *)\nA = Transpose[{{0.9, 0.3}, {0.6, 0.8}, {0.2, 0.5}}];"],
  ["wl", "{{0.9, 0.3}, {6.*^-1, 4/5}, {0.2, 0.5}} // Transpose // MatrixForm"],
  ["txt", `// as JavaScript has it\nconst A = ${LISTS};`],
  ["txt", `Example 2. Consider the relation below.\nA⁺ = ${COLUMNS}ᵀ`],
  ["txt", `A^+ = ${COLUMNS}^T`],
  ["txt", "[90% 60% 20%; 30% 80% 50%]"],
  ["txt", "Ａ＝［０．９，０．６，０．２；０．３，０．８，０．５］"],
  ["txt", "\u200eA = [۰٫۹، ۰٫۶، ۰٫۲؛\u00a0٠٫٣، ٠٫٨، ٠٫٥]\u200f"],
  [
    "txt",
    `>> R = ${COLUMNS};\n>> R = R'\n\nR =\n\n 0.9000 0.6000 0.2000\n 0.3000 0.8000 0.5000\n\n>>`,
  ],
  ["txt", `>> disp(A)\n 0.9000 0.6000 0.2000\n 0.3000 0.8000 0.5000`],
  ["txt", "ans =\n\n  Columns 1 through 2\n\n 0.9 0.6\n 0.3 0.8\n\n  Column 3\n\n 0.2\n 0.5"],
  ["txt", "A =\n\n   1.0e-01 *\n\n 9.0000 6.0000 2.0000\n 3.0000 8.0000 5.0000"],
  ["txt", "A = 2×3\n 0.9 0.6 0.2\n 0.3 0.8 0.5"],
  ["txt", "A' =\n 0.9 0.3\n 0.6 0.8\n 0.2 0.5"],
  ["txt", "A =\n[[0.9 0.6\n  0.2]\n [0.3 0.8\n  0.5]]"],
  [
    "txt",
    ">>> A = np.array([[0.9, 0.6, 0.2],\n...  [0.3, 0.8, 0.5]])\n>>> A\narray([[0.9, 0.6, 0.2],\n [0.3, 0.8, 0.5]])",
  ],
  ["txt", "In [3]: A\nOut[3]:\narray([[0.9, 0.6, 0.2],\n [0.3, 0.8, 0.5]])"],
  [
    "txt",
    "> A <- matrix(c(0.9, 0.3, 0.6,\n+ 0.8, 0.2, 0.5), 2)\n> A\n     [,1] [,2] [,3]\n[1,] 0.9 0.6 0.2\n[2,] 0.3 0.8 0.5\n> ",
  ],
  ["txt", "julia> A\n2×3 Matrix{Float64}:\n 0.9  0.6  0.2\n 0.3  0.8  0.5"],
  ["txt", "2×3 adjoint(::Matrix{Float64}) with eltype Float64:\n 0.9  0.6  0.2\n 0.3  0.8  0.5"],
  ["txt", "Out[2]= {{0.9, 0.6, 0.2}, {0.3, 0.8, 0.5}}"],
  ["txt", "[0.9, 0.6, 0.2]\n[0.3, 0.8, 0.5]"],
  ["m", `A = fuzzyMatrix(${ROWS});`],
  ["py", `A = sp.csr_matrix(FuzzyRelation(np.array(${LISTS})))`],
  ["py", 'A = pd.DataFrame({"p": [0.9, 0.3], "q": [0.6, 0.8], "r": [0.2, 0.5]}, index=["u", "v"])'],
  [
    "py",
    'd = {\n "sign": ["u", "v"], "p": [0.9, 0.3],\n "q": [0.6, 0.8], "r": [0.2, 0.5],\n}\nA = pd.DataFrame(d).set_index("sign")',
  ],
  [
    "py",
    'A = pd.DataFrame.from_dict({"u": [0.9, 0.6, 0.2], "v": [0.3, 0.8, 0.5]}, orient="index")',
  ],
  ["py", 'A = pd.DataFrame([{"p": 0.9, "q": 0.6, "r": 0.2}, {"p": 0.3, "q": 0.8, "r": 0.5}])'],
  ["py", 'A = {"u": {"p": 0.9, "q": 0.6, "r": 0.2}, "v": {"p": 0.3, "q": 0.8, "r": 0.5}}'],
  [
    "py",
    'f = pd.DataFrame({"r": [0.2, 0.5], "n": [7, 8], "q": [0.6, 0.8], "p": [0.9, 0.3]})\nA = f[["p", "q", "r"]].values',
  ],
  ["py", `import json\nproblem = {"name": "pump", "A": ${LISTS}, "b": [0.3, 0.4]}`],
  [
    "r",
    'A <- data.frame(p = c(0.9, 0.3), q = c(0.6, 0.8), r = c(0.2, 0.5), row.names = c("u", "v"))',
  ],
  ["m", `s = struct('A', ${ROWS}, 'n', 3);\ns.b = [0.3 0.4];`],
  [
    "txt",
    "# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n# name: A\n# type: matrix\n# rows: 2\n# columns: 3\n 0.9 0.6 0.2\n 0.3 0.8 0.5",
  ],
  [
    "txt",
    "> A\n         fault 1 fault 2 fault 3\nsensor 1     0.9     0.6     0.2\nsensor 2     0.3     0.8     0.5",
  ],
  [
    "txt",
    "           pump valve\nloud noise  0.9   0.6\nleak        0.3   0.8\n           seal\nloud noise  0.2\nleak        0.5",
  ],
  ["m", `n = 1;\nif n > 2\n  return\nend\nA = ${ROWS};`],
  ["txt", `Fuzzy relation matrix:\n[[0.9 0.6 0.2]\n [0.3 0.8 0.5]]`],
  ["txt", `Relation between signs and faults\narray(${LISTS})`],
  [
    "txt",
    "The relation of the survey:\n     [,1] [,2] [,3]\n[1,]  0.9  0.6  0.2\n[2,]  0.3  0.8  0.5",
  ],
  ["txt", "Matrix A:\n 0.9 0.6 0.2\n 0.3 0.8 0.5\nVector b: [0.3 0.4]"],
  [
    "txt",
    "           oil pump valve seal\nloud noise      0.9   0.6  0.2\nleak            0.3   0.8  0.5",
  ],
])("the matrix in .%s %j", async (extension, text) => {
  for (const name of bothWays(extension))
    expect((await read(name, text, "aPlus")).aPlus).toEqual(A);
});

test.each([
  ["m", "w = [1.2 -3.5 2] * 1000;", [1200, -3500, 2000]],
  ["m", "c = -[12; 35 - 5; 20];", [-12, -30, -20]],
  ["m", "c = [12% flu\n 35%\n 20];", [12, 35, 20]],
  ["m", "c = ones(1, 3) .* [12 35 20];", [12, 35, 20]],
  ["py", "c = 2 * np.array([6, -17.5, 10])", [12, -35, 20]],
  ["py", "c = 12, 35, 20", [12, 35, 20]],
  ["r", "c <- c(flu = 12, cold = 35L, pox = 20)", [12, 35, 20]],
  ["txt", "[1] 12 35\n[3] 20", [12, 35, 20]],
  ["txt", "[ 12. -35.\n  20.]", [12, -35, 20]],
  ["txt", "3-element Vector{Int64}:\n 12\n 35\n 20", [12, 35, 20]],
  ["txt", "c = (12, 35, 20)", [12, 35, 20]],
  ["txt", " flu cold  pox \n  12   35   20", [12, 35, 20]],
  ["txt", "Product 1    12\nProduct 2    35\ndtype: int64", [12, 35]],
  ["m", `A = ${ROWS}; [m, n] = size(A); c = ones(1, n) * size(A, 1);`, [2, 2, 2]],
  ["m", "c = [۰/۳۶ ۱۲/۵];", [0.36, 12.5]],
  ["txt", "0    12\n1    35\ndtype: int64", [12, 35]],
  ["txt", "c =\n\n   1.0e+03 *\n\n    0.0120    3.5000         0", [12, 3500, 0]],
])("the costs in .%s %j", async (extension, text, c) => {
  for (const name of bothWays(extension)) expect((await read(name, text, "c")).c).toEqual(c);
});

describe("what would change a matrix, and is not applied, is refused with its line", () => {
  test.each([
    ["m", `A = ${ROWS};\nA(2) = 0.4;`, 'line 2: found a change to "A"'],
    ["m", `A = ${ROWS};\nA = sqrt(A);`, 'line 2: found "sqrt"'],
    ["m", `A = ${ROWS};\nA = A(:, 1:2);`, 'line 2: found a part of "A"'],
    ["m", `A = ${ROWS};\nA /= 2;`, "line 2"],
    ["m", `A = ${ROWS};\nload other`, 'line 2: found "load"'],
    ["m", `A = ${ROWS};\nclear A`, 'line 2: found a change to "A"'],
    ["m", `A = ${ROWS};\nclear all`, 'line 2: found "clear"'],
    ["m", `A = ${ROWS};\nif 0\n A = A';\nend`, 'line 3: found A set after the "if" of line 2'],
    ["m", `A = ${ROWS};\nfor i = 1:2, A(i, 1) = 0; end`, "line 2"],
    ["m", `A = ${ROWS};\nif (1) A(1) = 0; end`, "line 2"],
    ["m", `A = ${ROWS};\n[A, i] = sort(A);`, "line 2"],
    ["m", `A = ${ROWS};\nA = ${ROWS}/2;`, '"A" in line 1 and "A" in line 2, expected one A⁺'],
    ["m", "A = [0.5 0.2; 0.1 0.3]^2;", 'line 1: found "^" with a matrix'],
    ["m", `A = ${ROWS} * ${COLUMNS};`, 'line 1: found "*" with a matrix'],
    ["m", `A = ${ROWS} > 0.5;`, 'line 1: found ">"'],
    ["m", `A = ${ROWS}\n.^2`, 'line 2: found ".^"'],
    ["m", `R = ${ROWS};\nS = ${ROWS};`, '"R" in line 1 and "S" in line 2'],
    ["m", "A = [0.9 0.6 0.2\n0.3 0.8];", "line 2: found an empty cell"],
    ["m", "A = [0.9 0.6; 0.3 0.8", 'line 1: found "[" with no bracket to close it'],
    ["m", "A = [0.9 0.6.2];", 'found ".2", expected a comma or a space'],
    ["m", "A = [0.9 NaN];", 'found "NaN"'],
    ["m", `%{\nA = ${ROWS};`, "line 1"],
    ["py", `import numpy\nA = ${LISTS} * 2`, 'line 2: found "*" with a Python list'],
    ["py", `A = np.array(${LISTS}, dtype=int)`, 'found the type "int"'],
    ["py", `A = np.array(${LISTS}, order="F")`, 'found the argument "order"'],
    ["m", `A = normalizeMatrix(${ROWS});`, 'found "normalizeMatrix"'],
    ["m", `A = fuzzyMatrix(${ROWS}, 2);`, "too many arguments"],
    [
      "py",
      `def make_matrix(M):\n  return 1 - M\nA = make_matrix(np.array(${LISTS}))`,
      'found "make_matrix"',
    ],
    [
      "py",
      'A = pd.DataFrame({"p": [0.9, 0.3], "q": [0.6, 0.8]}, columns=["q", "p"])',
      "other labels",
    ],
    ["py", 'A = {"u": {"p": 0.9, "q": 0.6}, "v": {"q": 0.8, "p": 0.3}}', "different keys"],
    [
      "txt",
      "# name: A\n# type: sparse matrix\n# nnz: 1\n# rows: 2\n# columns: 2\n1 1 0.5",
      "sparse matrix, expected a full matrix. Save it as CSV",
    ],
    [
      "txt",
      "%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 0.5",
      "a Matrix Market file. Save it as CSV",
    ],
    ["py", `A = np.array(${LISTS})[::-1]`, 'line 1: found "["'],
    ["py", `A = np.array(${LISTS})\nA.sort()`, "line 2"],
    ["py", `A = np.array(${LISTS})\nfor M in [A]:\n  M[M < 0.5] = 0`, "line 3"],
    ["py", `A = np.array(${LISTS})\ndef halve(M):\n  M *= 0.5\nhalve(A)`, "line 4"],
    ["m", `if 1\n return\nend\nA = ${ROWS};`, 'after the "return" of line 2'],
    ["m", "clc\nA = [0/9 0/6];", 'line 2: found "0/9"'],
    ["m", "A = [0.36%\n 0.4%];", "no bracket to close it"],
    ["txt", ">> A = [1 0.2];\n>> A\nA =\n 1 0.2005", "line 3: found other values"],
    ["py", `A = np.array(${LISTS})\nnp.fill_diagonal(A, 0)`, "line 2"],
    ["py", `A = np.array(${LISTS})\nB = A.T\nB[0, 0] = 0`, "line 3"],
    ["py", `A = np.array(${LISTS})\nfor row in A:\n  row[0] = 0`, "line 3"],
    ["py", `A = np.array(${LISTS})\nA.shape = (3, 2)`, "line 2"],
    ["py", `A = np.array([${LISTS}, ${LISTS}])`, "three deep"],
    ["r", "A <- matrix(c(0.9, 0.3, 0.6), 2, 3)", "found 3 values for a matrix of 2×3"],
    ["r", "A <- rbind(c(0.9, 0.3), c(0.6, 0.8))\ndiag(A) <- 0", "line 2"],
    ["r", "A <- rbind(c(0.9, 0.3), c(0.6, 0.8))\nt(A) -> A", "line 2"],
    ["jl", `A = ${ROWS}\nreverse!(A)`, "line 2"],
    [
      "txt",
      "[[0.9 0.6 ... 0.1 0.2]\n [0.3 0.8 ... 0.4 0.5]]",
      'found "...", expected a matrix that is printed in full',
    ],
    [
      "txt",
      "A =\n Columns 1 through 2\n 0.9 0.6\n Column 4\n 0.2",
      "line 4: found column 4, expected column 3",
    ],
    ["txt", "     [,1] [,3]\n[1,] 0.9 0.6", 'line 1: found "[,3]", expected "[,2]"'],
    ["txt", "3×2 Matrix{Float64}:\n 0.9 0.6\n 0.3 0.8", "line 1: found 2×2 values, expected 3×2"],
    ["txt", "A = 1×2\n103 ×\n 0.9 0.6", "line 2: found a factor"],
    [
      "txt",
      "# name: A\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n0.5\n0.5",
      "an Octave diagonal matrix",
    ],
  ])(".%s %j", async (extension, text, words) => {
    for (const name of bothWays(extension))
      await expect(read(name, text, "aPlus")).rejects.toThrow(words);
  });
});

describe("a whole problem", () => {
  const script = `clc\n% a model\nR = ${COLUMNS}';\n\nb = [0.36; 0.4];\n`;

  test("says what it took from where", async () => {
    expect(await load("model-b.m", script)).toEqual({
      fields: { aPlus: A, b: [0.36, 0.4], names: {} },
      summary: "model-b.m: A⁺ 2×3 from line 3, transposed; b from line 5; no A⁻; no costs",
      warnings: [],
    });
  });

  test("may derive one part from another, and hold settings", async () => {
    const more =
      "Aminus = 1 - R; cost = [1 2 3];\ntnorm = 'product'; sense = \"max\"; relation = '>='; tolerance = 1e-4;";
    expect(await read("model.m", script + more)).toMatchObject({
      aPlus: A,
      aMinus: [
        [0.1, 0.4, 0.8],
        [0.7, 0.2, 0.5],
      ],
      c: [1, 2, 3],
      tnorm: "product",
      sense: "max",
      relation: ">=",
      tolerance: 1e-4,
    });
  });

  test.each([
    [
      `A = ${ROWS}; b = [0.3 0.4]; Aminsu = ${ROWS};`,
      '"Aminsu" in line 1, which is no part of the problem. If it is A⁻',
    ],
    [`${script}w = [1 2 3];`, '"w" in line 6, which is no part of the problem. If it is c'],
    [`${script}A = ${ROWS}; Aplus = ${ROWS};`, "expected one A⁺"],
    [`${script}c = rand(1, 3);`, 'line 6: found "rand"'],
  ])("is refused if a part may be lost: %j", async (text, words) => {
    await expect(read("model.m", text)).rejects.toThrow(words);
  });

  test("warns of what it left out or did not run", async () => {
    const { warnings } = await load(
      "model.m",
      `${script}c = [1 2 3]; ub = [1 1 1];\nx = fre(R, b, c);`,
    );
    expect(warnings).toEqual(["model.m: line 7 did not run.", 'model.m: left out "ub" in line 6.']);
  });
});

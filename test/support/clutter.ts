// What real files hold beside a problem: other code, and a sheet's totals, notes and merged headings.
import { flip } from "./files.ts";

/** Code that reads A and b, or has names of its own like theirs, and changes neither. */
export const UNRELATED_CODE = {
  m: [
    "C = zeros(2, 3);\nfor i = 1:2\n  C(i, :) = A(i, :) > b(i);\nend",
    "c = 0;\nfor i = 1:2\n  c = c + 1;\nend",
    "[r, c] = size(A);\nbeep",
    "z = 0.5*x(1) + 0.5*x(2);\nfmax = x1 + 2*x2;",
    "x = zeros(3, 1);\nfor j = 1:3\n  x(j) = min(b ./ A(:, j));\nend",
    "function c = top(A, b)\n  if isempty(b), c = 0; return; end\n  A(1) = 0;\n  c = max(A);\nend",
    "figure; axis([0 1 0 1]); hold on\nsubplot 211\nset(gca, 'XTick', [1 2 3 4])",
    "y = max(A .* [0.4 0 0.8], [], 2);\nB = A;\nB(1, 1) = 0;",
    "data = load('other.mat');\nclear data",
    "k = 0;\nwhile k < 3\n  k = k + 1;\n  switch k\n    case {1, 2}\n      c = k;\n  end\nend",
    "x = [10 20 30 40];\nx = [5 6 7 8];\n[~, order] = sort(b);",
    "upper = [1 1 1];\nupper(2) = b(1);",
    "C = compose(A, b);",
  ],
  py: [
    "for j in range(3):\n    col = A[:, j]\n    col = col / b\n    col[col > 1] = 1",
    "big = A[A > 0.5]\nbig.sort()\nc = 'red'",
    "def score(x):\n    return 2*x[0] + 3*x[1]",
    "upper = []\nfor j in range(3):\n    upper.append(min(b[i] / A[i][j] for i in range(2)))",
    "def top(A, b):\n    c = [0, 0, 0]\n    if not b:\n        return c\n    A = A.copy()\n    A[0] = 0\n    return A\nbest = top(A, b)",
    "fig, ax = plt.subplots(1, 2, figsize=(8, 6))\nax[0].set_xlim([0, 1])\nax[1].imshow(A)",
    "def fill(out, M):\n    out[0] = M[0][0]\nwork = np.zeros((2, 3))\nfill(work, A)",
    "best = A[0][1]\nbest += 1\nfor v in b:\n    v *= 2",
    "M = np.array(A)\nM[0, 0] = 0\nlevels = sorted(b)\nlevels.pop()\nN = 1 - A\nN[0] = 0",
    "class Solver:\n    def __init__(self, A):\n        self.A = A\n        self.x = [0, 0, 0]\n    def run(self):\n        self.x[0] = self.A[0][0]\nSolver(A).run()",
    "from pulp import *\n@cache\ndef f(n: int) -> int:\n    return n\nwith open('log') as out:\n    out.write(str(A))",
    "seen = {'runs': 0, 'name': 'x'}\nfor c in range(3):\n    seen['runs'] += c",
    "rows = []\nrows.append(A[0])\nrows.reverse()\nassert (A >= 0).all()",
  ],
  r: [
    "low <- sapply(1:3, \\(j) { b <- 0; j })",
    "residuum <- function(u, v) {\n  A <- u\n  return(ifelse(u <= v, 1, v / u))\n}",
    "x <- rep(1, 3)\nfor (j in 1:3) {\n  if (A[1, j] > b[1]) {\n    x[j] <- b[1]\n  } else {\n    x[j] <- 1\n  }\n}",
    "top <- apply(A, 2, function(a) {\n  b <- min(a)\n  b\n})",
    "half <- function(b)\n  b <- b / 2\nif (TRUE)\n  print(half(b))",
    "par(mfrow = c(1, 2), mar = c(4, 4, 2, 1))\nbarplot(b)",
    "zero <- function(A)\n{\n  A[1, 1] <- 0\n  A\n}\nB <- zero(A)",
  ],
  jl: [
    "function top(A, b)\n    c = 0\n    for i in 1:2\n        c += b[i]\n    end\n    return c\nend",
    "found = []\nfor j in 1:3\n    push!(found, A[1, j])\nend",
    "row = A[1, :]\nrow[1] = 0\n@show row",
    "meet(a, c) = min(a, c)\ntotal = map(b) do v\n    v + 1\nend",
  ],
};

/** Code that may change A or b, by a way that is easy to miss. */
export const CHANGING_CODE = {
  m: [
    "for i=1:2 for j=1:3 A(i,j) = 1-A(i,j); end; end",
    "[s.k b] = deal(0.1, 0.2);",
    "if exist('d.mat', 'file') load d.mat; end",
    "if isempty(b), return, end\nb = b / 2;",
    "function zero()\n  global A\n  A(1) = 0;\nend\nzero()",
    "zero();\nfunction zero()\n  evalin('base', 'A(1) = 0');\nend",
    "for b = 1:3\nend",
    "try\n  A = A';\ncatch\nend",
    "other_script",
    "[m, A] = deal(1, 2);",
  ],
  py: [
    "[row.reverse() for row in A]",
    "np.clip(A, 0, 0.5, A)",
    "d = dict(M=A)\nd['M'][0, 0] = 0",
    "f = lambda M: M.fill(0)\nf(A)",
    "N = A.astype(float, copy=False)\nN[0, 0] = 0",
    "for v in np.nditer(A, op_flags=['readwrite']):\n    v[...] = 1 - v",
    "def cut(M=A):\n    M[0][0] = 0\ncut()",
    "from data import b",
    "if True: A, b = A / 2, b / 2",
    "def zero():\n    A[0][0] = 0\nzero()",
    "def flip():\n    global b\n    b = b[::-1]\ndef run():\n    flip()\nrun()",
    "def fill(out, M):\n    out[0] = M[0]\nfill(A, b)",
    "def zero(M):\n    row = M[0]\n    row[0] = 0\nx = zero(M=A)",
    "rows = []\nrows.append(A[0])\nrows[0][0] = 0",
    "pair = (A, b)\npair[1][0] = 0",
    "def same(M):\n    return M\nB = same(A)\nB[0] = 0",
    "class S:\n    def __init__(self, M):\n        self.M = M\n    def run(self):\n        self.M[0] = 0\nS(A).run()",
    "np.clip(A, 0, 0.5, out=A)",
    "np.copyto(A, 0)",
    "random.shuffle(b)",
    "del b[0]",
    "for i, row in enumerate(A):\n    row *= 2",
    "x = b.pop()",
    "A **= 2",
    "exec('A = 0')",
    "def zero(M):\n    M[0] = 0\nlist(map(zero, [A]))",
  ],
  r: [
    "res <- tryCatch({\n  b = rev(b)\n}, error = print)",
    "system.time({ for (i in 1:2) b[i] = 0.1 })",
    "zero <- function() {\n  A[1, 1] <<- 0\n}\nzero()",
    "zero <- function() b <<- 0\nzero()",
    "if (TRUE) {\n  print(1)\n} else {\n  b <- rev(b)\n}",
    "if (TRUE)\n  b <- rev(b)",
    "for (i in 1:2) b[i] <- 0",
    "sapply(1:2, function(i) b[i] <<- 0)",
    "source('other.R')",
    "x <- if (TRUE) { b <- 0 }",
  ],
  jl: [
    "b[1] > 0 && (b[1] = 0.1)",
    "cut!(M) = (M[1, 1] = 0)\ncut!(A)",
    "foreach(i -> A[i, 1] = 0, 1:2)",
    "function zero!(M)\n    M[1] = 0\nend\nzero!(A)",
    "B = A\nB .= 0",
    "row = view(A, 1, :)\nrow[1] = 0",
    "for i in 1:2\n    global b = b / 2\nend",
    "zero(M) = fill!(M, 0)\nzero(A)",
  ],
};

const sum = (values) => values.reduce((all, each) => all + each, 0);
const SUMMARIES = [
  [["Total", "Grand Total", "Summe", "Yhteensä", "Razem"], sum],
  [["Mean", "Average", "Gemiddeld", "Ortalama"], (values) => sum(values) / values.length],
  [["Max", "Worst case"], (values) => Math.max(...values)],
];
const VARIABLES = ["pump", "valve", "oil seal", "belt", "fan", "rotor", "filter"];
const EQUATIONS = ["loud noise", "leak", "heat", "smoke"];

/** A plain table's rows with clutter at random. `added` has the names of its totals. */
export function clutteredTable({ aPlus, b, c }, random) {
  const pick = (options) => options[random.integer(0, options.length - 1)];
  const maybe = (share = 0.4) => random.next() < share;
  const added = [];
  const summary = () => {
    const [names, combine] = pick(SUMMARIES);
    added.push(pick(names));
    return [added.at(-1), (values) => Number(combine(values).toFixed(4))];
  };
  let columns = flip(aPlus).map((values, j) => [VARIABLES[j], ...values, c[j]]);
  if (maybe()) {
    const [name, combine] = summary();
    columns.push([name, ...aPlus.map(combine), maybe() ? combine(c) : ""]);
  }
  const ofB = [pick(["b", "observed", "Target"]), ...b, maybe(0.2) ? sum(c) : ""];
  columns = columns.toSpliced(pick([0, c.length, columns.length]), 0, ofB);
  const rows = flip([
    ["sign", ...b.map((_, i) => EQUATIONS[i]), pick(["cost", "Price"])],
    ...columns,
  ]);
  if (maybe()) {
    const [name, combine] = summary();
    const cells = columns.map((column) =>
      column === ofB && maybe() ? "" : combine(column.slice(1, -1)),
    );
    rows.splice(pick([-1, rows.length]), 0, [name, ...cells]);
  }
  if (maybe())
    for (const [at, row] of rows.entries())
      row.push(at === 0 ? "Notes" : pick(["", "checked twice"]));
  if (maybe()) {
    const isSpanned = (cell) => cell === "sign" || cell === ofB[0] || added.includes(cell);
    const upper = rows[0].map((cell) => (isSpanned(cell) ? cell : cell === "pump" ? "Faults" : ""));
    rows.splice(
      0,
      1,
      upper,
      rows[0].map((cell) => (isSpanned(cell) ? "" : cell)),
    );
  }
  if (maybe()) rows.unshift(["Survey of the plant"], []);
  if (maybe()) rows.push([], ["Source: the maintenance log"]);
  return {
    rows,
    added,
    names: { variables: VARIABLES.slice(0, c.length), equations: EQUATIONS.slice(0, b.length) },
  };
}

// Writes a problem in each notation that bifre reads, with random spellings and comments. The
// result is a list of tokens, so that a test can change one of them and know what it stood for.
import fc from "fast-check";
import { flip } from "./files.ts";
import { evenly, listOf } from "./problems.ts";

/** Never square, so that a matrix read the wrong way round cannot fit. */
export const smallProblems = fc
  .tuple(evenly(2, 4), evenly(2, 7))
  .filter(([rows, columns]) => rows !== columns)
  .chain(([rows, columns]) => {
    const degree = fc.oneof({ arbitrary: evenly(1, 999, 1000), weight: 6 }, evenly(0, 1));
    const matrix = listOf(listOf(degree, columns), rows);
    return fc.record({
      aPlus: matrix,
      aMinus: matrix,
      b: listOf(degree, rows),
      c: listOf(fc.oneof(evenly(-9000, 9000, 100), evenly(0, 40)), columns),
    });
  });

const SPELLINGS = {
  aPlus: ["A", "Aplus", "A_plus", "aPlus"],
  aMinus: ["Aminus", "A_minus", "Aneg"],
  b: ["b"],
  c: ["c", "cost"],
};
const TEX_NAMES = { aPlus: "A^{+}", aMinus: "A^{-}", b: "b", c: "c" };
const REMARKS = [
  "the data",
  "see Table 3",
  "A = A';",
  "b = [0.1 0.2]",
  "x1, x2; 50%",
  "it's (not) final",
];
const NUMBER_FORMS = [
  String,
  (value) => value.toFixed(4),
  (value) => value.toExponential(),
  (value) => String(value).replace(/^0\./, "."),
];
const PERSIAN = (text) => text.replace(/\d/g, (digit) => "۰۱۲۳۴۵۶۷۸۹"[digit]).replace(".", "٫");
const WIDE = (text) =>
  text.replace(/[\d.]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) + 0xfee0));

/** A token is text, or `{text, part, row, column}` for a value, or `{text, isComment}`. */
export const textOf = (tokens) => tokens.map((token) => token.text ?? token).join("");

function joined(lists, ...between) {
  const tokens = [];
  for (const [at, list] of lists.entries()) {
    if (at > 0) tokens.push(...between);
    if (Array.isArray(list)) tokens.push(...list);
    else tokens.push(list);
  }
  return tokens;
}

/** The random choices and the problem's values, from which each notation builds its tokens. */
function writer(problem, random) {
  const pick = (...options) => options[random.integer(0, options.length - 1)];
  const maybe = (...tokens) => (random.next() < 0.35 ? tokens : []);
  const cells = (part, spell = String) =>
    (part.length > 1 ? problem[part] : [problem[part]]).map((values, row) =>
      values.map((value, column) => ({ text: spell(value), part, row, column })),
    );
  const spell = (value) => pick(...NUMBER_FORMS)(value);
  const comment = (open, close = "") =>
    maybe(" ", { text: `${open} ${pick(...REMARKS)}${close}`, isComment: true });
  const name = (part) => pick(...SPELLINGS[part]);
  const eachPart = (write) =>
    random.sample(4, 4).flatMap((at) => write(Object.keys(SPELLINGS)[at]));
  return { pick, maybe, cells, spell, comment, name, eachPart, random };
}

const nested = (rows, open, close, ...between) => [
  open,
  ...joined(
    rows.map((row) => [open, ...joined(row, ",", " "), close]),
    ...between,
  ),
  close,
];

/** Wide rows in panels of a few columns, each under what `heading` gives. */
function panels(rows, width, heading, label = () => []) {
  const starts = rows[0].map((_, at) => at).filter((at) => at % width === 0);
  return starts.flatMap((from) => [
    ...heading(from + 1, Math.min(from + width, rows[0].length)),
    ...rows.flatMap((row, i) => [
      ...label(i),
      ...row.slice(from, from + width).flatMap((cell) => ["  ", cell]),
      "\n",
    ]),
  ]);
}

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);

/** MATLAB's and Julia's matrices. `mark` starts a comment. */
function bracketed({ pick, maybe, cells, spell, comment, name, eachPart }, mark, prelude) {
  return [
    ...maybe(...prelude, "\n"),
    ...eachPart((part) => {
      const isTransposed = pick(true, false);
      const rows = isTransposed ? flip(cells(part, spell)) : cells(part, spell);
      const gap = mark === "%" ? pick([" "], [",", " "]) : [" "];
      const lineBreak = pick([";", " "], [";", ...comment(mark), "\n"], [...comment(mark), "\n"]);
      const body = joined(
        rows.map((row) => joined(row, ...gap)),
        ...lineBreak,
      );
      return [
        name(part),
        " ",
        "=",
        " ",
        "[",
        ...body,
        "]",
        ...(isTransposed ? ["'"] : []),
        ...maybe(";"),
        ...comment(mark),
        "\n",
      ];
    }),
  ];
}

const NOTATIONS = {
  "model.m": (w) => [
    ...bracketed(w, "%", ["clc", ";", " ", "clear"]),
    ...w.maybe("disp", "(", "b", ")"),
  ],
  "model.jl": (w) => bracketed(w, "#", ["using", " ", "Printf"]),
  "model.py": ({ pick, maybe, cells, spell, comment, name, eachPart }) => [
    ...["import", " ", "numpy", " ", "as", " ", "np", "\n"],
    ...eachPart((part) => {
      const isTransposed = part.length > 1 && pick(true, false);
      const rows = isTransposed ? flip(cells(part, spell)) : cells(part, spell);
      const list =
        part.length > 1
          ? nested(rows, "[", "]", ",", ...comment("#"), "\n")
          : ["[", ...joined(rows[0], ",", " "), "]"];
      const array = ["np.array", "(", ...list, ...maybe(",", " ", "dtype", "=", "float"), ")"];
      return [
        name(part),
        " ",
        "=",
        " ",
        ...(isTransposed ? [...array, ".T"] : pick(list, array)),
        ...comment("#"),
        "\n",
      ];
    }),
    ...maybe("print", "(", "b", ")"),
  ],
  "model.r": ({ pick, cells, spell, comment, name, eachPart }) =>
    eachPart((part) => {
      const rows = cells(part, spell);
      const list = (values) => ["c", "(", ...joined(values, ",", " "), ")"];
      const matrix = (values, ...more) => [
        "matrix",
        "(",
        ...list(values.flat()),
        ",",
        " ",
        "nrow",
        "=",
        String(rows.length),
        ...more,
        ")",
      ];
      const value =
        part.length === 1
          ? list(rows[0])
          : pick(matrix(flip(rows)), matrix(rows, ",", " ", "byrow", "=", "TRUE"), [
              "rbind",
              "(",
              ...joined(rows.map(list), ",", "\n"),
              ")",
            ]);
      return [name(part), " ", "<-", " ", ...value, ...comment("#"), "\n"];
    }),
  "model.wl": ({ cells, comment, eachPart }) =>
    eachPart((part) => {
      const list = nested(cells(part), "{", "}", ",", " ");
      return [
        SPELLINGS[part][part === "aPlus" ? 1 : 0],
        " ",
        "=",
        " ",
        ...(part.length > 1 ? list : list.slice(1, -1)),
        ";",
        ...comment("\n(*", " *)"),
        "\n",
      ];
    }),
  "matlab.txt": ({ maybe, cells, name, eachPart, random }) =>
    eachPart((part) => {
      const called = name(part);
      const heading = (from, to) => [
        "\n",
        "  ",
        from === to ? `Column ${from}` : `Columns ${from} through ${to}`,
        "\n",
        "\n",
      ];
      const width = random.integer(2, 8);
      const rows = cells(part, (value) => (value ? value.toFixed(4) : "0"));
      return [
        ...maybe(">> ", called, "\n"),
        called,
        " ",
        "=",
        "\n",
        ...panels(rows, width, width < rows[0].length ? heading : () => ["\n"]),
        "\n",
      ];
    }),
  "r.txt": ({ cells, name, eachPart, random }) =>
    eachPart((part) => {
      const width = random.integer(2, 8);
      const printed =
        part.length > 1
          ? panels(
              cells(part),
              width,
              (from, to) => [...range(from, to).flatMap((j) => ["  ", `[,${j}]`]), "\n"],
              (i) => [`[${i + 1},]`],
            )
          : panels(cells(part), width, (from) => [`[${from}]`]);
      return ["> ", name(part), "\n", ...printed];
    }),
  "pandas.txt": ({ pick, cells, name, eachPart }) => {
    const [across, down] = pick([(j) => `v${j}`, (i) => `e${i}`], [(j) => String(j - 1), String]);
    return eachPart((part) => {
      const rows = cells(part, (value) => value.toFixed(3));
      const label = part === "c" ? (j) => across(j + 1) : down;
      const printed =
        part.length > 1
          ? panels(
              rows,
              9,
              (from, to) => [...range(from, to).flatMap((j) => ["   ", across(j)]), "\n"],
              (i) => [down(i)],
            )
          : [
              ...panels(
                flip(rows),
                1,
                () => [],
                (at) => [label(at)],
              ),
              "dtype: float64",
              "\n",
            ];
      return [">>> ", name(part), "\n", ...printed];
    });
  },
  "paper.tex": ({ pick, maybe, cells, comment, eachPart }) => [
    ...maybe("Consider", " ", "Example", " ", "2.1", " ", "again", ",", " ", "where", "\n"),
    ...eachPart((part) => {
      const isTransposed = pick(true, false);
      const rows = isTransposed ? flip(cells(part)) : cells(part);
      const dress = (cell) =>
        pick([cell], [cell], ["\\mathbf", "{", cell, "}"], ["{", "\\bf", " ", cell, "}"]);
      const body = joined(
        rows.map((row) => joined(row.map(dress), " ", "&", " ")),
        " ",
        pick("\\\\", "\\\\[0.3em]"),
        ...comment("%"),
        "\n",
      );
      const [open, close] = pick(
        [["\\begin{bmatrix}"], ["\\end{bmatrix}"]],
        [
          ["\\left[", "\\begin{array}{ccc}"],
          ["\\end{array}", "\\right]"],
        ],
      );
      const value =
        part.length === 1 && !isTransposed && pick(true, false)
          ? ["(", ...joined(rows[0], ",", " "), ")"]
          : [...open, " ", ...body, " ", ...close];
      const [start, end] = pick(
        ["$", "$"],
        ["\\[", "\\]"],
        ["\\begin{equation}", "\\end{equation}"],
      );
      return [
        start,
        " ",
        TEX_NAMES[part],
        " ",
        "=",
        " ",
        ...value,
        ...(isTransposed ? [pick("^T", "^{\\top}")] : []),
        " ",
        end,
        ...maybe(" ", "and"),
        "\n",
      ];
    }),
  ],
  "notes.md": ({ pick, cells, name, eachPart }) =>
    eachPart((part) => {
      const rows = cells(part);
      const line = (items) => [
        "|",
        ...items.flatMap((item) => [" ", ...[item].flat(), " ", "|"]),
        "\n",
      ];
      const body = rows.flatMap((row) =>
        line(row.map((cell) => pick([cell], [cell], ["**", cell, "**"]))),
      );
      return [
        "## ",
        name(part),
        "\n",
        "\n",
        ...line(rows[0].map((_, j) => `${part === "b" ? "e" : "v"}${j}`)),
        ...line(rows[0].map(() => "---")),
        ...body,
        "\n",
      ];
    }),
  "sheet.csv": ({ pick, maybe, cells }) => {
    const [delimiter, digits] = pick(
      [",", String],
      ["\t", String],
      [";", (text) => text.replace(".", ",")],
      ["،", PERSIAN],
      ["，", WIDE],
    );
    const [aPlus, aMinus, [b], [c]] = Object.keys(SPELLINGS).map((part) =>
      cells(part, (value) => digits(value.toFixed(4))),
    );
    const line = (...items) => [...joined(items, delimiter), "\n"];
    const variables = c.map((_, j) => `v${j}`);
    return [
      ...maybe({ text: "# the survey", isComment: true }, "\n"),
      ...line(pick("A+", "symptom"), ...variables, pick("b", "observed")),
      ...aPlus.flatMap((row, i) => line(`e${i}`, ...row, b[i])),
      ...maybe("\n"),
      ...line("A-", ...variables),
      ...aMinus.flatMap((row, i) => line(`e${i}`, ...row)),
      ...line("cost", ...c),
    ];
  },
};

export const NOTATION_NAMES = Object.keys(NOTATIONS);

export const write = (notation, problem, random) => NOTATIONS[notation](writer(problem, random));

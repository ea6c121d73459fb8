import { describe, expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { file, load, PROBLEM, read, readFiles } from "../../support/files.ts";

const SHEET = `t-norm,yager,2.5
sense,max

A+,Thé,Coffee,b
North,0.25,0.7,0.5
South,0.07,1,>= 0.2

A-,Thé,Coffee
North,0.5,0
South,0.3,0.2

cost,-1.5,1250
`;

const cellsOf = (text) =>
  text
    .split("\n")
    .map((line) =>
      line
        .split(",")
        .map((cell) => (cell === "" ? null : Number.isNaN(Number(cell)) ? cell : Number(cell))),
    );
const workbook = (sheets) =>
  writeXlsxFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

describe("one sheet gives the same problem", () => {
  const european = SHEET.replaceAll(",", ";").replaceAll(".", ",");
  test.each([
    ["as it is", SHEET],
    ["with tabs", SHEET.replaceAll(",", "\t")],
    ["with semicolons and decimal commas", european],
    ["with Excel's sep line", `sep=;\n${european.replace("1250", "1.250,00")}`],
    [
      "with quoted decimal commas",
      SHEET.replace(/[>= ]*-?\d\.\d+/g, (cell) => `"${cell.replace(".", ",")}"`),
    ],
    ["with a byte-order mark and CRLF", `\ufeff${SHEET.replaceAll("\n", "\r\n")}`],
    ["in UTF-16", Buffer.from(`\ufeff${SHEET}`, "utf16le")],
    ["in Windows-1252", Buffer.from(SHEET, "latin1")],
    [
      "with titles, comments and padding",
      `Plan; 2026,,,\n\n${SHEET.replace("A+", "Matrices\n# from the survey\nA+").replaceAll("\n\n", "\n,,,\n\n")}`,
    ],
    ["moved one column to the right", SHEET.replace(/^(?=.)/gm, ",")],
    [
      "with percentages, fractions and Unicode",
      SHEET.replace("0.07", "7 %")
        .replace("0.25", "1/4")
        .replace("North,0.5", "North,½")
        .replace("-1.5", "−1.5")
        .replace(">=", "≥")
        .replace("A-", "A⁻"),
    ],
    [
      "with a column of relations",
      SHEET.replace("Coffee,b", "Coffee,Relation,B")
        .replace("0.7,0.5", "0.7,=,0.5")
        .replace(">= 0.2", ">=,0.2"),
    ],
    ["with names changed only under A+", SHEET.replace("A-,Thé,Coffee", "A-,x1,x2")],
    ["as JSON in UTF-16", Buffer.from(`\ufeff${JSON.stringify(PROBLEM)}`, "utf16le")],
  ])("%s", async (_, content) => expect(await read("problem.csv", content)).toEqual(PROBLEM));

  test("in a workbook, beside a sheet of notes", async () => {
    expect(
      await read(
        "problem.xlsx",
        await workbook({ Notes: [["Read me", 2026]], Data: cellsOf(SHEET) }),
      ),
    ).toEqual(PROBLEM);
  });

  test("as a file, or a sheet, for each part", async () => {
    const parts = {
      "A+": "market,Thé,Coffee\nNorth,0.25,0.7\nSouth,0.07,1",
      plan_a_minus: "0.5,0\n0.3,0.2",
      "plan-b": "b\n0.5\n>=0.2",
      c: "cost,-1.5,1250",
    };
    const { tnorm: _, sense: __, ...expected } = PROBLEM;
    expect(
      await readFiles(Object.entries(parts).map(([name, text]) => file(`data/${name}.csv`, text))),
    ).toEqual(expected);
    const sheets = Object.fromEntries(
      Object.entries(parts).map(([name, text]) => [name, cellsOf(text)]),
    );
    expect(await read("parts.xlsx", await workbook(sheets))).toEqual(expected);
  });
});

test.each([
  ["a spreadsheet", "0.25\t0.5\n1\t0\n"],
  ["spaces", "  0,25   0,5\n  1   0\n"],
  ["pandas", ",0,1\n0,0.25,0.5\n1,1.0,0.0\n"],
  ["R", '"u" "v"\n"first" 0.25 0.5\n"second" 1 0\n'],
  ["labels at the right", "u,v,row\n0.25,0.5,p\n1,0,q\n"],
  ["a title", "Table 3\n0.25,0.5\n1,0\n"],
  ["MATLAB", "% costs [1]\nAplus = [1/4, ...\n  .5; % first\n 1 0];"],
  ["MATLAB, transposed", "[0.25 1; 0.5 0]'"],
  ["NumPy", "A = np.array([[0.25, 5e-1],\n       [1.  , 0.  ]], dtype=float)"],
  ["NumPy, printed", "[[0.25 0.5 ]\n [1.   0.  ]]"],
  ["LaTeX", "A^+ = \\begin{bmatrix} \\frac{1}{4} & 0{,}5 \\\\ 1 & 0 \\end{bmatrix}"],
  [
    "a LaTeX table",
    "\\begin{tabular}{l|cc}\\hline & $x_1$ & $x_2$ \\\\ \\hline % top\n p & 25\\% & \\textbf{0.5} \\\\ q & 1 & 0 \\\\ \\hline\\end{tabular}",
  ],
])("a matrix from %s", async (_, text) => {
  expect((await read("matrix", text, "aPlus")).aPlus).toEqual([
    [0.25, 0.5],
    [1, 0],
  ]);
});

test.each([
  ["0,5\n0,25\n", [0.5, 0.25]],
  ["0.5,0.25", [0.5, 0.25]],
  ["0,1", [0, 1]],
  ["[0.5; 0.25]", [0.5, 0.25]],
  ["0.2..0.5\n0.1", [[0.2, 0.5], 0.1]],
  [
    "[0.2, 0.5]\n[0.1, 0.3]\n",
    [
      [0.2, 0.5],
      [0.1, 0.3],
    ],
  ],
])("the right sides %j", async (text, b) => expect((await read("b.txt", text)).b).toEqual(b));

test("0 and 1 between commas are columns of a matrix, and not decimals", async () => {
  expect((await read("aPlus.csv", "0,1\n1,0\n")).aPlus).toEqual([
    [0, 1],
    [1, 0],
  ]);
});

describe("what cannot be read is refused, with its cell and the cause", () => {
  test.each([
    [SHEET.replace("1250", '"1,250"'), 'cell C12: found "1,250", which may mean 1.250 or 1250'],
    [SHEET.replace("0.07", "O.07"), 'cell B6: found "O.07", expected a number'],
    [SHEET.replace("0.07", "7"), 'cell B6: found "7", expected a number from 0 to 1'],
    [SHEET.replace("0.07", ""), "cell B6: found an empty cell"],
    [SHEET.replace("0.07", "0,07"), 'cell E6: found ">= 0.2", expected the row to end'],
    [SHEET.replace("sense", "sence"), 'cell A2: found "sence"'],
    [SHEET.replace("sense,max", "sense max"), 'cell A2: found "sense max"'],
    [SHEET.replace("A-,Thé,Coffee", "A-,Coffee,Thé"), 'cell B8: found "Coffee", expected "Thé"'],
    [SHEET.replace("South,0.3,0.2\n", ""), "cell A8: found too few rows"],
    [SHEET.replace("Coffee,b", "Coffee"), 'cell C4: found "Coffee", expected the heading "b"'],
    [SHEET.replace("North,0.25", '"North,0.25'), "cell A5: found a quote"],
    ["0.1,0.2\n0.3,0.4", "found no problem"],
    ['{\n"b": [1,]}', "JSON at line 2, column 9"],
    [Buffer.from("PK\u0003\u0004 and no more"), "damaged"],
    [Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), "Save it as .xlsx"],
  ])("case %#", async (content, words) =>
    expect(read("problem.csv", content)).rejects.toThrow(words),
  );

  test.each([
    ["0.1,0.2\n0.3", "cell B2: found an empty cell"],
    ["0.1x,0.2\n0.3,0.4", 'cell A1: found "0.1x"'],
    ["[[0.1 0.2]\n ...\n [0.3 0.4]]", 'found "..."'],
  ])("the matrix %j", async (text, words) =>
    expect(read("aPlus.txt", text)).rejects.toThrow(words),
  );

  test("a fraction that a spreadsheet made into a date", async () => {
    const bytes = await workbook({
      b: [[0.5], [{ value: new Date(2026, 0, 3), format: "d-mmm" }]],
    });
    await expect(read("plan.xlsx", bytes)).rejects.toThrow(
      'plan.xlsx, sheet "b", cell A2: found a date',
    );
  });

  test("two sheets that could each be meant, and parts whose rows are in different orders", async () => {
    await expect(
      read("m.xlsx", await workbook({ Old: [[0.1]], New: [[0.2]] }), "aPlus"),
    ).rejects.toThrow('"Old" and "New"');
    await expect(
      readFiles([file("aPlus.csv", "p,0.1\nq,0.2"), file("b.csv", "q,0.1\np,0.2")]),
    ).rejects.toThrow("in one order");
  });
});

describe("a legacy code page", () => {
  // 流感 and 感冒 in GBK.
  const bytes = Buffer.concat([
    Buffer.from("c1f7b8d02cb8d0c3b0", "hex"),
    Buffer.from("\n0.9,0.6\n"),
  ]);

  test("that had to be guessed gets a warning", async () => {
    const { fields, warnings } = await load("aPlus.csv", bytes);
    expect([fields.aPlus, warnings]).toEqual([
      [[0.9, 0.6]],
      [expect.stringContaining("--encoding")],
    ]);
  });

  test("can be named", async () => {
    const { fields, warnings } = await load("aPlus.csv", bytes, undefined, { encoding: "gbk" });
    expect([fields.names.variables, warnings]).toEqual([["流感", "感冒"], []]);
    await expect(load("aPlus.csv", bytes, undefined, { encoding: "gkb" })).rejects.toThrow(
      '--encoding: found "gkb"',
    );
  });
});

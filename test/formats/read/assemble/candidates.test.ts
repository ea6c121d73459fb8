import { expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { loadMatrixFiles } from "../../../../src/formats/read/read-matrix-files.ts";
import { file, load, read, readFiles } from "../../../support/files.ts";

const A = [
  [0.9, 0.6, 0.2],
  [0.3, 0.8, 0.5],
];
const ROWS = "[0.9 0.6 0.2; 0.3 0.8 0.5]";
const PARTS = { "--a-plus": "aPlus", "--a-minus": "aMinus", "--b": "b", "--c": "c" };
const picked = (name, content, part, pick) => ({ ...file(name, content, part), pick });

/** Reads a file again with the flags that its refusal proposes. */
async function withProposal(name, content) {
  const { flags } = await load(name, content).then(
    () => ({}),
    (error) => error,
  );
  const picks = flags.flatMap((flag, at) =>
    PARTS[flag] ? picked(name, content, PARTS[flag], flags[at + 1].slice(name.length + 1)) : [],
  );
  return readFiles([file(name, content), ...picks], {
    transposed: flags.includes("--transposed") || undefined,
  });
}

test("a refusal lists the candidates with their names, sizes and lines", async () => {
  const text = `R = ${ROWS};\nS = [0.1 0.2\n0.3 0.4];\np = [0.36 0.4];\nw = [12 35 20];`;
  const { errors, flags } = await load("m.m", text).catch((error) => error);
  expect(errors.slice(1).map(({ message }) => message.trim())).toEqual([
    "m.m:R is 2×3, in line 1",
    "m.m:S is 2×2, in lines 2 to 3",
    "m.m:p is 1×2, in line 4",
    "m.m:w is 1×3, in line 5",
  ]);
  expect(flags.join(" ")).toBe("--a-plus m.m:R --b m.m:p --c m.m:w");
});

test.each([
  ["two examples", "m.m", `A = [0.1 0.2; 0.3 0.4];\nb = [0.1 0.3];\nA = ${ROWS};\nb = [0.36 0.4];`],
  ["weights called A", "m.m", `A = [0.5 0.2];\nR = ${ROWS};\nB = [0.36 0.4];`],
  ["a value that is changed later", "m.m", `A = ${ROWS};\nb = [0.36 0.4];\nb(2) = 0.9;`],
  [
    "two tables",
    "m.md",
    "| p | q | r | b |\n|-|-|-|-|\n| 0.9 | 0.6 | 0.2 | 0.36 |\n| 0.3 | 0.8 | 0.5 | 0.4 |\n\nand\n\n| p | b |\n|-|-|\n| 0.1 | 0.1 |\n| 0.2 | 0.2 |",
  ],
  [
    "two tables in one sheet",
    "m.csv",
    "May\ns,p,q,r,b\nu,0.9,0.6,0.2,0.36\nv,0.3,0.8,0.5,0.4\n\nJune\ns,p,q,r,b\nu,0.1,0.1,0.1,0.1",
  ],
])("the proposed picks settle %s", async (_, name, text) =>
  expect(await withProposal(name, text)).toMatchObject({ aPlus: A, b: [0.36, 0.4] }),
);

test("a proposal turns the matrix if b fits only that way", async () =>
  expect(
    await withProposal("m.m", `A = [0.5 0.2];\nR = ${ROWS};\nB = [0.5 0.3 0.5];`),
  ).toMatchObject({ aPlus: A, transposed: true }));

test("a pick takes its matrix whatever else the file holds", async () => {
  const text = `A = rand(2);\nR = ${ROWS};\nS = ${ROWS} / 2;\nb = [1 1];\nb = [1 0];`;
  for (const pick of ["R", "r", "2"])
    expect(await readFiles([picked("m.m", text, "aPlus", pick)])).toEqual({ aPlus: A, names: {} });
  await expect(readFiles([picked("m.m", text, "aPlus", "Q")])).rejects.toThrow(
    'found nothing for "Q"',
  );
  const { fields } = await loadMatrixFiles([
    picked("m.m", text, "aPlus", "S"),
    picked("m.m", text, "b", "R"),
  ]);
  expect([fields.aPlus[0][0], fields.rightSides]).toEqual([0.45, A]);
});

test("a pick may be a worksheet, or a range of its cells", async () => {
  const bytes = await writeXlsxFile([
    {
      sheet: "Old 2020",
      data: [
        [0.1, 0.2],
        [0.3, 0.4],
      ],
    },
    {
      sheet: "New",
      data: [["junk", 7, 8, 9, 1], ...A.map((row, i) => [5, ...row, [0.36, 0.4][i]])],
    },
  ]).toBuffer();
  const picks = [
    picked("m.xlsx", bytes, "aPlus", "New!B2:D3"),
    picked("m.xlsx", bytes, "b", "New!E2:E3"),
  ];
  expect(await readFiles(picks)).toMatchObject({ aPlus: A, b: [0.36, 0.4] });
  expect((await readFiles([picked("m.xlsx", bytes, "aPlus", "Old 2020")])).aPlus[0]).toEqual([
    0.1, 0.2,
  ]);
});

test("lists that are called like the headings of b and of the costs are taken", async () => {
  const text = `R = ${ROWS};\ny_obs = [0.36 0.4];\nrepairCost = [12 35 20];`;
  expect(await read("m.m", text)).toMatchObject({ aPlus: A, b: [0.36, 0.4], c: [12, 35, 20] });
  await expect(read("m.m", `${text}\ntarget = [0.1 0.2];`)).rejects.toThrow(
    "If it is b, call it b",
  );
});

test("--skip leaves out a whole variable, and a flag replaces one that is not known", async () => {
  const text = `A = ${ROWS};\nb = [0.36 0.4];\nub = [1 0.9 1];`;
  await expect(read("m.m", text)).rejects.toThrow('give --skip "ub"');
  expect(await read("m.m", text, undefined, { skip: ["ub"] })).toEqual({
    aPlus: A,
    b: [0.36, 0.4],
    names: {},
  });
  expect(
    (await readFiles([file("m.m", `${text}\nc = rand(1, 3);`), file("--c", "1,2,3", "c")])).c,
  ).toEqual([1, 2, 3]);
});

test("--skip takes a variable called C, and leaves the column C", async () =>
  expect(
    (
      await read("m.m", `A = ${ROWS};\nb = [0.36 0.4];\nC = [1 2; 3 4];`, undefined, {
        skip: ["C"],
      })
    ).aPlus,
  ).toEqual(A));

test("titled tables under an untitled one are its other parts", async () => {
  const text =
    "s,p,q,r,b\nu,0.9,0.6,0.2,0.36\nv,0.3,0.8,0.5,0.4\n\nA-\ns,p,q,r\nu,0,0,1\nv,0,1,0\n\nCosts\np,q,r\n1,2,3";
  expect(await read("m.csv", text)).toMatchObject({
    aPlus: A,
    aMinus: [
      [0, 0, 1],
      [0, 1, 0],
    ],
    c: [1, 2, 3],
  });
});

test.each([
  [
    "m.py",
    `A = ${JSON.stringify(A)}\nb = [0.36, 0.4]\nw = pd.Series({"p": 1, "q": 2, "r": 3})`,
    "--c m.py:w",
  ],
  ["m.m", `R = ${ROWS};\nS = [0.5 0.3 0.5];`, "--b m.m:S"],
  ["m.m", `B = ${ROWS};\nd = [0.36 0.4];`, "--a-plus m.m:B --b m.m:d"],
])("for %s %j, the proposal is %s", async (name, text, flags) =>
  expect((await load(name, text).catch((error) => error)).flags.join(" ")).toBe(flags),
);

import { expect, test } from "vitest";
import { loadMatrixFiles } from "../../../../src/formats/read/read-matrix-files.ts";
import { toPlain } from "../../../../src/formats/write/plain-problem.ts";
import { writeSheet } from "../../../../src/formats/write/sheet.ts";
import { file, load, read, readFiles } from "../../../support/files.ts";

const HEADING = ["sign", "pump", "valve", "seal", "b"];
const ROWS = [
  ["noise", 0.5, 0.3, 0.1, 0.36],
  ["leak", 0.1, 0.4, 0.3, 0.32],
];
const EXPECTED = {
  aPlus: ROWS.map((row) => row.slice(1, 4)),
  b: [0.36, 0.32],
  names: { variables: ["pump", "valve", "seal"], equations: ["noise", "leak"] },
};
const csv = (rows) => rows.join("\n");
const withColumn = (at, ...cells) =>
  csv([HEADING, ...ROWS].map((row, i) => row.toSpliced(at, 0, cells[i])));
const withRow = (...cells) => csv([HEADING, ...ROWS, cells]);

test.each([
  ['the column "Total", which is the sum', withColumn(4, "Total", 0.9, 0.8)],
  ['the column "Total", which is the sum', withColumn(1, "Total", 0.9, 0.8)],
  ['the column "Sum", which is the sum', withColumn(5, "Sum", 1.26, 1.12)],
  ['the column "Mean", which is the mean', withColumn(4, "Mean", 0.3, 0.27)],
  ['the column "Max", which is the greatest', withColumn(5, "Max", 0.5, 0.4)],
  ['the row "Grand Total", which is the sum', withRow("Grand Total", 0.6, 0.7, 0.4, 0.68)],
  ['the row "合计", which is the sum', withRow("合计", 0.6, 0.7, 0.4)],
])("leaves out %s, and says so", async (words, text) => {
  const { fields, warnings, isUncertain } = await load("data.csv", text);
  expect([fields, warnings, isUncertain]).toEqual([
    EXPECTED,
    [expect.stringContaining(words)],
    true,
  ]);
});

test.each([
  ["Yhteensä", "variable", withColumn(4, "Yhteensä", 0.9, 0.8)],
  ["Gemiddeld", "variable", withColumn(4, "Gemiddeld", 0.3, 0.27)],
  ["Worst", "variable", withColumn(4, "Worst", 0.5, 0.4)],
  ["Total", "variable", withColumn(4, "Total", 0.25, 0.75)],
  ["Razem", "equation", withRow("Razem", 0.6, 0.7, 0.4, 0.68)],
  ["Ortalama", "equation", withRow("Ortalama", 0.3, 0.35, 0.2, 0.34)],
])(
  "%s has only its name or its numbers against it, so the user decides",
  async (name, role, text) => {
    await expect(read("data.csv", text)).rejects.toThrow(
      `give --skip "${name}". Otherwise give --role "${name}=${role}"`,
    );
    expect(await read("data.csv", text, undefined, { skip: [name] })).toEqual(EXPECTED);
    const { names } = await read("data.csv", text, undefined, { roles: { [name]: role } });
    expect(names[`${role}s`]).toContain(name);
  },
);

test.each([
  [
    "a supplier called Total, which has a cost",
    `${withColumn(4, "Total", 0.25, 0.75)}\ncost,1,2,3,4`,
  ],
  ["a sum by chance, which has a cost", `${withColumn(4, "belt", 0.9, 0.8)}\ncost,1,2,3,4`],
  ["a name that only holds such a word", withColumn(4, "Total failure", 0.25, 0.75)],
  ["an average between others", withColumn(2, "Average", 0.25, 0.75)],
  ["a copy of another column", withColumn(4, "belt", 0.1, 0.3)],
  ["one more of the same", withColumn(4, "x4", 0.9, 0.8).replace("pump,valve,seal", "x1,x2,x3")],
])("keeps %s", async (_, text) => {
  const { fields, warnings } = await load("data.csv", text);
  expect([fields.aPlus[0].length, warnings]).toEqual([4, []]);
});

test("finds subtotals, and totals on both sides at once", async () => {
  const text =
    "sign,p,q,Total,b\nu,0.1,0.2,0.3,0.1\nv,0.2,0.4,0.6,0.2\nSubtotal,0.3,0.6,0.9,\nw,0.5,0.1,0.6,0.3\nSubtotal,0.5,0.1,0.6,\nTotal,0.8,0.7,1.5,";
  expect((await read("data.csv", text)).names).toEqual({
    variables: ["p", "q"],
    equations: ["u", "v", "w"],
  });
});

test("finds them in parts that are given apart, and in a script's frame", async () => {
  const parts = [
    file("aPlus.csv", ",pump,valve,seal,Total\nnoise,0.5,0.3,0.1,0.9\nleak,0.1,0.4,0.3,0.8"),
    file("b.csv", "noise,0.36\nleak,0.32\nTotal,0.68"),
    file("c.csv", "pump,1\nvalve,2\nseal,3\nTotal,6"),
  ];
  expect(await readFiles(parts)).toEqual({ ...EXPECTED, c: [1, 2, 3] });
  const frame =
    "A <- data.frame(pump = c(0.5, 0.1), valve = c(0.3, 0.4), seal = c(0.1, 0.3), total = c(0.9, 0.8))";
  expect((await read("model.R", frame, "aPlus")).aPlus).toEqual(EXPECTED.aPlus);
});

test("a sheet that bifre saved opens whole, though its numbers or its names are suspect", async () => {
  const problem = toPlain({
    tnorm: "product",
    aPlus: [
      [0.5, 0.3, 0.1, 0.9],
      [0.1, 0.4, 0.3, 0.8],
      [0.6, 0.7, 0.2, 1],
    ],
    b: [0.3, 0.3, 0.6],
    names: { variables: ["a+1", "a+2", "a-1", "a-2"], equations: ["noise", "Total", "cost"] },
  });
  expect(toPlain(await read("saved.csv", writeSheet(problem)))).toEqual(problem);
});

test("a name in a proposed flag stays text in a shell, and works though it is cut short", async () => {
  const long = "Everything that was seen in the plant this year";
  await expect(read("data.csv", withColumn(4, "it's $(x)", 0.9, 0.8))).rejects.toThrow(
    String.raw`--skip 'it'\''s $(x)'`,
  );
  const { message } = await read("data.csv", withColumn(4, long, 0.9, 0.8)).catch((error) => error);
  const [, name] = /--role "(.*…)=variable"/.exec(message);
  const { names } = await read("data.csv", withColumn(4, long, 0.9, 0.8), undefined, {
    roles: { [name]: "variable" },
  });
  expect(names.variables).toContain(long);
});

test("doubts a line called Total that only sums the costs", async () =>
  expect(
    read("data.csv", `${withColumn(4, "Total", "", "")}\ncost,1,2,3,6`, undefined, { empty: 0 }),
  ).rejects.toThrow('--skip "Total"'));

test("doubts a line that follows a total", async () => {
  const text = `${withRow("Mean", 0.3, 0.35, 0.2, 0.34)}\nSD,0.28,0.07,0.14,0.03`;
  await expect(read("data.csv", text)).rejects.toThrow('"SD", which follows a total');
});

test("takes a last column that is named like a total for b, if the costs say so", async () =>
  expect(
    (await read("data.csv", "s,p,q,Average\nu,0.9,0.3,0.6\nv,0.2,0.6,0.4\ncost,1,2,")).b,
  ).toEqual([0.6, 0.4]));

test("doubts a total among the outputs of A∘X = B", async () => {
  const files = [
    file("A.csv", "0.9,0.6\n0.3,0.8"),
    file("B.csv", "s,o,p,Toplam\nu,0.1,0.3,0.4\nv,0.1,0.1,0.2"),
  ];
  await expect(loadMatrixFiles(files)).rejects.toThrow('--skip "Toplam"');
  expect((await loadMatrixFiles(files, { skip: ["Toplam"] })).summary).toContain(
    'outputs "o", "p"',
  );
});

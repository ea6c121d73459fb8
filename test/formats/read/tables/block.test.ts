import { describe, expect, test } from "vitest";
import { loadFiles } from "../../../../src/formats/read/read-files.ts";
import { file, load, read } from "../../../support/files.ts";

const A = [
  [0.9, 0.6, 0.2],
  [0.3, 0.8, 0.5],
];
const CSV = "0.9,0.6,0.2\n0.3,0.8,0.5\n";
const together = (parts, options) =>
  loadFiles(
    Object.entries(parts).map(([part, text]) => file(`${part}.csv`, text)),
    options,
  );

test.each([
  ["Persian digits and commas", "۰٫۹،۰٫۶،۰٫۲\n۰٫۳،۰٫۸،۰٫۵"],
  ["Persian slashes", "۰/۹\t۰/۶\t۰/۲\n۰/۳\t۰/۸\t۰/۵"],
  ["Arabic digits and percentages", "٩٠٪؛٦٠٪؛٢٠٪\n٣٠٪؛٨٠٪؛٥٠٪"],
  [
    "full-width digits and spaces",
    "０．９\u3000０．６\u3000０．２\n０．３\u3000０．８\u3000０．５",
  ],
  ["commas of both widths", "甲，乙,丙\n0.9，0.6,0.2\n0.3、0.8，0.5"],
  ["no-break spaces", "0.9\u00a00.6\u00a0 0.2\n0.3\u202f0.8 0.5"],
  ["direction marks", "\u200f0.9\u200e,\u202a0.6\u202c,0.2\n\u061c0.3,0.8,\u20660.5\u2069"],
  ["numbered headings", `1,2,3\n${CSV}`],
  ["row numbers", "id,p,q,r\n1,0.9,0.6,0.2\n2,0.3,0.8,0.5"],
  ["row numbers under #", "#,p,q,r\n1,0.9,0.6,0.2\n2,0.3,0.8,0.5"],
  ["comments", "% 2 rows\n# 0.1,0.1,0.1\n0.9,0.6,0.2 # first\n// old: 0.5\n0.3,0.8,0.5\n# the end"],
  ["a title among spaces", "Table 3: the relation\n0.9 0.6 0.2\n0.3 0.8 0.5"],
  [
    "labels with spaces",
    "            p    q    r\nrunny nose  0.9  0.6  0.2\ncough       0.3  0.8  0.5",
  ],
  ["labels that hold numbers", "dose 0.5,0.9,0.6,0.2\ndose 1.5,0.3,0.8,0.5"],
  ["its source beneath", `${CSV}Source: the survey`],
  ["a note far to the right", `${CSV}\n,,,,,,checked`],
])("a matrix with %s", async (_, text) =>
  expect((await read("m.csv", text, "aPlus")).aPlus).toEqual(A),
);

test.each([
  [",cost\n0,12\n1,35", [12, 35]],
  [",0\n0,12\n1,35", [12, 35]],
  ["id,cost\n101,12\n205,35", [12, 35]],
  ["cost\n0,12\n1,35", [0.12, 1.35]],
  ["cost, EUR\n7,5\n1,25", [7.5, 1.25]],
  ["7,5\n1,25", [7.5, 1.25]],
  ["Week 1\n7\n1.5", [7, 1.5]],
  ["0\n7.5\n1.5", [0, 7.5, 1.5]],
  ["plan 2 13 -2", [2, 13, -2]],
  ["1\u00a0250,5\n3\u00a0000,0", [1250.5, 3000]],
  ["۱٬۲۵۰٫۵\n−۳", [1250.5, -3]],
  ["0/4\n1/4\n3/4", [0, 0.25, 0.75]],
])("the costs %j", async (text, c) => expect((await read("c.csv", text)).c).toEqual(c));

test.each([
  ["c", "0,12\n1,35\n2,20", "the values may be 0.12; 1.35; 2.2, or 12; 35; 20 after row numbers"],
  [
    "b",
    "0/36\n0/4",
    'cell A1: found "0/36", which may be a fraction or, as Persian writes it, 0.36',
  ],
  ["b", "[0/36 0/4]", 'line 1: found "0/36"'],
  ["c", "۱۲/۵\n۳/۲۵", "as Persian writes it, 12.5"],
  ["c", "cost\n0,12\n1,35\n2,20", "or 12; 35; 20 after row numbers"],
  ["c", "0.5²\n3", 'found "0.5²"'],
  ["c", "1$2\n3", 'found "1$2"'],
  ["b", ">=,0.3\n<=,0.4", "expected one row or one column"],
  ["aPlus", "**0.9**,0.6\n**0.3**,0.8", 'cell A1: found "**0.9**"'],
  ["aPlus", "0.9 (high),0.6\n0.3 (low),0.8", 'cell A1: found "0.9 (high)"'],
  ["aPlus", "0.6,TRUE\n0.8,FALSE", 'cell B1: found "TRUE"'],
  ["aPlus", "#REF!,#REF!\n0.3,0.8", 'cell A1: found "#REF!"'],
  ["aPlus", "0.6,=A1\n0.8,=A2", 'cell B1: found "=A1"'],
  ["aPlus", "---,---\n0.3,0.8", 'cell A1: found "---"'],
  [undefined, '{"b": [0.1],\n "b": [0.2]}', 'line 2: found the key "b" again'],
])("%s %j is refused", async (part, text, words) => {
  await expect(read("file.csv", text, part)).rejects.toThrow(words);
});

describe("where a file has two readings, the other parts decide", () => {
  const headed = "0,1\n0.9,0.6\n0.3,0.8";

  test("0, 1 is a heading or a row", async () => {
    const asHeading = await together({ aPlus: headed, b: "0.1\n0.2" });
    expect(asHeading.fields.aPlus).toHaveLength(2);
    expect(asHeading.warnings).toEqual(['aPlus.csv: took "0 1" in cell A1 as headings.']);
    const asRow = await together({ aPlus: headed, b: "0.1\n0.2\n0.3" });
    expect([asRow.fields.aPlus.length, asRow.warnings]).toEqual([3, []]);
    await expect(together({ aPlus: headed, b: "0\n0.2\n0.3" })).rejects.toThrow(
      "values, or else headings",
    );
  });

  test("a first 0 is a cost or pandas' heading", async () => {
    expect((await together({ aPlus: CSV, c: "0\n12\n35" })).fields.c).toEqual([0, 12, 35]);
    expect((await together({ aPlus: CSV, c: "0\n12\n35\n20" })).fields.c).toEqual([12, 35, 20]);
  });

  test("row numbers from 0 and from 1 are no change of order", async () => {
    const parts = { aPlus: ",0,1\n0,0.9,0.6\n1,0.3,0.8", b: ",x\n1,0.1\n2,0.2" };
    expect((await together(parts)).fields.b).toEqual([0.1, 0.2]);
  });
});

test("a title that says the numbers are scaled gets a warning", async () => {
  const { warnings } = await load("aPlus.csv", `Values ×10^-2\n${CSV}`);
  expect(warnings).toEqual([expect.stringContaining('cell A1: "Values ×10^-2" was not applied')]);
});

import { expect, test } from "vitest";
import { toPlain } from "../../src/formats/write/plain-problem.ts";
import { writeSheet } from "../../src/formats/write/sheet.ts";
import { draftOf, readDraft } from "../../src/web/state/draft.ts";
import { read } from "../support/files.ts";

const BLOCK = "A+,x,y,b\nr,0.8,0.1,0.4\ns,0.5,0.2,0.3\nt,0.9,0.3,0.5\n";

test.each([0, 0.05, [0.01, 0, 1e-7]].map((margin) => [margin]))(
  "a margin of %j goes through a sheet and the playground, and leaves b as it is",
  async (margin) => {
    const problem = {
      tnorm: "product",
      aPlus: [[0.8], [0.5], [1]],
      b: [0.4, 0.02, [0.1, 1]],
      margin,
    };
    const kept = { b: problem.b, margin };
    expect(await read("problem.csv", writeSheet(toPlain(problem)))).toMatchObject(kept);
    expect(readDraft(draftOf(problem)).problem).toMatchObject(kept);
  },
);

test.each([
  ["problem.csv", `margin,0.01,0.02,0.03\n${BLOCK}`],
  ["problem.csv", `${BLOCK}\nmargin,0.01,0.02,0.03\n`],
  [
    "problem.m",
    "A = [0.8 0.1; 0.5 0.2; 0.9 0.3]; b = [0.4; 0.3; 0.5]; margin = [0.01; 0.02; 0.03];",
  ],
])("a margin for each equation is read from %s", async (name, text) => {
  expect(await read(name, text)).toMatchObject({ b: [0.4, 0.3, 0.5], margin: [0.01, 0.02, 0.03] });
});

test.each([
  [`Margin\n${BLOCK}`, 3],
  [`Margin study\n${BLOCK}`, 3],
  [`${BLOCK}margin,0.1,0.2,0.2\n`, 4],
])("a sheet that only uses the word opens as it always did: %j", async (text, rows) => {
  const { b, margin } = await read("problem.csv", text);
  expect([b.length, margin]).toEqual([rows, undefined]);
});

test("a margin in one cell with its label is refused, not skipped", async () => {
  await expect(read("problem.csv", `margin: 0.1\n${BLOCK}`)).rejects.toThrow(/cell A1/);
});

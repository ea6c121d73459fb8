// The commands ranges, outliers and solve-matrix.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { commandWith, expectOutputsOf } from "../../support/command.ts";
import { MATRIX_FILES, pairs } from "../problems.ts";

const sheet = (name, ...data) => ({ sheet: name, data });
const sheets = [sheet("Causes", [0.8, 0], [0, 0.5]), sheet("Effects", [0.4, 0.2], [0.5, 0.1])];

const bifre = commandWith({
  "paper.json": PAPER_EXAMPLE,
  "unsolvable.json": { ...UNSOLVABLE_EXAMPLE, names: { equations: ["N", "S", "E", "W"] } },
  "two.json": { ...pairs(1), c: [1, 1], names: { variables: ["=1+1", "b"] } },
  "open.json": { tnorm: "nilpotent-minimum", aPlus: [[0.7]], b: [0.2], relation: ">=" },
  "matrix.json": { tnorm: "product", aPlus: [[0.8]], rightSides: [[0.4, 0.2]] },
  "out.csv": ",@u,v\nr,0.4,0.2\ns,0.5,0.1\n",
  "outputs.csv": "0.4,0.2\n0.5,0.1\n",
  "swapped.csv": ",u\ns,0.4\nr,0.5\n",
  "other.csv": ",u\nr,0.4\nt,0.5\n",
  "renamed.csv": ",u\ny,0.4\nz,0.5\n",
  "typo.csv": ",u,v\nr,0.4,oops\ns,0.5,0.1\n",
  "both.m": "A = [0.8 0; 0 0.5];\nB = [0.4 0.2; 0.5 0.1];\n",
  "book.xlsx": await writeXlsxFile(sheets).toBuffer(),
  ...MATRIX_FILES,
});

const X = /0.5 +0.25\n\S+ +1 +0.2\n/;
const matrix = (files) => `solve-matrix ${files} --tnorm product`;

test.each([
  ["ranges paper.json", 0, /x9 +0.8 +0.8 +certain/, /^$/],
  ["ranges two.json --optimal", 0, /Only possible: =1\+1, b.*is not unique/s, /^$/],
  ["ranges two.json --optimal --c 1,2", 0, /Ruled out.*: b.*is unique/s, /^$/],
  ["ranges open.json", 0, /> 0.3 +1 +certain.*open ends/s, /^$/],
  ["ranges unsolvable.json", 3, /^infeasible.*Equation/s, /^$/],
  [
    "ranges paper.json --format csv",
    0,
    /^\ufeffvariable,least,greatest,verdict\r\n.*x9,0.8,0.8,certain/s,
    /feasible/,
  ],
  ["export paper.json --format csv", 2, /^$/, /has no csv/],
  ["ranges paper.json --format xml", 2, /^$/, /--format/],
  ["outliers unsolvable.json", 0, /^Drop 1 equation: [SW]. Proven.*optimal.*dropped/s, /^$/],
  ["solve-matrix matrix.json --format json", 0, /"x":\[\[0.5,0.25\]\]/, /^$/],
  [
    matrix("in.csv out.csv --format csv"),
    0,
    /^\ufeff,'@u,v\r\n'=p,0.5,0.25\r\nq,1,0.2\r\n$/,
    /B 2×2 from out.csv/,
  ],
  [matrix("outputs.csv in.csv"), 0, X, /B 2×2 from outputs.csv/],
  [matrix("--b out.csv --a-plus in.csv"), 0, X, /B 2×2/],
  [matrix("book.xlsx"), 0, X, /B 2×2 from .*Effects/],
  [matrix("both.m"), 0, X, /B 2×2 from line 2/],
  [matrix("in.csv"), 2, /^$/, /expected the inputs A and the outputs B/],
  [matrix("in.csv swapped.csv"), 2, /^$/, /in one order/],
  [matrix("in.csv other.csv"), 2, /^$/, /"t" where A has "s"/],
  [matrix("in.csv renamed.csv"), 0, /0.5/, /warning.*paired in order/],
  [matrix("in.csv typo.csv"), 2, /^$/, /cell C2: found "oops"/],
  [matrix("in.csv noisy.csv"), 3, /v: no solution. Equation/, /read/],
  [
    matrix("in.csv noisy.csv --format csv"),
    3,
    /^\ufeff,u,v\r?\n'=p,0.5,none\r?\nq,1,none\r?\n$/,
    /v: no solution/,
  ],
  [matrix("in.csv noisy.csv --approximate"), 0, /distance 0.1.*v: its right sides moved/s, /read/],
])("bifre %s", expectOutputsOf(bifre));

test("the documented diagnosis runs as it is written", async () => {
  const [, place, script] = /```sh\ncd (\S+)\n(.*?)\n```/s.exec(
    readFileSync("docs/command.md", "utf8"),
  );
  cpSync(place, bifre.folder, { recursive: true });
  let last = { code: -1, stdout: "", stderr: "" };
  for (const line of script.split("\n")) {
    const [command, target] = line.replace(/^bifre /, "").split(" > ");
    last = await bifre(command);
    expect([last.code, last.stderr]).toEqual([0, expect.not.stringContaining("warning")]);
    if (target) writeFileSync(join(bifre.folder, target), last.stdout);
  }
  expect(last.stdout).toMatch(
    /Battery +0 +0 +ruled out\nFuel pump +0.8 +1 +certain\nThermostat +0 +0.2 +possible\nSpark plugs +0 +0.2 +possible/,
  );
});

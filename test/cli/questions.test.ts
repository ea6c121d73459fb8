import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { startWorker } from "../../bench/local-worker.ts";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../../src/catalogue/examples.ts";
import { minimalSolutions } from "../../src/index.ts";
import { commandIn, expectOutputsOf } from "../support/command.ts";

const folder = mkdtempSync(join(tmpdir(), "bifre-"));
afterAll(() => rmSync(folder, { recursive: true }));
const bifre = commandIn(folder);

/** Each equation has two variables of its own, so there are 2^rows minimal solutions. */
const pairs = (rows) => ({
  tnorm: "product",
  aPlus: Array.from({ length: rows }, (_, i) =>
    Array.from({ length: 2 * rows }, (_, j) => (j >> 1 === i ? 0.8 : 0)),
  ),
  b: Array(rows).fill(0.4),
});

const FILES = {
  "paper.json": PAPER_EXAMPLE,
  "unsolvable.json": { ...UNSOLVABLE_EXAMPLE, names: { equations: ["N", "S", "E", "W"] } },
  "two.json": { ...pairs(1), c: [1, 1], names: { variables: ["=1+1", "b"] } },
  "many.json": pairs(14),
  "endless.json": pairs(40),
  "open.json": { tnorm: "nilpotent-minimum", aPlus: [[0.7]], b: [0.2], relation: ">=" },
  "matrix.json": { tnorm: "product", aPlus: [[0.8]], rightSides: [[0.4, 0.2]] },
  "in.csv": ",'=p,q\nr,0.8,0\ns,0,0.5\n",
  "out.csv": ",@u,v\nr,0.4,0.2\ns,0.5,0.1\n",
  "outputs.csv": "0.4,0.2\n0.5,0.1\n",
  "swapped.csv": ",u\ns,0.4\nr,0.5\n",
  "other.csv": ",u\nr,0.4\nt,0.5\n",
  "renamed.csv": ",u\ny,0.4\nz,0.5\n",
  "noisy.csv": ",u,v\nr,0.4,0.9\ns,0.5,0.1\n",
  "typo.csv": ",u,v\nr,0.4,oops\ns,0.5,0.1\n",
  "both.m": "A = [0.8 0; 0 0.5];\nB = [0.4 0.2; 0.5 0.1];\n",
};
for (const [name, given] of Object.entries(FILES))
  writeFileSync(join(folder, name), typeof given === "string" ? given : JSON.stringify(given));
const sheets = [
  {
    sheet: "Causes",
    data: [
      [0.8, 0],
      [0, 0.5],
    ],
  },
  {
    sheet: "Effects",
    data: [
      [0.4, 0.2],
      [0.5, 0.1],
    ],
  },
];
writeFileSync(join(folder, "book.xlsx"), await writeXlsxFile(sheets).toBuffer());

const X = /0.5 +0.25\n\S+ +1 +0.2\n/;
const matrix = (files) => `solve-matrix ${files} --tnorm product`;

test.each([
  ["minimal-solutions two.json", 0, /^0.5, 0\n0, 0.5\n$/, /^$/],
  [
    "minimal-solutions two.json --max 2 --format csv",
    0,
    /^\ufeff'=1\+1,b\r\n0.5,0\r\n0,0.5\r\n$/,
    /^$/,
  ],
  ["minimal-solutions two.json --max 1 --json", 4, /^\[0.5,0\]\n$/, /after 1, since --max/],
  ["minimal-solutions two.json --b 0.9", 3, /^$/, /no solution/],
  ["minimal-solutions two.json --max 0", 2, /^$/, /--max/],
  ["minimal-solutions paper.json", 2, /^$/, /bipolar/],
  ["minimal-solutions many.json --count", 0, /^16384\n$/, /^$/],
  ["minimal-solutions endless.json --count --max 7", 4, /^7\n$/, /--max/],
  ["minimal-solutions endless.json --count --work 5", 4, /^\d+\n$/, /limit on work/],
  ["minimal-solutions endless.json --work 2", 4, /\n$/, /after [1-9].*limit on work/],
  ["maximal-solutions two.json", 0, /^0.5, 0.5\n$/, /^$/],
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
  [matrix("in.csv noisy.csv --format csv"), 3, /^$/, /v: no solution/],
  [matrix("in.csv noisy.csv --approximate"), 0, /distance 0.1.*v: its right sides moved/s, /read/],
])("bifre %s", expectOutputsOf(bifre));

test("the stream is the library's, and a deployment gives the same answers", async () => {
  const worker = await startWorker();
  onTestFinished(() => worker.stop());
  const lines = Array.from(minimalSolutions(pairs(14)), (x) => `${JSON.stringify(x)}\n`);
  expect((await bifre("minimal-solutions many.json --json")).stdout).toBe(lines.join(""));
  for (const line of [
    "minimal-solutions many.json --format csv",
    "minimal-solutions many.json --count",
    "minimal-solutions many.json --max 3",
    "ranges paper.json --optimal",
    "outliers unsolvable.json",
    matrix("in.csv noisy.csv --approximate"),
  ]) {
    const [here, there] = await Promise.all([bifre(line), bifre(`${line} --url ${worker.url}`)]);
    expect(there, line).toEqual(here);
  }
}, 60_000);

test("an endless stream waits for its reader, and ends at Ctrl-C or a closed pipe", async () => {
  const until = (stop) =>
    bifre("minimal-solutions endless.json", {
      onStart: (child) => child.stdout.once("data", () => stop(child)),
    });
  expect(await until((child) => child.stdout.destroy())).toMatchObject({ code: 0, stderr: "" });
  const { code, stdout, stderr } = await until((child) => {
    child.stdout.pause();
    setTimeout(() => child.kill("SIGINT") && child.stdout.resume(), 700);
  });
  expect([code, stdout.at(-1)]).toEqual([130, "\n"]);
  expect(stderr).toContain(`stopped after ${stdout.split("\n").length - 1},`);
  expect(stdout.length).toBeLessThan(2e6);
});

test("the documented diagnosis runs as it is written", async () => {
  const [, place, script] = /```sh\ncd (\S+)\n(.*?)\n```/s.exec(
    readFileSync("docs/command.md", "utf8"),
  );
  cpSync(place, folder, { recursive: true });
  let last = { code: -1, stdout: "", stderr: "" };
  for (const line of script.split("\n")) {
    const [command, target] = line.replace(/^bifre /, "").split(" > ");
    last = await bifre(command);
    expect([last.code, last.stderr]).toEqual([0, expect.not.stringContaining("warning")]);
    if (target) writeFileSync(join(folder, target), last.stdout);
  }
  expect(last.stdout).toMatch(
    /Battery +0 +0 +ruled out\nFuel pump +0.8 +1 +certain\nThermostat +0 +0.2 +possible\nSpark plugs +0 +0.2 +possible/,
  );
});

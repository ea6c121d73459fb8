// How the command writes an answer: its formats, a terminal's short tables, and a failed write.

import { spawnSync } from "node:child_process";
import { existsSync, openSync } from "node:fs";
import { expect, test } from "vitest";
import {
  PAPER_EXAMPLE,
  SUPPLIER_EXAMPLE,
  UNSOLVABLE_EXAMPLE,
} from "../../src/catalogue/examples.ts";
import { enoughMargin } from "../../src/formats/report/remedies.ts";
import { COMMAND, commandWith, expectOutputsOf } from "../support/command.ts";
import { lacks, typeset } from "../support/tools.ts";

const HOSTILE = ["\\input{x} 50%", "[a] & #1 $~^_", "*<b>|--", "two\nlines é"];

const bifre = commandWith({
  "paper.json": PAPER_EXAMPLE,
  "supplier.json": SUPPLIER_EXAMPLE,
  "unsolvable.json": UNSOLVABLE_EXAMPLE,
  "hostile.json": {
    ...SUPPLIER_EXAMPLE,
    aMinus: null,
    relation: ">=",
    names: { variables: HOSTILE, equations: ["=1+1", ...HOSTILE] },
  },
  "bands.json": {
    tnorm: "product",
    aPlus: [[1], [1], [1]],
    b: [[0.6, 0.7], 0.2, 0.1],
    relation: ["=", "<=", ">="],
  },
  "persian.json": { ...UNSOLVABLE_EXAMPLE, margin: 0.2, names: { variables: ["تب", "b", "c"] } },
  "polish.json": {
    ...SUPPLIER_EXAMPLE,
    names: { variables: ["Prąd", "«Fuite»", "Þrýstingur", "đ"] },
  },
  "wide.json": {
    tnorm: "product",
    aPlus: Array.from({ length: 45 }, (_, i) =>
      Array.from({ length: 30 }, (_, j) => 0.5 + ((7 * i + 3 * j) % 47) / 100),
    ),
    b: Array(45).fill(0.45),
    relation: "<=",
  },
  // Only the last variable is above 0.
  "long.json": {
    tnorm: "product",
    aPlus: { rows: 60, columns: 90, entries: [[0, 89, 1]] },
    b: [0.5, ...Array(59).fill(0)],
    c: Array(90).fill(1),
  },
  "terminal.cjs": "process.stdout.isTTY = true;",
});

const REMEDIES =
  /--margin .*Use this when.*\n.*bifre closest +Use this when.*\n.*bifre outliers +Use this when.*\n$/;

test.each([
  ["solve supplier.json", 0, /\n\noptimal, objective 6.65, 4 of 4 variables above 0\n$/, /^$/],
  [
    "solve supplier.json --format csv",
    0,
    /^\ufeffvariable,value\r\nTea,0.7\r\n(.*\r\n){3}$/,
    /optimal, objective 6.65/,
  ],
  [
    "solve supplier.json --format latex",
    0,
    /^% optimal, objective 6.65.*Tea & \$0.7\$ \\\\/s,
    /^$/,
  ],
  ["solve persian.json --format latex", 0, /% Some names need XeLaTeX.*تب/s, /^$/],
  ["verify hostile.json --x 1,1,1,1 --format csv", 0, /\n'=1\+1,0.9,"\[0.6, 1\]"/, /satisfied/],
  ["explain paper.json --format csv", 0, /Table 1.*\r\n\r\n"?Table 2.*The search tree/s, /optimal/],
  ["ranges supplier.json", 0, /\n\nfeasible: \d certain.*\n$/, /^$/],
  [
    "closest unsolvable.json",
    0,
    /before +after +change\n1 +0.45 +0.45 +0\n2 +0.56 +0.426667 +-0.133333\n/,
    /^$/,
  ],
  [
    "closest bands.json",
    0,
    /1 +\[0.6, 0.7\] +\[0.4, 0.7\] +-0.2\n2 +<= 0.2 +<= 0.4 +0.2\n3 +>= 0.1 +>= 0.1 +0\n/,
    /^$/,
  ],
  ...["solve", "conflict", "ranges", "explain"].map((name) => [
    `${name} unsolvable.json`,
    3,
    REMEDIES,
    /^$/,
  ]),
  ["solve unsolvable.json --format csv", 3, /^$/, REMEDIES],
  ["solution-set unsolvable.json", 0, REMEDIES, /^$/],
  [
    "closest unsolvable.json --format csv",
    0,
    /\r\nThe optimal solution of the fitted system\r\nvariable,value\r\nx1,0.5/,
    /distance/,
  ],
  [
    "outliers unsolvable.json --format latex",
    0,
    /caption\{The optimal solution of the system without its outliers/,
    /^$/,
  ],
  [
    "verify supplier.json --x 0.7000001,0.3,0.8,0.5",
    3,
    /too high, by Tea \(A\+\) \(a miss of 1e-7\)/,
    /^$/,
  ],
  ["solve unsolvable.json --json", 3, /^\{.*\}\n$/, /^$/],
])("bifre %s", expectOutputsOf(bifre));

test("a terminal gets short tables that keep the rows that matter, and --all or a pipe gets all", async () => {
  const env = { NODE_OPTIONS: "--require ./terminal.cjs" };
  const { stdout } = await bifre("solve long.json", { env });
  expect(stdout).toMatch(/x19 +0\nx90 +0.5\n… only 20 of 90 rows are shown. Add --all/);
  expect(stdout.split("\n").length).toBeLessThan(60);
  const boxes = await bifre("solution-set wide.json", { env });
  expect(boxes.stdout).toContain("only 12 of 30 columns");
  const whole = (await bifre("solve long.json")).stdout;
  expect([
    whole.match(/^x\d+ /gm).length,
    (await bifre("solve long.json --all", { env })).stdout,
  ]).toEqual([90, whole]);
});

test
  .skipIf(!existsSync("/dev/full"))
  .each(["solve supplier.json", "minimal-solutions long.json", "template"])(
  "a failed write says so: %s",
  (line) => {
    const { status, stderr } = spawnSync(process.execPath, [COMMAND, ...line.split(" ")], {
      cwd: bifre.folder,
      stdio: ["ignore", openSync("/dev/full", "w"), "pipe"],
    });
    expect([status, String(stderr)]).toEqual([
      1,
      expect.stringMatching(/could not be written.*ENOSPC/),
    ]);
  },
);

test.skipIf(lacks("pdflatex"))(
  "LaTeX compiles, fits the page, and keeps names as text",
  async () => {
    const lines = [
      ...["solve", "ranges", "explain", "solution-set", "minimal-solutions", "outliers"].map(
        (name) => `${name} hostile.json`,
      ),
      ...["explain paper.json", "closest bands.json", "solve long.json"],
      ...[
        "solve polish.json",
        "explain wide.json",
        "solution-set long.json",
        "minimal-solutions long.json",
      ],
    ];
    let tables = "";
    for (const line of lines)
      tables += `${(await bifre(`${line} --format latex`)).stdout}\\clearpage\n`;
    const text = await typeset(tables);
    for (const name of ["\\input{x} 50%", "[a] & #1 $", "*<b>|--", "x90"])
      expect(text.replace(/ +/g, "")).toContain(name.replace(/ /g, ""));
  },
);

test.each([
  [undefined, 2 / 15, 0.14],
  [undefined, 0.02, 0.02],
  [0.1, 0.00301, 0.1031],
  [[0, 0.99], 0.03, [0.03, 1]],
])("a margin of %j, short by %d, is raised to %j", (given, distance, enough) => {
  expect(enoughMargin(given, distance)).toEqual(enough);
});

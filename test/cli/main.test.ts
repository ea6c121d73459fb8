// Arguments, messages and exit codes.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { steinerCover } from "../../bench/clause-generators.ts";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../../src/catalogue/examples.ts";
import { solve, toLp, verify } from "../../src/index.ts";
import { COMMAND, commandWith } from "../support/command.ts";
import { execute } from "../support/tools.ts";

const bifre = commandWith({
  "paper.json": PAPER_EXAMPLE,
  "unsolvable.json": { ...UNSOLVABLE_EXAMPLE, names: { variables: ["a", "\u001b[2Jb", "c"] } },
  "hard.json": steinerCover(45),
  "aPlus.csv": "0.8,0.5\n",
  "b.csv": "0.4\n",
  "noisy.json": { tnorm: "product", aPlus: [[0.8], [0.5]], b: [0.4, 0.25], c: [1] },
  // Makes the command believe that it writes to a terminal.
  "terminal.cjs": "Object.assign(process.stderr, { isTTY: true, columns: 200 });",
});

test("--json prints the library's result, from a file or from standard input", async () => {
  for (const run of [
    bifre("solve paper.json --json"),
    bifre("solve - --json", { input: JSON.stringify(PAPER_EXAMPLE) }),
  ]) {
    expect(JSON.parse((await run).stdout)).toEqual(solve(PAPER_EXAMPLE));
  }
});

test.each([
  ["solve paper.json", 0, /^optimal, objective 10.717.*x2 +0.64\n.*4 +x2 \(A\+\)/s],
  ["solve paper.json --sense max --tnorm yager:2", 0, /objective 22.374/],
  ["solve paper.json --tnorm generator:(1-x)^2 --tolerance 1e-6", 0, /objective 10.717/],
  ["solve paper.json --parameter 3", 3, /^infeasible/],
  ["solve aPlus.csv b.csv --c -1,2 --tnorm product", 0, /objective -0.5/],
  ["solve noisy.json --margin 0.04", 0, /^optimal, objective 0.45,/],
  ["solve noisy.json --margin 0,04", 0, /^optimal, objective 0.45,/],
  ["solve noisy.json --margin 0.04,0.01", 0, /^optimal, objective 0.48,/],
  ["solve noisy.json --margin 4%;0,01", 0, /^optimal, objective 0.48,/],
  ["solve unsolvable.json", 3, /Equation 2 needs \?\[2Jb ≥ 0.7/],
  ["solve hard.json --work 20", 4, /^feasible, objective \d+, bound \d+, gap/],
  ["verify paper.json --x 0.4,0.64,0,0,0.3,0,0,0.2,0.8,0.6", 0, /^satisfied/],
  ["verify aPlus.csv b.csv --tnorm product --x 1,0", 3, /too high, by x1/],
  ["solution-set paper.json", 0, /^15 boxes, complete/],
  ["solution-set paper.json --max 4", 4, /^4 boxes. For more, add --cursor 1\./],
  ["conflict unsolvable.json", 3, /minimal: equations 2, 4/],
  ["closest unsolvable.json", 0, /^distance 0.13333/],
  ["explain paper.json", 0, /Table 4.*5.16 +8 .*6 +2 +4 +x3 +1.098 +pruned/s],
  ["--help", 0, /Example\n {2}bifre template/],
])("bifre %s", async (line, code, pattern) => {
  const stderr = line.includes(".csv")
    ? expect.stringMatching(/^bifre: read A⁺ 1×2 from aPlus.csv, line 1; b from b.csv.*\n$/)
    : "";
  expect(await bifre(line)).toEqual({ code, stdout: expect.stringMatching(pattern), stderr });
});

test.each([
  [
    "solve -",
    "% a model\n\nA = [0.8\n  0.5]';\n\nb = 0.4;\nub = [1 1 1];",
    "bifre: read standard input: A⁺ 1×2 from lines 3 to 4, transposed; b from line 6; no A⁻; no costs\n" +
      'bifre: warning: standard input: left out "ub" in line 7.\n',
  ],
  ["solve --a-plus - --b -", "A = [0.8 0.5]; b = [0.4];", "b from line 1; no A⁻; no costs\n"],
  ["solve --a-plus - --b ۰٫۴ --transposed", "0.8\n0.5", "b from --b; a row for each variable"],
  ["solve - --b-column May", "May,p,q\n0.4,0.8,0.5", 'b from the column "May"'],
  [
    "solve --a-plus - b.csv --encoding gbk",
    Buffer.from("c1f72cb8d00a302e382c302e35", "hex"),
    'no costs; variables "流", "感"\n',
  ],
  [
    "solve - --skip Razem --skip old",
    "s,p,q,Razem,b\nnew,0.8,0.5,1.3,0.4\nold,1,1,2,1",
    'variables "p", "q"; equations "new"; left out the row "old", the column "Razem"\n',
  ],
  ["solve - --role May=b", "p,May,q\n0.8,0.4,0.5", 'b from the column "May"'],
  [
    "solve --a-plus=-:R --b 0.4",
    "A = rand(2); R = [0.8 0.5]; S = [1 1];",
    "A⁺ 1×2 from standard input, line 1",
  ],
])("bifre %s says what it read", async (line, input, said) => {
  const { code, stdout, stderr } = await bifre(`${line} --tnorm product --json`, { input });
  expect([code, JSON.parse(stdout), stderr]).toEqual([
    0,
    solve({ tnorm: "product", aPlus: [[0.8, 0.5]], b: [0.4] }),
    expect.stringContaining(said),
  ]);
  expect(stderr).not.toContain("--encoding");
});

test("--verbose logs the search and its phases beside the result", async () => {
  const { stdout, stderr } = await bifre("solve hard.json --work 100 --verbose --json");
  const { objective, stats } = JSON.parse(stdout);
  const lines = stderr
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/ +/));
  expect(lines[0]).toEqual(["work", "engine", "incumbent", "bound", "gap", "nodes"]);
  expect([lines[1][1], lines[2][1]]).toEqual(["presolve", "local-search"]);
  expect([lines.at(-2)[0], lines.at(-2)[2]].map(Number)).toEqual([stats.work, objective]);
  expect(stderr).toContain(`work ${stats.work}: reading ${stats.phases.reading}, encoding`);
});

test("export prints the LP file, and the template is a problem", async () => {
  expect((await bifre("export paper.json")).stdout).toBe(toLp(PAPER_EXAMPLE));
  expect((await bifre("solve -", { input: (await bifre("template")).stdout })).stdout).toMatch(
    /^optimal, objective 6.65.*Tea/s,
  );
});

test.each([
  ["", "Usage"],
  ["slove paper.json", 'Did you mean "solve"?'],
  ["solve", "Name a file"],
  ["solve nothing.csv", "nothing.csv: there is no such file"],
  ["solve paper.json --wrk 5", "--wrk"],
  ["solve paper.json --work lots", '--work: found "lots"'],
  ["solve paper.json --tnorm yager:-1", "tnorm.parameter: found -1"],
  ["solve aPlus.csv b.csv", "--tnorm product"],
  ["solve aPlus.csv --tnorm product", "--b-column"],
  ["verify paper.json", "--x"],
  ["solve paper.json --tolerance lots", '--tolerance: found "lots"'],
  ["closest paper.json --verbose", "--verbose goes with solve"],
  ["solve paper.json --job", "--url"],
])("bifre %s is bad input", async (line, words) => {
  expect(await bifre(line)).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(words),
  });
});

test("a terminal is shown progress, and Ctrl-C prints the best solution so far", async () => {
  const env = { NODE_OPTIONS: "--require ./terminal.cjs" };
  const { code, stdout, stderr } = await bifre("solve hard.json --json", {
    env,
    onStderr: (child) => child.kill("SIGINT"),
  });
  expect([code, stderr]).toEqual([130, expect.stringContaining("feasible, objective")]);
  const { x, objective, limit } = JSON.parse(stdout);
  expect(limit).toBe("interrupted");
  expect(verify(steinerCover(45), x)).toMatchObject({ satisfied: true, objective });
});

test("a tolerance that would give another optimum as a margin gets a note that names margin", async () => {
  const note = /reaches 0.45\. .* set margin to 0.04 /;
  const { code, stdout } = await bifre("solve noisy.json --tolerance 0.04");
  expect([code, stdout.split(",", 2).join()]).toEqual([0, "optimal, objective 0.5"]);
  expect(stdout).toMatch(note);
  const asJson = await bifre("solve noisy.json --tolerance 0.04 --json");
  expect([JSON.parse(asJson.stdout).objective, asJson.stderr]).toEqual([
    0.5,
    expect.stringMatching(note),
  ]);
  for (const flags of ["", "--margin 0.04", "--tolerance 0.04 --c 0"])
    expect((await bifre(`solve noisy.json ${flags}`)).stdout).not.toMatch(/margin/);
});

const MIN_MAX = {
  tnorm: "minimum",
  composition: "min-s",
  aPlus: [[0.2, 0.6]],
  b: [0.4],
  c: [1, 1],
};
// The term is 0 up to x = 0.3, and x beyond it.
const OPEN = { tnorm: "nilpotent-minimum", aPlus: [[0.7]], b: [0.2], relation: ">=", c: [1] };

test.each([
  ["solution-set -", MIN_MAX, 0, /least solution: 0.4, 0\n.*high ends are a maximal/],
  ["verify - --x 0.3,0", MIN_MAX, 3, /too low, by x1 \(A\+\)/],
  ["verify - --x 0.5,0", MIN_MAX, 3, /too high\n/],
  ["solve -", OPEN, 0, /objective 0.3,.*no solution attains.*0.300000001/s],
  ["solution-set -", OPEN, 0, /\(0.3, 1\].*open end/s],
  ["solve - --composition max-average", { aPlus: [[0.2]], b: [0.4], c: [1] }, 0, /objective 0.6,/],
  [
    "solve -",
    { composition: "max-average", aPlus: [[0.2]], b: [0.4], c: [1] },
    0,
    /objective 0.6,/,
  ],
  [
    "solve - --tolerance 0.04 --objective x^2",
    { tnorm: "product", aPlus: [[0.8]], b: [0.4] },
    0,
    /objective 0.25,.*reaches 0.2025/s,
  ],
])("bifre %s, on %j", async (line, problem, code, pattern) => {
  expect(await bifre(line, { input: JSON.stringify(problem) })).toEqual({
    code,
    stdout: expect.stringMatching(pattern),
    stderr: "",
  });
});

test("flags give a template its fields, and mean there what they mean to solve", async () => {
  const flags = [
    "--composition",
    "min-s",
    "--negation",
    "sugeno 2",
    "--objective",
    "max min(c, x)",
  ];
  const [plain, sheet] = await Promise.all([bifre("template"), bifre(["template", ...flags])]);
  expect(plain.stdout).not.toMatch(/composition|negation|objective/);
  expect(sheet.stdout).toContain(
    'composition,min-s\r\nnegation,sugeno,2\r\nobjective,max,"min(c, x)"',
  );
  const [bySheet, byFlags] = await Promise.all([
    bifre("closest - --json", { input: sheet.stdout }),
    bifre(["closest", "-", "--json", ...flags], { input: plain.stdout }),
  ]);
  expect(JSON.parse(bySheet.stdout)).toEqual(JSON.parse(byFlags.stdout));
});

test.each([
  ["--composition min-max", "Write min-s, with the t-norm minimum"],
  ["--negation sugeno", "with a parameter"],
  ["--negation yager:0", "negation.parameter: found 0"],
  ["--objective max", 'is the "sense"'],
])("%s is refused", async (flag, words) => {
  expect(await bifre(`solve paper.json ${flag}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(words),
  });
});

test("the command that a refusal proposes can be run as it is printed", async () => {
  writeFileSync(
    join(bifre.folder, "it's:2.m"),
    "R = [0.8 0.5; 0.2 0.1; 0 0.1];\nS = [1 0; 0 1];\nseen = [0.4 0.1 0.08];",
  );
  const { code, stderr } = await bifre([
    "solve",
    "it's:2.m",
    "--tnorm",
    "product",
    "--relation",
    ">=",
  ]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("it's:2.m:S is 2×2, in line 2\n")]);
  const [, rest] = /to pick, run: bifre (.*)/.exec(stderr);
  const { stdout } = await execute(
    "bash",
    ["-c", `"${process.execPath}" "${COMMAND}" ${rest} --json`],
    { cwd: bifre.folder },
  );
  expect(JSON.parse(stdout).status).toBe("optimal");
});

test("--empty 0 fills a matrix, and the summary names both ends of a long list", async () => {
  const input = "p,q,r,s,t,u,v,b\n0.8,,,,,,0.5,0.4";
  const { stdout, stderr } = await bifre(
    "solve - --tnorm product --empty 0 --c 2,1,1,1,1,1,1 --json",
    { input },
  );
  expect(JSON.parse(stdout).x).toEqual([0, 0, 0, 0, 0, 0, 0.8]);
  expect(stderr).toContain('variables "p", "q", "r", …, "t", "u", "v"');
});

test.each([
  ["solve paper.json --empty 1", '--empty: found "1", expected 0'],
  ["solve paper.json --role Total", '--role: found "Total", expected a name, "=" and one of'],
  ["solve aPlus.csv b.csv --skip Total", '--skip: found no row or column called "Total"'],
  ["solve aPlus.csv:R", "a pick goes with a part's flag"],
])("bifre %s is refused", async (line, words) =>
  expect(await bifre(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(words) }),
);

// The command's --cases, against a loop over the library's `solve`. See docs/performance.md.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { generate } from "../src/index.ts";
import { byColumn, median, printMachine, printRow, timed } from "./measure.ts";
import { Random, times } from "./random.ts";

const [CASES, ROWS, COLUMNS, RUNS] = [10_000, 30, 15, 5];

const folder = mkdtempSync(join(tmpdir(), "bifre-"));
const random = new Random(1);
const problem = generate({ equations: ROWS, variables: COLUMNS });
const sides = times(CASES, () => {
  const x = times(COLUMNS, () => random.decimal(0, 1));
  return (problem.aPlus as number[][]).map((row) =>
    Number(Math.max(...row.map((a, j) => a * x[j])).toFixed(4)),
  );
});
const files = {
  "problem.json": JSON.stringify(problem),
  "sides.json": JSON.stringify(sides),
  "cases.csv": [
    ["name", ...times(ROWS, (i) => `b${i + 1}`)],
    ...sides.map((b, at) => [`m${at}`, ...b]),
  ].join("\n"),
  // It prints the time of the loop alone, once its module and its numbers are loaded.
  "loop.mjs": `import { readFileSync } from "node:fs";
    import { solve } from "${pathToFileURL(resolve("dist/index.js"))}";
    const [problem, sides] = ["problem.json", "sides.json"].map((name) => JSON.parse(readFileSync(name)));
    const start = performance.now();
    for (const b of sides) solve({ ...problem, b });
    console.log(String(performance.now() - start));`,
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

const run = (...args: string[]): ReturnType<typeof timed<Buffer>> =>
  timed(() => execFileSync(process.execPath, args, { cwd: folder, maxBuffer: 1e9, stdio: "pipe" }));

printMachine();
printRow(
  `${CASES} cases of ${ROWS}×${COLUMNS}, median ms`,
  "command",
  "program",
  "its loop",
  "÷ program",
  "÷ loop",
);
for (const format of ["table", "csv", "json"]) {
  const runs = times(RUNS, () => {
    const library = run("loop.mjs");
    const command = run(
      resolve("dist/cli/bifre.js"),
      ..."solve problem.json --cases cases.csv --format".split(" "),
      format,
    );
    return [command.milliseconds, library.milliseconds, Number(library.value)];
  });
  const [command, program, loop] = byColumn(runs, median);
  printRow(`  ${format}`, command, program, loop, command / program, command / loop);
}
rmSync(folder, { recursive: true });

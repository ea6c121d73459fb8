// Small and dense problems, early answers, the time that a unit of work takes, memory and the size
// of the bundle. See "Other figures" in docs/performance.md.
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { PAPER_EXAMPLE } from "../src/catalogue/examples.ts";
import { Budget, encode, presolve, readProblem, search } from "../src/core/host.ts";
import { type Problem, solve, type TNormSpec, toLp } from "../src/index.ts";
import { steinerCover } from "./clause-generators.ts";
import { planted, tied, YAGER } from "./fuzzy-generators.ts";
import { solveWithHighs } from "./highs.ts";
import { mean, median, medianRun, printMachine, printRow, timed } from "./measure.ts";
import { collectGarbage, MEBIBYTE, peakBytesOfSolve } from "./memory.ts";
import { Random, times } from "./random.ts";
import { type Entry, folderSuite, generatedSuite } from "./suite.ts";

const folders = process.argv.slice(2);
let entries: Entry[] = [];

function paperExample(): void {
  const lp = toLp(PAPER_EXAMPLE);
  const ours = times(20_000, () => timed(() => solve(PAPER_EXAMPLE)).milliseconds);
  const theirs = times(500, () => solveWithHighs(lp).milliseconds);
  const [mine, peer] = [median(ours), median(theirs)];
  printRow("The paper's example, median", "bifre µs", "HiGHS µs", "ratio");
  printRow("", 1000 * mine, 1000 * peer, peer / mine);
}

function denseSystems(): void {
  printRow("\nDense and planted", "solve ms", "parse ms", "ratio", "arrays MB");
  const cases: [string, TNormSpec, number, [number, number]][] = [
    ["product", "product", 1000, [0, 1]],
    ["minimum", "minimum", 1000, [0, 1]],
    ["Yager 2", YAGER, 1000, [0, 1]],
    ["Yager 2, x near 0.5", YAGER, 1000, [0.4, 0.6]],
    ["product", "product", 3162, [0, 1]],
  ];
  for (const [name, tnorm, size, range] of cases) {
    const text = JSON.stringify(planted(new Random(1), tnorm, size, size, range));
    // Neither side should pay for the other's garbage.
    const afresh = <T>(task: () => T): ReturnType<typeof timed<T>> =>
      medianRun(() => {
        globalThis.gc?.();
        return timed(task);
      });
    const parse = afresh((): Problem => JSON.parse(text));
    const { milliseconds } = afresh(() => solve(parse.value));
    collectGarbage();
    collectGarbage();
    const before = process.memoryUsage().arrayBuffers;
    const held = encode(readProblem(parse.value, { dropLowCells: true }).system, new Budget());
    const megabytes = (process.memoryUsage().arrayBuffers - before) / MEBIBYTE;
    if (held.kind !== "encoded") throw new Error("A planted system has a solution.");
    printRow(
      `  ${size}×${size}, ${name}`,
      milliseconds,
      parse.milliseconds,
      milliseconds / parse.milliseconds,
      megabytes,
    );
  }
}

function earlyAnswers(): void {
  const excesses: number[] = [];
  let unsolved = 0;
  for (const { problem, expected } of entries) {
    const optimum = expected ? expected.objective : solve(problem).objective;
    if (typeof optimum !== "number" || !problem.c?.some((cost) => cost !== 0)) continue;
    const { objective } = solve({ ...problem, limits: { work: 100 } });
    if (objective === null) unsolved++;
    else excesses.push(100 * Math.abs(objective / optimum - 1));
  }
  printRow("\nAt work 100", "solved", "unsolved", "mean %", "worst %");
  printRow("", String(excesses.length), String(unsolved), mean(excesses), Math.max(...excesses));
}

function unitOfWork(): void {
  printRow("\nMilliseconds for a unit of work", "whole", "encode", "presolve", "search");
  for (const family of new Set(entries.map((entry) => entry.family))) {
    const totals = times(4, () => ({ milliseconds: 0, work: 0 }));
    function phase<T>(index: number, step: (budget: Budget) => T): T {
      let work = 0;
      const { value, milliseconds } = medianRun(() => {
        const budget = new Budget(300);
        const run = timed(() => step(budget));
        work = budget.work;
        return run;
      }, 3);
      totals[index].milliseconds += milliseconds;
      totals[index].work += work;
      return value;
    }
    for (const { problem } of entries.filter((entry) => entry.family === family)) {
      totals[0].work += phase(0, () => solve({ ...problem, limits: { work: 300 } })).stats.work;
      const { system } = readProblem(problem);
      const encoding = phase(1, (budget) => encode(system, budget));
      if (encoding.kind !== "encoded") continue;
      const { rest } = phase(2, (budget) => presolve(encoding.levels.model, budget));
      if (rest) phase(3, (budget) => search(rest.model, budget));
    }
    printRow(`  ${family}`, ...totals.map(({ milliseconds, work }) => milliseconds / work));
  }
}

function peakMegabytes(problem: Problem, work: number): number {
  collectGarbage();
  return peakBytesOfSolve({ ...problem, limits: { work } }, 1.3) / MEBIBYTE;
}

function memory(): void {
  printRow("\nMemory held", "MB");
  const peaks = entries.map(({ problem }) => peakMegabytes(problem, 15_000));
  const most = Math.max(...peaks);
  printRow(`  the most: ${entries[peaks.indexOf(most)].name}`, most);
  const endless = {
    "Steiner 135": steinerCover(45),
    "tied 2000×600": tied(new Random(1), "product", 2000, 600),
  };
  for (const [name, problem] of Object.entries(endless)) {
    for (const work of [3000, 15_000])
      printRow(`  ${name}, cut off at ${work}`, peakMegabytes(problem, work));
  }
}

function bundleSize(): void {
  const stdin = { contents: 'export { solve } from "./src/index.ts";', resolveDir: "." };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const kilobytes = gzipSync(outputFiles[0].contents).length / 1000;
  printRow("\n`solve` alone, minified and gzipped, KB", kilobytes);
}

printMachine();
paperExample();
denseSystems();
// Loaded only now, so that collecting garbage above does not have to walk through them.
entries = folders.length > 0 ? folders.flatMap(folderSuite) : generatedSuite(1);
for (const measure of [earlyAnswers, unitOfWork, memory, bundleSize]) measure();

// The first solve in a new process, against a warm one and a cold HiGHS. See docs/performance.md.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildSync } from "esbuild";
import { type Problem, solve, toLp } from "../src/index.ts";
import type { ColdRun } from "./cold-run.ts";
import { modelsForHighs } from "./level-model.ts";
import {
  byColumn,
  geometricMean,
  medianRun,
  positive,
  printMachine,
  printRow,
  timed,
} from "./measure.ts";
import { type Entry, generatedSuite } from "./suite.ts";
import { cappedTime, disagree, raceVariants, timeCell } from "./variants.ts";

const { values: flags } = parseArgs({
  options: {
    seed: { type: "string", default: "1" },
    only: { type: "string", default: "" },
    cap: { type: "string", default: "5" },
  },
});
const cap = 1000 * positive("--cap", flags.cap);
/** A problem that takes this many milliseconds when warm is left out. */
const SLOWEST_WARM = 100;

// Users get JavaScript, so stripping types must not be part of a cold run.
const folder = mkdtempSync(join(tmpdir(), "bifre-cold-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
buildSync({
  entryPoints: [join(import.meta.dirname, "cold-run.ts")],
  outdir: folder,
  outExtension: { ".js": ".mjs" },
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  // So that the bundle finds `highs` from here.
  define: { "import.meta.url": JSON.stringify(import.meta.url) },
});

function runCold(input: string, ...args: readonly string[]): ColdRun {
  const script = join(folder, "cold-run.mjs");
  return JSON.parse(execFileSync(process.execPath, [script, ...args], { input, encoding: "utf8" }));
}

/** The work limit only spares us the wait for problems that are far too slow to count. */
function warmRun(problem: Problem): { milliseconds: number; work: number } {
  const limited = { ...problem, limits: { work: 4 * SLOWEST_WARM } };
  const { value, milliseconds } = timed(() => solve(limited));
  return { milliseconds: value.limit ? Infinity : milliseconds, work: value.stats.work };
}

function compare({ name, problem }: Entry): number[] {
  const warm = medianRun(() => warmRun(problem));
  const cold = medianRun(() => runCold(JSON.stringify(problem), "bifre"));
  const models = modelsForHighs(toLp(problem));
  const [highs] = raceVariants(Object.keys(models), cap, (variant, limit) => {
    const run = runCold(models[variant], "highs", String(limit));
    return { ...run, milliseconds: run.load + run.milliseconds };
  });
  const loaded = cold.load + cold.milliseconds;
  const ours = [
    warm.milliseconds,
    cold.milliseconds,
    cold.milliseconds / warm.milliseconds,
    cold.milliseconds / warm.work,
    loaded,
  ];
  const theirs = cappedTime(highs, cap);
  printRow(`  ${name}`, ...ours, timeCell(highs, cap), theirs / loaded);
  if (disagree(cold, highs)) {
    console.error("  The answers differ:", { cold, highs });
    process.exitCode = 1;
  }
  return [...ours, theirs, theirs / loaded];
}

printMachine();
const matching = generatedSuite(Number(flags.seed)).filter(({ name, family }) =>
  new RegExp(flags.only).test(`${family} ${name}`),
);
for (const { problem } of matching) medianRun(() => warmRun(problem), 20);
const quick = matching.filter(
  ({ problem }) => medianRun(() => warmRun(problem)).milliseconds < SLOWEST_WARM,
);
const OUR_HEADINGS = ["warm ms", "cold ms", "cold/warm", "ms a unit", "with load"];
printRow("First solves", ...OUR_HEADINGS, "HiGHS ms", "to HiGHS");
const means = byColumn(quick.map(compare), geometricMean);
printRow(`${quick.length} under ${SLOWEST_WARM} ms warm, geometric mean`, ...means);

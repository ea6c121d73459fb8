// bifre against HiGHS, side by side. See docs/performance.md.
import { parseArgs } from "node:util";
import { solve, toLp } from "../src/index.ts";
import { type PeerResult, solveWithHighs } from "./highs.ts";
import { geometricMean, medianRun, printMachine, printRow, timed } from "./measure.ts";
import { Random } from "./random.ts";
import { type Entry, folderSuite, generatedSuite, shuffled } from "./suite.ts";

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: "boolean" },
    seed: { type: "string", default: "1" },
    shuffle: { type: "boolean" },
    only: { type: "string", default: "" },
  },
});
const seed = Number(flags.seed);
const cap = flags.quick ? 3000 : 15_000;

const firstOfEachFamily = (entries: readonly Entry[]): Entry[] =>
  entries.filter((entry, at) => entries[at - 1]?.family !== entry.family);

function solveWithBifre({ problem }: Entry): PeerResult {
  const deadline = performance.now() + cap;
  const { value, milliseconds } = timed(() =>
    solve(problem, { onProgress: () => performance.now() < deadline }),
  );
  const isProven = value.status === "optimal" || value.status === "infeasible";
  return { status: isProven ? value.status : "unknown", objective: value.objective, milliseconds };
}

function disagree(one: PeerResult, other: Entry["expected"] | PeerResult): boolean {
  if (!other || one.status === "unknown" || other.status === "unknown") return false;
  const [left, right] = [one.objective ?? 0, other.objective ?? 0];
  return one.status !== other.status || Math.abs(left - right) > 1e-6 * Math.max(1, Math.abs(left));
}

/** HiGHS's time over ours. */
function compare(entry: Entry): number {
  const lp = toLp(entry.problem);
  const ours = medianRun(() => solveWithBifre(entry));
  const theirs = medianRun(() => solveWithHighs(lp, cap / 1000));
  const time = (run: PeerResult): number =>
    run.status === "unknown" ? cap : Math.min(cap, run.milliseconds);
  const cell = (run: PeerResult): string | number =>
    run.status === "unknown" ? "no proof" : time(run);
  const ratio = time(theirs) / time(ours);
  printRow(`  ${entry.name}`, cell(ours), cell(theirs), ratio);
  if (disagree(ours, theirs) || disagree(ours, entry.expected)) {
    console.error("  The answers differ:", { ours, theirs, expected: entry.expected });
    process.exitCode = 1;
  }
  return ratio;
}

function runSuite(title: string, all: readonly Entry[]): void {
  const entries = (flags.quick ? firstOfEachFamily(all) : all)
    .filter(({ name, family }) => new RegExp(flags.only).test(`${title} ${family} ${name}`))
    .map((entry) =>
      flags.shuffle ? { ...entry, problem: shuffled(entry.problem, new Random(seed)) } : entry,
    );
  if (entries.length === 0) return;
  printRow(title, "bifre ms", "HiGHS ms", "ratio");
  const ratios = [...new Set(entries.map(({ family }) => family))].flatMap((family) => {
    const ofFamily = entries.filter((entry) => entry.family === family).map(compare);
    printRow(`${family}, geometric mean`, "", "", geometricMean(ofFamily));
    return ofFamily;
  });
  printRow(`all ${ratios.length}, geometric mean`, "", "", geometricMean(ratios));
  console.log();
}

printMachine();
// Both sides compile as they run, so both are warmed up, on problems that are not timed.
for (const entry of firstOfEachFamily(generatedSuite(seed + 1))) {
  medianRun(() => solveWithBifre(entry));
  solveWithHighs(toLp(entry.problem), 0.5);
}
runSuite("generated", generatedSuite(seed));
for (const folder of folders) runSuite("folder", folderSuite(folder));

// bifre against HiGHS and clasp, side by side. See docs/performance.md.
import { parseArgs } from "node:util";
import { solve, toLp } from "../src/index.ts";
import { hasClasp } from "./clasp.ts";
import { type PeerResult, solveWithHighs } from "./highs.ts";
import { geometricMean, medianRun, positive, printMachine, printRow, timed } from "./measure.ts";
import { measurePeers, PeerFile } from "./peers.ts";
import { Random } from "./random.ts";
import { type Entry, firstOfEachFamily, folderSuite, generatedSuite, shuffled } from "./suite.ts";
import { cappedTime, disagree, timeCell } from "./variants.ts";

/** The ratios are a peer's time over ours. */
interface Comparison {
  readonly name: string;
  readonly toHighs: number;
  readonly toBetter: number;
  readonly isStored: boolean;
}

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: "boolean" },
    seed: { type: "string", default: "1" },
    shuffle: { type: "boolean" },
    only: { type: "string", default: "" },
    cap: { type: "string" },
    peers: { type: "string" },
  },
});
const seed = Number(flags.seed);
const cap = 1000 * positive("--cap", flags.cap ?? (flags.quick ? "3" : "15"));
const peerFile = flags.peers ? new PeerFile(flags.peers, cap) : undefined;

function solveWithBifre({ problem }: Entry): PeerResult {
  const deadline = performance.now() + cap;
  const { value, milliseconds } = timed(() =>
    solve(problem, { onProgress: () => performance.now() < deadline }),
  );
  const isProven = value.status === "optimal" || value.status === "infeasible";
  return { status: isProven ? value.status : "unknown", objective: value.objective, milliseconds };
}

const marked = (label: string, isStored: boolean): string => (isStored ? `${label} *` : label);

function compare(entry: Entry): Comparison {
  const { name, problem, expected } = entry;
  const ours = medianRun(() => solveWithBifre(entry));
  const stored = peerFile?.get(problem);
  const { highs, clasp } = stored ?? measurePeers(problem, cap);
  if (!stored) peerFile?.set(problem, { highs, clasp });
  const peers = [...highs, ...clasp];
  const ratio = (run: PeerResult): number => cappedTime(run, cap) / cappedTime(ours, cap);
  const [toHighs, toBetter] = [ratio(highs[0]), Math.min(...peers.map(ratio))];
  const winners = [highs, clasp]
    .filter((runs) => runs.length > 1 && cappedTime(runs[0], cap) < cap)
    .map(([best]) => best.variant);
  const isStored = stored !== undefined;
  printRow(
    marked(`  ${name}`, isStored),
    timeCell(ours, cap),
    timeCell(highs[0], cap),
    ...(hasClasp ? [clasp.length > 0 ? timeCell(clasp[0], cap) : "not run"] : []),
    toHighs,
    ...(hasClasp ? [toBetter] : []),
    winners.join(" "),
  );
  const answers = [ours, ...peers];
  if (answers.some((one) => [...answers, expected].some((other) => disagree(one, other)))) {
    console.error("  The answers differ:", { ours, highs, clasp, expected });
    process.exitCode = 1;
  }
  return { name, toHighs, toBetter, isStored };
}

function printRatios(label: string, all: readonly Comparison[]): void {
  const toHighs = geometricMean(all.map((one) => one.toHighs));
  const toBetter = geometricMean(all.map((one) => one.toBetter));
  const isStored = all.some((one) => one.isStored);
  printRow(marked(label, isStored), "", "", ...(hasClasp ? ["", toHighs, toBetter] : [toHighs]));
}

function runSuite(title: string, all: readonly Entry[]): void {
  const entries = (flags.quick ? firstOfEachFamily(all) : all)
    .filter(({ name, family }) => new RegExp(flags.only).test(`${title} ${family} ${name}`))
    .map((entry) =>
      flags.shuffle ? { ...entry, problem: shuffled(entry.problem, new Random(seed)) } : entry,
    );
  if (entries.length === 0) return;
  const headings = hasClasp ? ["clasp ms", "to HiGHS", "to better"] : ["to HiGHS"];
  printRow(title, "bifre ms", "HiGHS ms", ...headings, "variants");
  const results = [...new Set(entries.map(({ family }) => family))].flatMap((family) => {
    const ofFamily = entries.filter((entry) => entry.family === family).map(compare);
    printRatios(`${family}, geometric mean`, ofFamily);
    return ofFamily;
  });
  printRatios(`all ${results.length}, geometric mean`, results);
  const worst = results.reduce((least, one) => (one.toHighs < least.toHighs ? one : least));
  printRatios(`worst to HiGHS: ${worst.name}`, [worst]);
  if (results.some((one) => one.isStored)) {
    console.log(`* The peers' times are from ${flags.peers}, not from this run.`);
  }
  console.log();
}

printMachine();
if (!hasClasp) console.log("clasp is not on the PATH, so HiGHS is the only peer.\n");
// Both sides compile as they run, so both are warmed up, on problems that are not timed.
for (const entry of firstOfEachFamily(generatedSuite(seed + 1))) {
  medianRun(() => solveWithBifre(entry));
  solveWithHighs(toLp(entry.problem), 0.5);
}
runSuite("generated", generatedSuite(seed));
runSuite("folder", folders.flatMap(folderSuite));

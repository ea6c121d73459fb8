// A search in parts against a single one, in units of work. See docs/internals/jobs.md.
import { parseArgs } from "node:util";
import { type Result, solve } from "../src/index.ts";
import { randomSat, vertexCover } from "./clause-generators.ts";
import { byColumn, geometricMean, printRow } from "./measure.ts";
import { Random } from "./random.ts";
import { rounds } from "./rounds.ts";
import { type Entry, folderSuite } from "./suite.ts";

const WIDTHS = [4, 16, 64];
const HARDEST = 5;

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    first: { type: "string", default: "1000" },
    slice: { type: "string", default: "10000" },
  },
});

/** Each needs more work than a request may have. */
function longProblems(): Entry[] {
  const random = new Random(1);
  return Object.entries({
    "sat-285": randomSat(new Random(1), 285, 4.5),
    "vertex-cover-200": vertexCover(200, () => random.next() < 0.12),
  }).map(([name, problem]) => ({ name, family: "long", problem }));
}

/** The total work as a multiple of the single search's, and the speed-up if all parts ran at once. */
function ratios({ name, problem }: Entry, single: Result, width: number): [number, number] {
  const pace = { width, firstSlice: Number(flags.first), longestSlice: Number(flags.slice) };
  const all = [...rounds(problem, pace)];
  const { result, longestPath } = all[all.length - 1];
  const miss = Math.abs((result.objective ?? 0) - (single.objective ?? 0));
  if (result.status !== single.status || miss > 1e-9 * Math.abs(single.objective ?? 0))
    throw new Error(`${name}: the parts and the single search disagree.`);
  return [result.stats.work / single.stats.work, single.stats.work / longestPath];
}

const hardest = (folders.length > 0 ? folders.flatMap(folderSuite) : longProblems())
  .map((entry) => ({ entry, single: solve(entry.problem) }))
  .sort((left, right) => right.single.stats.work - left.single.stats.work)
  .slice(0, HARDEST);

printRow("", "single", ...WIDTHS.flatMap((width) => [`work ${width}`, `gain ${width}`]));
const rows = hardest.map(({ entry, single }) => {
  const row = WIDTHS.flatMap((width) => ratios(entry, single, width));
  printRow(entry.name, single.stats.work, ...row);
  return row;
});
printRow("geometric mean", "", ...byColumn(rows, geometricMean));

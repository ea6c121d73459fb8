// Early answers and bounds on large dense `>=` systems. See docs/performance.md.
import { parseArgs } from "node:util";
import { type LogEntry, solve } from "../src/index.ts";
import { atLeast } from "./fuzzy-generators.ts";
import { positive, printMachine, printRow, timed } from "./measure.ts";
import { Random } from "./random.ts";

const { values: flags } = parseArgs({
  options: {
    seed: { type: "string", default: "1" },
    sizes: { type: "string", default: "600,1000" },
  },
});
const sizes = flags.sizes.split(",").map((size) => positive("--sizes", size));
const [FIRST, EARLY, MIDDLE, LAST] = [200, 2000, 10_000, 40_000];

const percent = (share: number | null | undefined): string =>
  typeof share === "number" ? `${(100 * share).toFixed(1)}%` : "none";

function measure(size: number): Record<string, string | number> {
  const problem = atLeast(new Random(Number(flags.seed)), "product", size, size, 0.5);
  const first = solve({ ...problem, limits: { work: FIRST } });
  const log: LogEntry[] = [];
  const { value: last, milliseconds } = timed(() =>
    solve({ ...problem, limits: { work: LAST } }, { onLog: (entry) => log.push(entry) }),
  );
  // The last line within the work: a bound may be a little behind, but is never ahead.
  const [early, middle] = [EARLY, MIDDLE].map((work) => log.findLast((line) => line.work <= work));
  const excess = early?.incumbent && last.objective ? early.incumbent / last.objective - 1 : null;
  const figure = (value: number | null | undefined): string => value?.toFixed(3) ?? "none";
  return {
    "status at 200 units": first.status,
    "at 2,000, above the best in 40,000": percent(excess),
    "gap at 10,000": percent(middle?.gap),
    "bound at 2,000": figure(early?.bound),
    "bound at 10,000": figure(middle?.bound),
    "bound at 40,000": figure(last.bound),
    "best in 40,000": figure(last.objective),
    "status at 40,000": last.status,
    "ms for a unit of work": milliseconds / last.stats.work,
  };
}

printMachine();
printRow("Dense >= systems, product", ...sizes.map((size) => `${size}×${size}`));
const columns = sizes.map(measure);
for (const label of Object.keys(columns[0])) {
  printRow(`  ${label}`, ...columns.map((column) => column[label]));
}

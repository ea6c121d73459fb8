// The memory that a job holds, measured in Node, which has the same JavaScript engine as workerd.
// The bounds in src/api/jobs/memory.ts come from these figures. See docs/internals/jobs.md.
import {
  Budget,
  modelSize,
  planRound,
  prepareLongSolve,
  readProblem,
  runPart,
  termCount,
} from "../src/core/host.ts";
import type { Problem } from "../src/index.ts";
import { randomSat, setCover, steinerCover } from "./clause-generators.ts";
import { atLeast } from "./fuzzy-generators.ts";
import { printMachine, printRow } from "./measure.ts";
import { heldBytes } from "./memory.ts";
import { Random } from "./random.ts";

const PACE = { width: 16, firstSlice: 10_000, longestSlice: 10_000 };

const PROBLEMS: Record<string, (random: Random) => Problem> = {
  "Steiner cover of order 45": () => steinerCover(45),
  "unipolar 430×430, ≥": (random) => atLeast(random, "einstein", 430, 430),
  "cover 3000×20000": (random) => setCover(random, 3000, 20_000, 165, 100),
  "cover 20000×20000": (random) => setCover(random, 20_000, 20_000, 10, 100),
  "clauses 20000×4700": (random) => randomSat(random, 4700, 4.25, 1),
};

const megabytes = (): number => heldBytes() / 1e6;

/** What `make` gives, and the megabytes that it holds. */
function withSize<T>(make: () => T): [T, number] {
  const before = megabytes();
  return [make(), megabytes() - before];
}

/** A part reports no progress, so it is sampled as it spends work. */
function peakOf(run: () => void): number {
  const { spend } = Budget.prototype;
  const before = megabytes();
  let [peak, due] = [0, 1e6];
  Budget.prototype.spend = function (ticks: number): void {
    spend.call(this, ticks);
    if (this.ticks > due) [due, peak] = [1.3 * this.ticks, Math.max(peak, megabytes() - before)];
  };
  run();
  Budget.prototype.spend = spend;
  return peak;
}

function measure(label: string, json: string): void {
  const [{ instance, solve }, prepared] = withSize(() => {
    const instance = readProblem(JSON.parse(json));
    return { instance, solve: prepareLongSolve(instance) };
  });
  const [assignment] = planRound(solve.start, PACE, Infinity);
  const [model, copy] = withSize(() => structuredClone(solve.blocks[assignment.part.block].model));
  const search = peakOf(() => runPart(model, assignment));
  printRow(label, termCount(instance.system), modelSize(model), prepared, copy, search);
}

printMachine();
printRow("MB held", "terms", "model size", "prepared", "a copy", "a search");
for (const [label, make] of Object.entries(PROBLEMS))
  measure(label, JSON.stringify(make(new Random(1))));

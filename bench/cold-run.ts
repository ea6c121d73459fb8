// One solve in a new process, for cold.ts: `bifre` or `highs LIMIT_MS`, with the problem on stdin.
import { readFileSync, writeSync } from "node:fs";
import type { Problem } from "../src/index.ts";
import type { PeerResult } from "./highs.ts";

export interface ColdRun extends PeerResult {
  /** Milliseconds to load the solver, which `milliseconds` leaves out. */
  readonly load: number;
}

async function runBifre(problem: Problem): Promise<ColdRun> {
  const start = performance.now();
  const { solve } = await import("../src/index.ts");
  const loaded = performance.now();
  const { status, objective } = solve(problem);
  const milliseconds = performance.now() - loaded;
  return {
    status: status === "feasible" ? "unknown" : status,
    objective,
    milliseconds,
    load: loaded - start,
  };
}

async function runHighs(lp: string, limit: number): Promise<ColdRun> {
  const start = performance.now();
  const { solveWithHighs } = await import("./highs.ts");
  const load = performance.now() - start;
  return { ...solveWithHighs(lp, limit / 1000), load };
}

const [solver, limit] = process.argv.slice(2);
const input = readFileSync(0, "utf8");
const run = await (solver === "bifre"
  ? runBifre(JSON.parse(input))
  : runHighs(input, Number(limit)));
writeSync(1, JSON.stringify(run));
// Node would otherwise wait for compilation that is no longer needed.
process.exit();

// What the largest requests of each profile cost in workerd. The settings in wrangler.toml come
// from these figures. See docs/internals/limits.md. It reads /proc, so it needs Linux.
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { PAPER_EXAMPLE } from "../src/catalogue/examples.ts";
import type { Problem } from "../src/index.ts";
import { randomSat, setCover } from "./clause-generators.ts";
import { atLeast, interval, planted, tied, YAGER } from "./fuzzy-generators.ts";
import { NO_STORE, post, withIdleRoute } from "./http-client.ts";
import { type LocalWorker, startWorker } from "./local-worker.ts";
import { byColumn, median, printMachine, printRow } from "./measure.ts";
import { Random } from "./random.ts";

const random = new Random(1);

/** Reads a file under /proc for the workerd that this process started. */
function workerdFile(name: string): string {
  const isOurs = (pid: string): boolean => {
    try {
      return new RegExp(`\\(workerd\\) \\S ${process.pid} `).test(
        readFileSync(`/proc/${pid}/stat`, "utf8"),
      );
    } catch {
      return false;
    }
  };
  return readFileSync(`/proc/${readdirSync("/proc").find(isOurs)}/${name}`, "utf8");
}

/** The time that workerd's main thread has run. Miniflare's own work is in it too. */
const cpuMilliseconds = (): number => Number.parseInt(workerdFile("schedstat"), 10) / 1e6;

async function cpuOf(
  worker: LocalWorker,
  path: string,
  body: string,
  mayCache = false,
): Promise<number> {
  const before = cpuMilliseconds();
  const { status, text } = await post(worker.url + path, body, mayCache ? {} : NO_STORE);
  // What is left for after the reply is charged to the request too.
  await setTimeout(10);
  if (status !== 200 && !text.includes("out-of-work")) throw new Error(text);
  return cpuMilliseconds() - before;
}

async function freeProfile(): Promise<void> {
  const dense = planted(random, YAGER, 20, 20);
  const generator = { family: "generator", formula: "(1-x)^2" };
  const requests: [string, string, Problem][] = [
    ["the paper's example", "solve", PAPER_EXAMPLE],
    ["dense 20×20", "solve", dense],
    ["bands 20×20", "solve", interval(random, YAGER, 20, 20)],
    ["at least 28×28", "solve", atLeast(random, "product", 28, 28)],
    ["clauses 50×12", "solve", randomSat(random, 12, 4.2, 1)],
    ["a generator, 20×20", "solve", { ...dense, tnorm: generator }],
    ["closest, 20×20", "closest", { ...dense, b: dense.b.toReversed() }],
    ["the paper's solution set", "solution-set", PAPER_EXAMPLE],
    ["the paper's explanation", "explain", PAPER_EXAMPLE],
  ];
  printRow("free: CPU ms, median of 5 isolates", "1st request", "later");
  for (const [label, route, problem] of requests) {
    const runs: number[][] = [];
    while (runs.length < 5) {
      const worker = await startWorker({
        profile: "free",
        wrapper: withIdleRoute(),
        vars: { RATE_LIMITS: "off" },
      });
      const body = JSON.stringify(problem);
      const costs = async (path: string, count: number): Promise<number[]> =>
        count === 0 ? [] : [await cpuOf(worker, path, body), ...(await costs(path, count - 1))];
      const idle = median(await costs("/nothing", 20));
      const first = await cpuOf(worker, `/v1/${route}`, body, true);
      const later = await costs(`/v1/${route}`, 9);
      runs.push([first - idle, median(later) - idle]);
      await worker.stop();
    }
    printRow(`  ${label}`, ...byColumn(runs, median));
  }
}

async function standardProfile(): Promise<void> {
  const withAllDigits = (matrix: number[][]): number[][] =>
    matrix.map((row) => row.map(() => random.next()));
  const { aPlus, b, c } = atLeast(random, "product", 500, 500);
  const allDigits = {
    tnorm: YAGER,
    aPlus: withAllDigits(aPlus as number[][]),
    aMinus: withAllDigits(aPlus as number[][]),
    b,
    c,
  };
  const requests: [string, Problem][] = [
    ["dense 500×500, planted", planted(random, YAGER, 500, 500)],
    ["dense 500×500, 17 digits, ≥", { ...allDigits, relation: ">=" }],
    ["unipolar 420×420, ≥", atLeast(random, "einstein", 420, 420)],
    ["unipolar 700×700, ≥", atLeast(random, "product", 700, 700)],
    ["tied 700×350", tied(random, "product", 700, 350)],
    ["cover 3000×10000, 210,000 entries", setCover(random, 3000, 10_000, 70, 100)],
    ["clauses 20000×4700", randomSat(random, 4700, 4.25, 1)],
  ];
  printRow("\nstandard, at the most work", "body MB", "CPU s");
  for (const [label, base] of requests) {
    const problem = { ...base, limits: { work: 10_000 } };
    const body = JSON.stringify(problem);
    const worker = await startWorker({ wrapper: withIdleRoute() });
    await cpuOf(worker, "/nothing", body);
    const seconds = (await cpuOf(worker, "/v1/solve", body)) / 1000;
    await worker.stop();
    printRow(`  ${label}`, body.length / 1e6, seconds);
  }
}

printMachine();
if (process.argv[2] !== "standard") await freeProfile();
if (process.argv[2] !== "free") await standardProfile();

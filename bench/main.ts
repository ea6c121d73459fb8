// `npm run bench`. Each benchmark needs its own Node flags, so it runs in a process of its own.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

/** Compiles all of HiGHS's Wasm ahead and in full, so that compiling is not timed. */
const COMPILE_WASM = ["--no-liftoff", "--no-wasm-lazy-compilation"];
const OFFLINE = "--env-file=scripts/offline.env";

/** Each subcommand is the file of that name in this folder. */
const NODE_FLAGS: Record<string, readonly string[]> = {
  compare: COMPILE_WASM,
  targets: [...COMPILE_WASM, "--expose-gc"],
  dense: [],
  cold: [],
  twins: [],
  questions: [],
  cases: [],
  shapes: ["--expose-gc", "--single-threaded-gc"],
  http: [OFFLINE],
  batch: [OFFLINE],
  page: [OFFLINE],
  limits: [OFFLINE],
  "live-memory": [OFFLINE],
  parts: [],
  "job-memory": ["--expose-gc"],
};

const HELP = `Usage: npm run bench -- [SUBCOMMAND] [arguments]

  compare     bifre against HiGHS and clasp. This is the default.
              [FOLDER...] [--quick] [--seed N] [--cap SECONDS] [--only REGEX] [--shuffle] [--peers FILE]
  targets     Small and dense problems, early answers, a unit of work, memory and size. [FOLDER...]
  dense       Early answers and bounds on large dense systems. [--seed N] [--sizes N,N]
  cold        The first solve in a new process. [--seed N] [--cap SECONDS] [--only REGEX]
  twins       Other compositions and objectives, against max-t with c·x.
  questions   Minimal solutions, ranges, outliers, the next best and the costs' ranges.
  cases       The command's --cases, against a loop over the library. It runs what is built.
  shapes      Whether a work limit holds on every shape of system. [REGEX]
  http        The local Worker's latency and throughput. [--kv-delay MS]
  batch       A batch of 100 cases, against 100 requests.
  page        The sample pages in a throttled Chromium, from input to paint.
  limits      The CPU time of each profile's largest requests in workerd. [free | standard]
  live-memory The memory that the largest requests hold in workerd. [REGEX]
  parts       A job's search in parts, against a single one. [FOLDER...] [--first UNITS] [--slice UNITS]
  job-memory  The memory that a job holds.

docs/performance.md and docs/internals/ have the methods and the figures.`;

const given = process.argv.slice(2);
const [name, ...args] = Object.hasOwn(NODE_FLAGS, given[0]) ? given : ["compare", ...given];
if (args.includes("--help") || args.includes("-h")) console.log(HELP);
else {
  const command = [...NODE_FLAGS[name], join(import.meta.dirname, `${name}.ts`), ...args];
  process.exitCode = spawnSync(process.execPath, command, { stdio: "inherit" }).status ?? 1;
}

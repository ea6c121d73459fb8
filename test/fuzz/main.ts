// The command behind `npm run fuzz`.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { parseProblem } from "./problem.ts";
import { type Failure, QUESTION_NAMES, Run, shrunk } from "./run.ts";

const HELP = `npm run fuzz -- [options]

  --count N       Draw N problems. Default 10000, unless --seconds is given.
  --seconds S     Stop after S seconds.
  --seed N        Default 1. A seed always gives the same problems.
  --keep-going    Go on after a failure, and group the failures by check.
  --examples N    Shrink and show N failures of each check. Default 2.
  --only A,B      Put just these questions, to every problem:
                  ${QUESTION_NAMES.join(", ")}
  --problem P     Put one dense problem through all checks: its JSON, or a file.
  --quiet         Leave out the counts.`;

const { values: options } = parseArgs({
  options: {
    count: { type: "string" },
    seconds: { type: "string" },
    seed: { type: "string", default: "1" },
    "keep-going": { type: "boolean" },
    examples: { type: "string", default: "2" },
    only: { type: "string" },
    problem: { type: "string" },
    quiet: { type: "boolean" },
    help: { type: "boolean" },
  },
});

function stop(message: string, code: number): never {
  console.log(message);
  process.exit(code);
}

function numberOf(name: "count" | "seconds" | "seed" | "examples", otherwise = Infinity): number {
  const value = Number(options[name] ?? otherwise);
  return value >= 0 ? value : stop(`--${name}: found ${options[name]}, expected a number.`, 2);
}

function printFailures(failures: readonly Failure[], examples: number): void {
  for (const check of [...new Set(failures.map((failure) => failure.check))].sort()) {
    const group = failures.filter((failure) => failure.check === check);
    console.log(`\nFAILED ${group.length} times: ${check}`);
    const texts = group
      .slice(0, examples)
      .map(shrunk)
      .map(({ problem, detail }) => `  ${JSON.stringify(problem)}\n    ${detail}`);
    for (const text of new Set(texts)) console.log(text);
  }
}

if (options.help) stop(HELP, 0);
const only = options.only?.split(",");
if (only?.some((name) => !QUESTION_NAMES.includes(name)))
  stop(`--only: found ${options.only}, expected some of ${QUESTION_NAMES.join(", ")}.`, 2);
const [seed, examples] = [numberOf("seed"), numberOf("examples")];
const count = numberOf("count", options.seconds ? Infinity : 10_000);
const start = performance.now();
const deadline = start + 1000 * numberOf("seconds");

const run = new Run();
if (options.problem) {
  const { problem } = options;
  const json = problem.startsWith("{") ? problem : readFileSync(problem, "utf8");
  run.test(parseProblem(json), only ?? QUESTION_NAMES);
} else {
  const mayGoOn = () => options["keep-going"] || run.failures.length === 0;
  while (run.problems < count && performance.now() < deadline && mayGoOn()) run.draw(seed, only);
}
const each = ((performance.now() - start) / run.problems).toFixed(1);

if (!options.quiet)
  for (const name of [...run.counts.keys()].sort())
    console.log(`${String(run.counts.get(name)).padStart(8)}  ${name}`);
printFailures(run.failures, examples);
console.log(`\n${run.problems} problems at ${each} ms each, ${run.failures.length} disagreements.`);
process.exitCode = run.failures.length > 0 ? 1 : 0;

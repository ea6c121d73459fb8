// Asks one question and prints its answer, with progress meanwhile, and the best so far at Ctrl-C.
import { marginTrialOf } from "../backends/margin-trial.ts";
import type { Query } from "../backends/query.ts";
import { questionOf } from "../core/host.ts";
import type { LogEntry, Problem, SolveResult } from "../core/index.ts";
import type { Flags } from "./arguments/flags.ts";
import { formatOf } from "./arguments/format.ts";
import { stopOf } from "./arguments/stop.ts";
import { ask } from "./ask.ts";
import { EXIT } from "./output/exit-codes.ts";
import { formatNumber, printMessage, sanitise, showProgress } from "./output/text.ts";
import { LOG_HEADING, logLine } from "./output/verbose.ts";
import { print } from "./print.ts";
import { summaryLine } from "./views/solution.ts";

/** Says so if the tolerance, taken as a margin, gives a better optimum. */
async function printMarginNote(
  entry: URL,
  problem: Problem,
  result: SolveResult,
  flags: Flags,
  signal: AbortSignal,
): Promise<void> {
  const trial = marginTrialOf(problem, result);
  if (!trial) return;
  const query: Query = { name: "solve", problem: trial.problem };
  // The answer is printed already, so a failure here must not change the exit code.
  const note = await ask(entry, query, { url: flags.url }, signal).then(
    (found) => trial.note(found as SolveResult, formatNumber),
    (error: Error) =>
      `A margin as wide as the tolerance may give a better optimum. Trying it failed: ${error.message}`,
  );
  if (note && formatOf(flags) !== "table") printMessage(note);
  else if (note) process.stdout.write(`\n${sanitise(note)}\n`);
}

/** Returns the exit code. */
export async function answer(entry: URL, query: Query, flags: Flags): Promise<number> {
  const stop = stopOf(flags);
  const { signal } = stop;
  const problem = query.problem as Problem;
  let soFar: SolveResult | undefined;
  function onProgress(result: SolveResult): void {
    soFar = result;
    if (!flags.verbose) showProgress(summaryLine(result));
  }
  let hasHeading = false;
  function onLog(logged: LogEntry): void {
    console.error(hasHeading ? logLine(logged) : `${LOG_HEADING}\n${logLine(logged)}`);
    hasHeading = true;
  }
  try {
    const found = await ask(entry, query, flags, signal, { onProgress, onLog }).finally(
      () => soFar && showProgress(""),
    );
    print(query, found, flags);
    soFar = undefined;
    if (query.name === "solve")
      await printMarginNote(entry, problem, found as SolveResult, flags, signal);
    if (formatOf(flags) !== "json" && "hint" in found)
      printMessage("this deployment has jobs. Add --job to search for longer.");
    return EXIT[questionOf(query.name).outcome(found)];
  } catch (error) {
    if (soFar) print({ name: "solve", problem }, soFar, flags);
    if (error !== signal.reason) throw error;
    if (!soFar) printMessage(`${stop.cause}, with nothing to show yet.`);
    return stop.exitCode;
  }
}

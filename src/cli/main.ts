#!/usr/bin/env node
import { isMainThread, workerData } from "node:worker_threads";
import manifest from "../../package.json" with { type: "json" };
import { bandOf } from "../backends/band.ts";
import type { Query } from "../backends/query.ts";
import { askRemotely } from "../backends/remote.ts";
import { SUPPLIER_EXAMPLE } from "../catalogue/examples.ts";
import { BifreApiError, createClient } from "../client/index.ts";
import {
  type AnswerTo,
  invalid,
  type QuestionName,
  questionNames,
  questionOf,
  unknownWord,
} from "../core/host.ts";
import {
  BifreError,
  type LogEntry,
  type Problem,
  type SolutionPage,
  type SolveOptions,
  type SolveResult,
} from "../core/index.ts";
import { toPlain } from "../formats/write/plain-problem.ts";
import { writeSheet } from "../formats/write/sheet.ts";
import { type Flags, readArguments, usageError } from "./arguments/flags.ts";
import { formatOf } from "./arguments/format.ts";
import { EXIT, HELP } from "./arguments/help.ts";
import { readQuery, withSettings } from "./arguments/read-query.ts";
import { harmless, number, tell } from "./output/layout.ts";
import { LOG_HEADING, logLine } from "./output/verbose.ts";
import { print } from "./print.ts";
import { serveListing } from "./stream/in-thread.ts";
import type { ListingQuery } from "./stream/listing.ts";
import { streamSolutions } from "./stream/stream.ts";
import { askInThread, serveQuery } from "./thread.ts";
import { summary } from "./views/solution.ts";

const COMMANDS = [...questionNames(), "template"];

const isListing = (name: string): boolean => /^m(in|ax)imal-solutions$/.test(name);

/** Before any work is done, so that none is wasted. */
function checkFlags(name: QuestionName, flags: Flags): void {
  const { url, job, verbose } = flags;
  if (verbose && name !== "solve") throw usageError("--verbose goes with solve.");
  if (job && (url === undefined || name !== "solve"))
    throw usageError(
      "--job goes with solve and --url. On this machine a solve has no limit anyway.",
    );
  const format = formatOf(flags);
  if (name === "export" && (format === "csv" || format === "latex"))
    throw usageError(`export writes an LP file, which has no ${format}. Leave --format out.`);
}

function ask(
  query: Query,
  { url, job }: Flags,
  signal: AbortSignal,
  watchers: SolveOptions,
): Promise<AnswerTo<QuestionName>> {
  if (url === undefined) return askInThread(new URL(import.meta.url), query, signal, watchers);
  if (!/^https?:\/\//.test(url))
    throw usageError(`--url: found "${url}", expected an address that starts with https://.`);
  const client = createClient(url, { key: process.env.BIFRE_KEY });
  if (!job) return askRemotely(client, query, signal);
  signal.addEventListener("abort", () => console.error("\nbifre: cancelling the job…"));
  let isAnnounced = false;
  return client.solveLong(query.problem as Problem, {
    signal,
    onProgress({ id, result }) {
      // A job outlives a lost connection, and its id is the way back to it.
      if (!isAnnounced) console.error(`bifre: job ${harmless(id)}`);
      isAnnounced = true;
      watchers.onProgress?.(result);
    },
  });
}

/** The answer is out already, so a failure here must not change how the command ends. */
async function tellOfBand(
  problem: Problem,
  result: SolveResult,
  flags: Flags,
  signal: AbortSignal,
): Promise<void> {
  const band = bandOf(problem, result);
  if (!band) return;
  const note = await ask(
    { name: "solve", problem: band.problem },
    { url: flags.url },
    signal,
    {},
  ).then(
    (found) => band.note(found as SolveResult, number),
    (error: Error) =>
      `A margin as wide as the tolerance may give a better optimum. Trying it failed: ${error.message}`,
  );
  if (note && formatOf(flags) !== "table") tell(note);
  else if (note) process.stdout.write(`\n${harmless(note)}\n`);
}

async function answer(query: Query, flags: Flags): Promise<number> {
  const interrupt = new AbortController();
  process.once("SIGINT", () => interrupt.abort());
  const showProgress = (line: string): unknown =>
    process.stderr.isTTY &&
    process.stderr.write(`\r\u001b[K${line.slice(0, process.stderr.columns - 1)}`);
  let soFar: SolveResult | undefined;
  function onProgress(result: SolveResult): void {
    soFar = result;
    if (!flags.verbose) showProgress(summary(result));
  }
  let hasHeading = false;
  function onLog(entry: LogEntry): void {
    console.error(hasHeading ? logLine(entry) : `${LOG_HEADING}\n${logLine(entry)}`);
    hasHeading = true;
  }
  try {
    const found = await ask(query, flags, interrupt.signal, { onProgress, onLog }).finally(
      () => soFar && showProgress(""),
    );
    print(query, found, flags);
    soFar = undefined;
    if (query.name === "solve")
      await tellOfBand(query.problem as Problem, found as SolveResult, flags, interrupt.signal);
    if (!flags.json && "hint" in found)
      console.error("bifre: this deployment has jobs. Add --job to search for longer.");
    return EXIT[questionOf(query.name).outcome(found)];
  } catch (error) {
    if (soFar) print({ name: "solve", problem: query.problem as Problem }, soFar, flags);
    if (error !== interrupt.signal.reason) throw error;
    if (!soFar) console.error("bifre: interrupted, with nothing to show yet.");
    return EXIT.interrupted;
  }
}

async function put(name: QuestionName, paths: readonly string[], given: Flags): Promise<number> {
  checkFlags(name, given);
  const flags = { ...given, json: formatOf(given) === "json" };
  const query = await readQuery(name, paths, flags, tell);
  if (!isListing(name)) return answer(query, flags);
  const askPage = (page: ListingQuery, signal: AbortSignal): Promise<SolutionPage> =>
    ask(page, flags, signal, {}) as Promise<SolutionPage>;
  return streamSolutions(new URL(import.meta.url), query as ListingQuery, flags, askPage);
}

async function run(args: readonly string[]): Promise<number> {
  const { flags, words } = readArguments(args);
  const [command, ...paths] = words;
  if (flags.version) console.log(manifest.version);
  else if (flags.help || command === "help") process.stdout.write(HELP);
  else if (command === undefined) {
    process.stderr.write(HELP);
    return EXIT.badInput;
  } else if (command === "template" && (flags.format ?? "csv") !== "csv")
    throw usageError("A template is CSV. Leave --format out.");
  else if (command === "template")
    process.stdout.write(writeSheet(toPlain(withSettings(SUPPLIER_EXAMPLE, flags))));
  else if (COMMANDS.includes(command)) return put(command as QuestionName, paths, flags);
  else throw invalid(unknownWord("The command", command, COMMANDS));
  return EXIT.done;
}

function report(error: Error): number {
  const isRefusal = error instanceof BifreError || error instanceof BifreApiError;
  const cause = error.cause instanceof Error ? ` (${error.cause.message})` : "";
  const messages =
    isRefusal && error.errors.length > 0
      ? error.errors.map(({ message }) => message)
      : [error.message + cause];
  for (const message of messages) tell(message);
  if (!isRefusal) return EXIT.failed;
  if (error.code === "out-of-work") return EXIT["cut-short"];
  return error.code === "invalid-problem" || error.code === "too-large"
    ? EXIT.badInput
    : EXIT.failed;
}

if (isMainThread) {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may stop early.
    if (error.code === "EPIPE") process.exit(EXIT.done);
    tell(`the answer could not be written to standard output (${error.message}).`);
    process.exit(EXIT.failed);
  });
  process.exitCode = await run(process.argv.slice(2)).catch(report);
} else if ("unwritten" in workerData) serveListing(workerData);
else serveQuery();

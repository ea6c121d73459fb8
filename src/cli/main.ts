#!/usr/bin/env node
// The command's entry point. The threads that it starts run this module too: see its last lines.
import { isMainThread, workerData } from "node:worker_threads";
import manifest from "../../package.json" with { type: "json" };
import { SUPPLIER_EXAMPLE } from "../catalogue/examples.ts";
import { BifreApiError } from "../client/index.ts";
import { invalid, type QuestionName, questionNames, unknownWord } from "../core/host.ts";
import { BifreError, type SolutionPage } from "../core/index.ts";
import { ChoiceError } from "../formats/read/assemble/candidates.ts";
import { toPlain } from "../formats/write/plain-problem.ts";
import { writeSheet } from "../formats/write/sheet.ts";
import { answer } from "./answer.ts";
import { type Flags, readArguments, usageError } from "./arguments/flags.ts";
import { formatOf } from "./arguments/format.ts";
import { HELP } from "./arguments/help.ts";
import { proposedCommand } from "./arguments/proposed-command.ts";
import { readQuery, withSettings } from "./arguments/read-query.ts";
import { ask } from "./ask.ts";
import { answerCases } from "./cases/cases.ts";
import { serveCases } from "./cases/in-thread.ts";
import { GENERATE_FLAGS, printGenerated } from "./generate.ts";
import { EXIT } from "./output/exit-codes.ts";
import { printMessage } from "./output/text.ts";
import { serveListing } from "./stream/in-thread.ts";
import type { ListingQuery } from "./stream/listing.ts";
import { streamSolutions } from "./stream/stream.ts";
import { serveQuery } from "./threads/query-thread.ts";

const ENTRY = new URL(import.meta.url);

const COMMANDS = [...questionNames(), "generate", "template"];

const isListing = (name: string): boolean => /^m(in|ax)imal-solutions$/.test(name);

const hasCases = ({ cases, vary }: Flags): boolean => cases !== undefined || vary !== undefined;

/** Refuses flags that do not go together, before any work is spent. */
function checkFlags(name: QuestionName, flags: Flags): void {
  const { url, job, verbose } = flags;
  if (verbose && name !== "solve") throw usageError("--verbose goes with solve.");
  if (job && (url === undefined || name !== "solve"))
    throw usageError(
      "--job goes with solve and --url. On this machine a solve has no limit anyway.",
    );
  if (hasCases(flags) && (job || verbose))
    throw usageError(`--${job ? "job" : "verbose"} goes with one problem, and not with cases.`);
  const stray = GENERATE_FLAGS.find((each) => each in flags);
  if (stray) throw usageError(`--${stray} goes with generate.`);
  const format = formatOf(flags);
  if (name === "export" && (format === "csv" || format === "latex"))
    throw usageError(`export writes an LP file, which has no ${format}. Leave --format out.`);
}

async function runQuestion(
  name: QuestionName,
  paths: readonly string[],
  flags: Flags,
): Promise<number> {
  checkFlags(name, flags);
  const query = await readQuery(name, paths, flags);
  if (hasCases(flags)) return answerCases(ENTRY, query, flags);
  if (!isListing(name)) return answer(ENTRY, query, flags);
  const askPage = (page: ListingQuery, signal: AbortSignal): Promise<SolutionPage> =>
    ask(ENTRY, page, flags, signal) as Promise<SolutionPage>;
  return streamSolutions(ENTRY, query as ListingQuery, flags, askPage);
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
  else if (command === "generate") await printGenerated(paths, flags);
  else if (COMMANDS.includes(command)) return runQuestion(command as QuestionName, paths, flags);
  else throw invalid(unknownWord("The command", command, COMMANDS));
  return EXIT.done;
}

/** Prints the error, and returns its exit code. */
function reportError(error: Error): number {
  const isRefusal = error instanceof BifreError || error instanceof BifreApiError;
  const cause = error.cause instanceof Error ? ` (${error.cause.message})` : "";
  const messages =
    isRefusal && error.errors.length > 0
      ? error.errors.map(({ message }) => message)
      : [error.message + cause];
  for (const message of messages) printMessage(message);
  if (error instanceof ChoiceError)
    printMessage(`to pick, run: ${proposedCommand(process.argv.slice(2), error.flags)}`);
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
    printMessage(`the answer could not be written to standard output (${error.message}).`);
    process.exit(EXIT.failed);
  });
  process.exitCode = await run(process.argv.slice(2)).catch(reportError);
} else if ("unwritten" in workerData) serveListing(workerData);
else if ("varied" in workerData) serveCases(workerData);
else serveQuery(workerData);

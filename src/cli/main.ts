#!/usr/bin/env node
import { isMainThread } from "node:worker_threads";
import manifest from "../../package.json" with { type: "json" };
import type { Answers, Kind, Query } from "../backends/query.ts";
import { askRemotely } from "../backends/remote.ts";
import { SUPPLIER_EXAMPLE } from "../catalogue/examples.ts";
import { BifreApiError, createClient } from "../client/index.ts";
import { invalid } from "../core/base/errors.ts";
import { unknownWord } from "../core/problem/spelling.ts";
import { toPlain } from "../formats/plain-problem.ts";
import { writeSheet } from "../formats/tables/write-sheet.ts";
import { BifreError, type Result } from "../index.ts";
import { type Flags, readArguments, readQuery, usageError } from "./arguments.ts";
import { EXIT, HELP } from "./help.ts";
import { harmless, PRINTERS, summary } from "./print.ts";
import { askInThread, serveQuery } from "./thread.ts";

const COMMANDS = [...Object.keys(PRINTERS), "template"];

const tell = (line: string): void => console.error(`bifre: ${harmless(line)}`);

function exitCodeOf(answer: Answers[Kind]): number {
  if (typeof answer === "string") return EXIT.done;
  if ("satisfied" in answer) return answer.satisfied ? EXIT.done : EXIT.no;
  if ("boxes" in answer) return answer.complete ? EXIT.done : EXIT.cutShort;
  if ("proven" in answer) return answer.proven ? exitCodeOf(answer.result) : EXIT.cutShort;
  if (answer.status === "infeasible") return EXIT.no;
  return answer.status === "feasible" || answer.status === "unknown" ? EXIT.cutShort : EXIT.done;
}

function print<Of extends Kind>(
  { kind, problem }: Query<Of>,
  answer: Answers[Of],
  { json }: Flags,
): void {
  const value = typeof answer === "string" ? { lp: answer } : answer;
  process.stdout.write(json ? `${JSON.stringify(value)}\n` : PRINTERS[kind](answer, problem.names));
}

function ask(
  query: Query,
  { url, job }: Flags,
  signal: AbortSignal,
  onProgress: (soFar: Result) => void,
): Promise<Answers[Kind]> {
  if (job && (url === undefined || query.kind !== "solve"))
    throw usageError(
      "--job goes with solve and --url. On this machine a solve has no limit anyway.",
    );
  if (url === undefined) return askInThread(new URL(import.meta.url), query, signal, onProgress);
  if (!/^https?:\/\//.test(url))
    throw usageError(`--url: found "${url}", expected an address that starts with https://.`);
  const client = createClient(url, { key: process.env.BIFRE_KEY });
  if (!job) return askRemotely(client, query, signal);
  signal.addEventListener("abort", () => console.error("\nbifre: cancelling the job…"));
  let isAnnounced = false;
  return client.solveLong(query.problem, {
    signal,
    onProgress({ id, result }) {
      // A job outlives a lost connection, and its id is the way back to it.
      if (!isAnnounced) console.error(`bifre: job ${harmless(id)}`);
      isAnnounced = true;
      onProgress(result);
    },
  });
}

async function answer(query: Query, flags: Flags): Promise<number> {
  const interrupt = new AbortController();
  process.once("SIGINT", () => interrupt.abort());
  const showProgress = (line: string): unknown =>
    process.stderr.isTTY &&
    process.stderr.write(`\r\u001b[K${line.slice(0, process.stderr.columns - 1)}`);
  let soFar: Result | undefined;
  try {
    const found = await ask(query, flags, interrupt.signal, (result) => {
      soFar = result;
      showProgress(summary(result));
    }).finally(() => soFar && showProgress(""));
    print(query, found, flags);
    if (!flags.json && typeof found === "object" && "hint" in found)
      console.error("bifre: this deployment has jobs. Add --job to search for longer.");
    return exitCodeOf(found);
  } catch (error) {
    if (soFar) print({ ...query, kind: "solve" }, soFar, flags);
    if (error !== interrupt.signal.reason) throw error;
    if (!soFar) console.error("bifre: interrupted, with nothing to show yet.");
    return EXIT.interrupted;
  }
}

async function run(args: readonly string[]): Promise<number> {
  const { flags, words } = readArguments(args);
  const [command, ...paths] = words;
  if (flags.version) console.log(manifest.version);
  else if (flags.help || command === "help") process.stdout.write(HELP);
  else if (command === undefined) {
    process.stderr.write(HELP);
    return EXIT.badInput;
  } else if (command === "template") process.stdout.write(writeSheet(toPlain(SUPPLIER_EXAMPLE)));
  else if (COMMANDS.includes(command))
    return answer(await readQuery(command as Kind, paths, flags, tell), flags);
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
  if (error.code === "out-of-work") return EXIT.cutShort;
  return error.code === "invalid-problem" || error.code === "too-large"
    ? EXIT.badInput
    : EXIT.failed;
}

if (isMainThread) {
  // A reader such as `head` may stop early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? EXIT.done : EXIT.failed),
  );
  process.exitCode = await run(process.argv.slice(2)).catch(report);
} else serveQuery();

// Puts a question once for each case, and prints a row for each as it is answered, and then a summary.
import type { Query } from "../../backends/query.ts";
import { hasCaseRows } from "../../formats/report/case-rows.ts";
import { clientFor } from "../arguments/client.ts";
import { type Flags, usageError } from "../arguments/flags.ts";
import { formatOf } from "../arguments/format.ts";
import { stopOf } from "../arguments/stop.ts";
import { EXIT } from "../output/exit-codes.ts";
import { printMessage, showProgress, writeOut } from "../output/text.ts";
import { answeringByBatch } from "./by-batch.ts";
import { CaseWriter } from "./case-writer.ts";
import { answeringInThread } from "./in-thread.ts";
import { type CaseOutcome, type CasesTask, Outcomes } from "./outcome.ts";
import { sourceOf } from "./source.ts";

/** From the gravest, which gives the exit code. */
const OUTCOME_WORDS: Record<CaseOutcome["outcome"], string> = {
  badInput: "invalid",
  "cut-short": "cut short",
  no: "with no solution",
  done: "answered",
};

const FLUSH_MS = 200;

/** A long run outlasts a deployment's rate limits many times. */
const RETRIES = 20;

/** Returns the exit code. `entry` is the command's main module, which a local thread starts from. */
export async function answerCases(entry: URL, query: Query, flags: Flags): Promise<number> {
  const format = formatOf(flags);
  if (format !== "json" && !hasCaseRows(query.name))
    throw usageError(`With cases, ${query.name} needs --json.`);
  const [stop, ended] = [stopOf(flags), new AbortController()];
  stop.signal.addEventListener("abort", () => ended.abort(stop.signal.reason));
  const { chunks, variables, varied, total } = sourceOf(query, flags, ended.signal);
  const task: CasesTask = { query, variables, varied, format };
  const writer = new CaseWriter(format, new Outcomes(task).headings);
  const answer =
    flags.url === undefined
      ? answeringInThread(entry, task, ended.signal)
      : answeringByBatch(clientFor(flags.url, RETRIES), task, ended.signal);

  const counts = { badInput: 0, "cut-short": 0, no: 0, done: 0 };
  const met = (): CaseOutcome["outcome"][] =>
    (Object.keys(counts) as CaseOutcome["outcome"][]).filter((kind) => counts[kind] > 0);
  function summary(): string {
    const count = met().reduce((sum, kind) => sum + counts[kind], 0);
    const word = (kind: CaseOutcome["outcome"]): string =>
      kind === "no" && query.name === "verify" ? "not satisfied" : OUTCOME_WORDS[kind];
    const parts = met()
      .toReversed()
      .map((kind) => `${counts[kind]} ${word(kind)}`);
    const head = `${count}${total !== undefined && count < total ? ` of ${total}` : ""} ${(total ?? count) === 1 ? "case" : "cases"}`;
    return parts.length > 0 ? `${head}: ${parts.join(", ")}` : head;
  }
  let written = Promise.resolve();
  function flush(isLast = false): void {
    const text = writer.take(isLast);
    showProgress("");
    if (text) written = writeOut(text);
    if (!isLast) showProgress(summary());
  }
  const timer = setInterval(flush, FLUSH_MS);
  function take({ outcome, shown }: CaseOutcome): void {
    counts[outcome]++;
    writer.add(shown);
  }

  try {
    // One chunk is read while the one before it is answered.
    let before = Promise.resolve();
    for await (const cases of chunks) {
      const answered = answer(cases, take);
      answered.catch(() => undefined);
      await before;
      await written;
      before = answered;
    }
    await before;
  } catch (error) {
    if (!stop.signal.aborted) throw error;
  } finally {
    clearInterval(timer);
    flush(true);
    ended.abort();
  }
  const closing = stop.signal.aborted ? `${stop.cause}, after ${summary()}` : summary();
  if (format === "table") await writeOut(`\n${closing}\n`);
  else printMessage(closing);
  return stop.signal.aborted ? stop.exitCode : EXIT[met()[0] ?? "done"];
}

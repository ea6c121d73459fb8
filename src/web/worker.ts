// The Web Worker in which the playground solves.
import { answerLocally } from "../backends/local.ts";
import type { Query } from "../backends/query.ts";
import { type questionOf, RANGES, SOLVE } from "../core/host.ts";
import { fetchProvers, ProversMissing } from "./lazy-provers.ts";

type AnyQuestion = ReturnType<typeof questionOf>;

/** The questions of the opening view. The others are loaded together, at the first use of any. */
const PRELOADED = { solve: SOLVE, ranges: RANGES } as unknown as Record<string, AnyQuestion>;

async function answer(query: Query): Promise<void> {
  const question =
    PRELOADED[query.name] ?? (await import("./all-questions.ts")).questionOf(query.name);
  try {
    answerLocally(question, query, (message) => postMessage(message));
  } catch (error) {
    if (!(error instanceof ProversMissing)) throw error;
    await fetchProvers();
    await answer(query);
  }
}

// An unhandled rejection would never reach the page, so it is reported as an error.
addEventListener("message", ({ data }: MessageEvent<Query>) => answer(data).catch(reportError));

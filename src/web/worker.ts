import { answerHere } from "../backends/local.ts";
import type { Query } from "../backends/query.ts";
import { type questionOf, RANGES, SOLVE } from "../core/host.ts";
import { fetchProvers, ProversMissing } from "./late-provers.ts";

type AnyQuestion = ReturnType<typeof questionOf>;

/** What the opening view asks. The other questions are fetched at the first use of any. */
const AT_HAND = { solve: SOLVE, ranges: RANGES } as unknown as Record<string, AnyQuestion>;

async function answer(query: Query): Promise<void> {
  const question =
    AT_HAND[query.name] ?? (await import("./all-questions.ts")).questionOf(query.name);
  try {
    answerHere(question, query, (report) => postMessage(report));
  } catch (error) {
    if (!(error instanceof ProversMissing)) throw error;
    await fetchProvers();
    await answer(query);
  }
}

// A rejection, unlike an error, would never reach the page.
addEventListener("message", ({ data }: MessageEvent<Query>) => answer(data).catch(reportError));

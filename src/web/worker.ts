import { answerHere } from "../backends/local.ts";
import type { Query } from "../backends/query.ts";
import { type questionOf, RANGES, SOLVE } from "../core/host.ts";

type AnyQuestion = ReturnType<typeof questionOf>;

/** What the opening view asks. The other questions are fetched at the first use of any. */
const AT_HAND = { solve: SOLVE, ranges: RANGES } as unknown as Record<string, AnyQuestion>;

addEventListener("message", ({ data }: MessageEvent<Query>) => {
  const answer = (question: AnyQuestion): void =>
    answerHere(question, data, (report) => postMessage(report));
  if (data.name in AT_HAND) return answer(AT_HAND[data.name]);
  // A rejection, unlike an error, would never reach the page.
  import("./all-questions.ts").then((all) => answer(all.questionOf(data.name))).catch(reportError);
});

// The thread's own program. It answers each query that it is sent, and warms up in between.
import { answerLocally } from "../../backends/local.ts";
import type { Query, ThreadMessage } from "../../backends/query.ts";
import { questionOf, RANGES, SOLVE } from "../../core/host.ts";
import { warmUp } from "./warm-up.ts";

/** Names a piece of the program that the query needs, and that this thread was started without. */
export interface MissingPiece {
  readonly missing: string;
}

/** An error that is no refusal: a bug, or a lack of memory. */
export interface Failure {
  readonly failure: unknown;
}

/** Whoever starts the thread declares this ahead of the program. */
declare const port: {
  addEventListener(type: "message", listener: (event: { data: Query }) => void): void;
  postMessage(message: ThreadMessage | MissingPiece | Failure): void;
};

/** The table of questions needs every piece, so the two that pages ask most do not go through it. */
const questionFor = ({ name }: Query): ReturnType<typeof questionOf> =>
  (name === "solve" ? SOLVE : name === "ranges" ? RANGES : questionOf(name)) as ReturnType<
    typeof questionOf
  >;

port.addEventListener("message", ({ data: query }) => {
  try {
    answerLocally(questionFor(query), query, (message) => port.postMessage(message));
  } catch (error) {
    port.postMessage(error instanceof Error ? { failure: error } : (error as MissingPiece));
  }
});

warmUp();

import { answerHere } from "../backends/local.ts";
import type { Question } from "../backends/query.ts";

addEventListener("message", ({ data }: MessageEvent<Question>) =>
  answerHere(data, (report) => postMessage(report)),
);

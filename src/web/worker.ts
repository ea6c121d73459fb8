import { answerHere } from "../backends/local.ts";
import type { Query } from "../backends/query.ts";

addEventListener("message", ({ data }: MessageEvent<Query>) =>
  answerHere(data, (report) => postMessage(report)),
);

import { answerHere } from "../ask/here.ts";
import type { Question } from "../ask/question.ts";

addEventListener("message", ({ data }: MessageEvent<Question>) =>
  answerHere(data, (report) => postMessage(report)),
);

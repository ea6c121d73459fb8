// HiGHS takes far longer than the solver that it checks, so its answers are kept in a file, each
// under a hash of the LP text. A problem that is not in the file goes to HiGHS itself.
// To renew the file, empty it and run the tests with RECORD_HIGHS=1.
import { hash } from "node:crypto";
import { appendFileSync, readFileSync } from "node:fs";
import { type PeerResult, solveWithHighs } from "../../bench/highs.ts";
import { type Problem, toLp } from "../../src/index.ts";

type Answer = Pick<PeerResult, "status" | "objective">;

const FILE = "test/support/highs-answers.jsonl";

const lines = readFileSync(FILE, "utf8").split("\n").filter(Boolean);
const answers = new Map<string, Answer>(lines.map((line) => JSON.parse(line)));

export function highsAnswer(problem: Problem): Answer {
  const lp = toLp(problem);
  const key = hash("sha256", lp).slice(0, 16);
  const known = answers.get(key);
  if (known) return known;
  const { status, objective } = solveWithHighs(lp, 100);
  const answer = { status, objective };
  answers.set(key, answer);
  if (process.env.RECORD_HIGHS && status !== "unknown")
    appendFileSync(FILE, `${JSON.stringify([key, answer])}\n`);
  return answer;
}

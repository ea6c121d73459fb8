// The command against a deployment: --url and --job.
import { expect, onTestFinished, test } from "vitest";
import { steinerCover } from "../../bench/clause-generators.ts";
import { startWorker } from "../../bench/local-worker.ts";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../../src/catalogue/examples.ts";
import { minimalSolutions } from "../../src/index.ts";
import { commandWith } from "../support/command.ts";
import { MATRIX_FILES, pairs } from "./problems.ts";

const bifre = commandWith({
  "paper.json": PAPER_EXAMPLE,
  "hard.json": steinerCover(45),
  "many.json": pairs(14),
  "unsolvable.json": { ...UNSOLVABLE_EXAMPLE, names: { equations: ["N", "S", "E", "W"] } },
  ...MATRIX_FILES,
});

test("--url asks a deployment, with the key from the environment", async () => {
  const worker = await startWorker({ vars: { API_KEYS: "sesame" } });
  onTestFinished(() => worker.stop());
  const line = `solve paper.json --json --url ${worker.url}`;
  expect(await bifre(line)).toMatchObject({ code: 1, stderr: expect.stringContaining("Bearer") });
  expect(JSON.parse((await bifre(line, { env: { BIFRE_KEY: "sesame" } })).stdout)).toMatchObject({
    objective: 10.717,
    id: expect.any(String),
  });
});

test("--job runs a job, and Ctrl-C cancels it", async () => {
  const worker = await startWorker({ vars: { JOBS: "local", JOB_FIRST_SLICE: 2, JOB_SLICE: 2 } });
  onTestFinished(() => worker.stop());
  const url = `--url ${worker.url}`;
  expect((await bifre(`solve hard.json --work 1 ${url}`)).stderr).toContain("--job");
  expect(await bifre(`solve paper.json --job ${url}`)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("optimal, objective 10.717"),
  });
  const { code, stdout, stderr } = await bifre(`solve hard.json --job --json ${url}`, {
    onStderr: (child) => child.kill("SIGINT"),
  });
  const job = await (await fetch(`${worker.url}/v1/jobs/${/job (\S+)/.exec(stderr)[1]}`)).json();
  expect([code, job.state, job.result]).toEqual([130, "cancelled", JSON.parse(stdout)]);
  expect(job.result.limit).toBe("interrupted");
});

test("the stream is the library's, and a deployment gives the same answers", async () => {
  const worker = await startWorker();
  onTestFinished(() => worker.stop());
  const lines = Array.from(minimalSolutions(pairs(14)), (x) => `${JSON.stringify(x)}\n`);
  expect((await bifre("minimal-solutions many.json --json")).stdout).toBe(lines.join(""));
  for (const line of [
    "minimal-solutions many.json --format csv",
    "minimal-solutions many.json --count",
    "minimal-solutions many.json --max 3",
    "ranges paper.json --optimal",
    "outliers unsolvable.json",
    "solve-matrix in.csv noisy.csv --approximate --tnorm product",
  ]) {
    const [here, there] = await Promise.all([bifre(line), bifre(`${line} --url ${worker.url}`)]);
    expect(there, line).toEqual(here);
  }
});

// A local workerd enforces no limit on memory, so these count what a job sends out and keeps.
import { expect, test } from "vitest";
import { steinerCover } from "../../../bench/clause-generators.ts";
import { atLeast } from "../../../bench/fuzzy-generators.ts";
import { Random } from "../../../bench/random.ts";
import { deployerOf, ENDLESS } from "./deploy.ts";

/**
 * Records the most parts and model bytes that a job has sent at once, and how often it reads its
 * problem.
 */
const classes = `
export class JobKeeper extends Keeper {
  constructor(ctx, env) {
    const most = { parts: 0, bytes: 0, readings: 0 };
    let out = 0;
    const getByName = (name) => ({
      async run(model, assignment) {
        most.parts = Math.max(most.parts, ++out);
        most.bytes = Math.max(most.bytes, out * model.rows.members.byteLength);
        try { return await env.PART_RUNNERS.getByName(name).run(model, assignment); } finally { out--; }
      },
    });
    super(ctx, { ...env, PART_RUNNERS: { getByName } });
    this.most = most;
    const read = this.storage.read.bind(this.storage);
    this.storage.read = (name) => { if (name === "problem") most.readings++; return read(name); };
  }
  counts() { return this.most; }
}`;

const { deployForTest } = deployerOf(classes);

test("a small model goes out at full width, and fewer at once change no result", async () => {
  const jobs = [];
  for (const JOB_MAX_RUNNING of [4, 300, 1e6]) {
    const { start, ended, keeper } = await deployForTest({ JOB_PARTS: 16, JOB_MAX_RUNNING });
    const id = await start({ ...steinerCover(15), limits: { work: 100 } });
    const { rounds, openParts, result } = await ended(id);
    jobs.push([(await keeper(id, "counts")).parts, { rounds, openParts, result }]);
  }
  const [[widest, job], [fewer]] = jobs;
  expect([widest, fewer > 1 && fewer < 16, jobs[2][0]]).toEqual([16, true, 1]);
  for (const [, other] of jobs) expect(other).toEqual(job);
});

test("the largest model goes out a few parts at a time", async () => {
  const { start, until, keeper } = await deployForTest({ JOB_PARTS: 16 });
  const id = await start(atLeast(new Random(1), "einstein", 420, 420));
  await until(id, ({ rounds }) => rounds > 1);
  const { parts, bytes } = await keeper(id, "counts");
  expect(parts).toBeGreaterThan(1);
  // Four jobs, and two copies of each.
  expect(4 * 2 * bytes).toBeLessThanOrEqual(20e6);
});

test("two large problems do not both stay prepared, and both go on", async () => {
  const { aPlus, b, c } = ENDLESS;
  const rows = 2500;
  // Cells that are too small to meet a row still take memory.
  const matrix = Array.from({ length: rows }, () => c.map(() => 0.01));
  for (const [row, column, value] of aPlus.entries) if (row < rows) matrix[row][column] = value;
  const problem = { tnorm: "product", aPlus: matrix, b: b.slice(0, rows), c };
  const { start, until, keeper } = await deployForTest();
  const ids = [await start(problem), await start(problem)];
  for (const id of ids) await until(id, ({ rounds }) => rounds > 3);
  expect((await keeper(ids[0], "counts")).readings).toBeGreaterThan(1);
});

// Jobs whose parts, JobKeeper or Workflow fail, or whose Worker is restarted.
import { expect, test } from "vitest";
import { steinerCover } from "../../../bench/clause-generators.ts";
import { createClient } from "../../../src/client/index.ts";
import { solve } from "../../../src/index.ts";
import { scratchFolder } from "../../support/tools.ts";
import { answerOf, deployerOf, ENDLESS } from "./deploy.ts";

/**
 * Logs each run of a part, fails as FAULT says, retries sooner, and calls `advance` twice at once.
 */
const classes = `
const seen = new Set();
const once = (key) => !seen.has(key) && !!seen.add(key);
export class PartRunner extends Runner {
  run(block, assignment) {
    const { id } = assignment.part;
    if (this.env.FAULT === "always" && id > 0) throw new Error("lost");
    if (this.env.FAULT === "some" && id === 2 && once("part")) throw new Error("lost");
    if (this.env.FAULT === "steady" && id % 3 === 1 && once(id)) throw new Error("lost");
    const outcome = super.run(block, assignment);
    console.log(JSON.stringify({ part: id, work: outcome.work }));
    // Dies with the other parts of its round done and not yet stored.
    if (this.env.FAULT === "some" && id === 6 && once("keeper")) globalThis.mustDie = true;
    return outcome;
  }
}
export class JobWorkflow extends Flow {
  run(event, step) {
    const shortened = (config) => ({ ...config, retries: { ...config.retries, delay: 10 } });
    return super.run(event, { do: (name, config, task) => step.do(name, shortened(config), task) });
  }
}
export class JobKeeper extends Keeper {
  checkpoint(...all) {
    if (globalThis.mustDie) { globalThis.mustDie = false; console.log("died"); this.ctx.abort(); }
    return super.checkpoint(...all);
  }
  async advance() {
    const [goesOn] = await Promise.all([super.advance(), super.advance()]);
    if (this.env.FAULT === "some" && this.storage.record.job.rounds === 1 && once("reply")) throw new Error("reply lost");
    return goesOn;
  }
  runAlarm() { return this.alarm(); }
  redeploy() {
    const { record } = this.storage;
    this.storage.record = { ...record, search: { ...record.search, blocksHash: "older" } };
  }
}`;

const { deploy, deployForTest } = deployerOf(classes);

test("failed, dead and repeated steps lose no part and count none twice", async () => {
  const problem = steinerCover(15);
  const { client, start, ended, runs, logs } = await deployForTest({ FAULT: "some", JOB_SLICE: 4 });
  const { state, result } = await ended(await start(problem));
  expect([state, result]).toMatchObject(["done", answerOf(solve(problem))]);
  const parts = new Map(runs().map(({ part, work }) => [part, work]));
  expect([logs.includes("died"), parts.has(2), runs().length > parts.size]).toEqual([
    true,
    true,
    true,
  ]);
  const unstarted = await client.solveLong({ ...problem, limits: { work: 0 } }, { noStore: true });
  expect(result.stats.work).toBeCloseTo(
    [...parts.values()].reduce((sum, work) => sum + work, unstarted.stats.work),
    2,
  );
});

test("a job outlasts a part lost in every round, and solveLong a failed poll", async () => {
  const { url } = await deployForTest({ FAULT: "steady" });
  let polls = 0;
  const flaky = (address, init) =>
    init.method === "GET" && ++polls < 3
      ? Promise.reject(new TypeError("offline"))
      : fetch(address, init);
  const problem = steinerCover(13);
  const result = await createClient(url, { key: "k", fetch: flaky }).solveLong(problem);
  expect([polls >= 3, result]).toMatchObject([true, answerOf(solve(problem))]);
});

test("a part that always fails ends the job, which keeps its result", async () => {
  const { start, ended } = await deployForTest({ FAULT: "always", JOB_FIRST_SLICE: 1 });
  expect(await ended(await start(steinerCover(13)))).toMatchObject({
    state: "failed",
    error: { code: "internal" },
    result: { status: "feasible" },
  });
});

test("a model that is too large fails at once, with the cause", async () => {
  const { client } = await deployForTest({ MAX_SEARCH_SIZE: 100 });
  await expect(client.solveLong(steinerCover(9))).rejects.toMatchObject({
    code: "too-large",
    message: expect.stringContaining("maxSearchSize"),
  });
});

test("a job goes on after a restart, unless the solver has changed", async () => {
  const persist = scratchFolder();
  const before = await deploy({}, { persist });
  const ids = [await before.start(ENDLESS), await before.start(ENDLESS)];
  for (const id of ids) await before.until(id, ({ rounds }) => rounds > 2);
  await before.stop();

  const { keeper, client, until, ended } = await deployForTest({}, { persist });
  const { rounds } = await client.job(ids[0]);
  await keeper(ids[1], "redeploy");
  for (const id of [...ids, ...ids]) await keeper(id, "runAlarm");
  expect((await until(ids[0], (job) => job.rounds > rounds + 2)).state).toBe("running");
  expect((await ended(ids[1])).error.message).toContain("new version");
});

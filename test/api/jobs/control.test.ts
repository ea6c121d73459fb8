// What suspends or stops a job: an outage, its Workflow's owner, and the JOBS switch.
import { describe, expect, test, vi } from "vitest";
import { steinerCover } from "../../../bench/clause-generators.ts";
import { solve, verify } from "../../../src/index.ts";
import { scratchFolder } from "../../support/tools.ts";
import { deployerOf, ENDLESS } from "./deploy.ts";

/**
 * Parts fail in the first OUTAGE attempts, and the first SKIPPED_WAITS waits before a retry are
 * skipped.
 */
const classes = `
let failures = 0;
export class PartRunner extends Runner {
  run(block, assignment) {
    if (assignment.part.id > 0 && failures < this.env.OUTAGE) throw new Error("lost");
    return super.run(block, assignment);
  }
}
export class JobWorkflow extends Flow {
  run(event, step) {
    console.log("workflow began");
    const shortened = ({ retries, ...config }) => {
      const delay = (failed) => {
        const wait = typeof retries.delay === "function" ? retries.delay(failed) : 0;
        console.log("wait " + wait);
        return ++failures <= this.env.SKIPPED_WAITS ? 1 : wait;
      };
      return { ...config, retries: { ...retries, delay } };
    };
    return super.run(event, { do: (name, config, task) => step.do(name, shortened(config), task) });
  }
}
export class JobKeeper extends Keeper {
  runAlarm() { return this.alarm(); }
  hasProgress() { return this.storage.record.search !== null && this.storage.problem !== ""; }
  async act(action) {
    return (await (await this.env.JOB_WORKFLOW.get(this.storage.record.job.id))[action]())?.status;
  }
  status() { return this.act("status"); }
  pause() { return this.act("pause"); }
  resume() { return this.act("resume"); }
  terminate() { return this.act("terminate"); }
  remove() { return this.act("delete"); }
  hasFreeGate() { return this.env.JOB_GATE.getByName("gate").enter("probe", 1); }
}`;

const { deploy, deployForTest } = deployerOf(classes);

const LONG_WAIT = { timeout: 100_000 };
/** As many alarms as go off in a quarter of an hour. */
const MANY_ALARMS = 30;
const CANCELLED = { state: "cancelled", result: { status: "feasible", limit: "interrupted" } };

const beginnings = (logs) => logs.filter((line) => line === "workflow began").length;
const waits = (logs) => logs.flatMap((line) => /^wait (\d+)/.exec(line)?.[1] ?? []).map(Number);

async function runAlarm({ keeper }, id, times) {
  for (let count = 0; count < times; count++) await keeper(id, "runAlarm");
}

async function startEndless({ start, until }) {
  const id = await start(ENDLESS);
  await until(id, ({ rounds, result }) => rounds > 1 && result.x);
  return id;
}

describe("an outage", () => {
  test("of most of a day is waited out, with no work lost", async () => {
    const problem = steinerCover(13);
    const { start, ended, logs } = await deployForTest({ OUTAGE: 30, SKIPPED_WAITS: 30 });
    const { state, result } = await ended(await start(problem));
    expect([state, result.objective]).toEqual(["done", solve(problem).objective]);
    const hours = waits(logs).map((wait) => wait / 3_600_000);
    expect(hours.reduce((sum, wait) => sum + wait)).toBeGreaterThan(18);
    expect(Math.max(...hours)).toBe(1);
  });

  test("has its long waits left alone by the alarm, until one is overdue", async () => {
    const worker = await deployForTest({ OUTAGE: 12, SKIPPED_WAITS: 11 });
    const { start, ended, client, keeper, logs } = worker;
    const id = await start(steinerCover(13));
    await vi.waitUntil(() => waits(logs).length === 12, LONG_WAIT);
    await runAlarm(worker, id, MANY_ALARMS);
    expect((await client.job(id)).state).toBe("running");
    expect([beginnings(logs), await keeper(id, "hasProgress")]).toEqual([1, true]);
    await runAlarm(worker, id, 70 - MANY_ALARMS);
    expect((await ended(id)).result.status).toBe("optimal");
  });
});

describe("a Workflow that its owner", () => {
  test("pauses stays paused, and goes on when resumed", async () => {
    const worker = await deployForTest();
    const { client, keeper, until } = worker;
    const id = await startEndless(worker);
    await keeper(id, "pause");
    await expect.poll(() => keeper(id, "status"), LONG_WAIT).toBe("paused");
    const job = await client.job(id);
    await runAlarm(worker, id, MANY_ALARMS);
    expect([await keeper(id, "status"), await client.job(id)]).toEqual(["paused", job]);
    expect(await keeper(id, "hasFreeGate")).toBe(false);
    await keeper(id, "resume");
    expect((await until(id, ({ rounds }) => rounds > job.rounds + 2)).state).toBe("running");
  });

  test.each([
    ["terminate", 1],
    ["remove", MANY_ALARMS],
  ])("ends by %s is not begun again, and its job is cancelled", async (action, alarms) => {
    const worker = await deployForTest();
    const { client, keeper, logs } = worker;
    const id = await startEndless(worker);
    await keeper(id, action);
    // Waits out the round that was under way.
    await keeper(id, "advance");
    await runAlarm(worker, id, alarms);
    const job = await client.job(id);
    expect(job).toMatchObject(CANCELLED);
    expect(verify(ENDLESS, job.result.x).satisfied).toBe(true);
    expect([beginnings(logs), await keeper(id, "hasFreeGate")]).toEqual([1, true]);
  });
});

test("JOBS=off stops a job at its round, its alarm or a DELETE, and a key still reads it", async () => {
  const persist = scratchFolder();
  const before = await deploy({}, { persist });
  const ids = [];
  while (ids.length < 3) ids.push(await startEndless(before));
  await before.stop();

  const { url, client, keeper, postJob } = await deployForTest({ JOBS: "off" }, { persist });
  expect(await keeper(ids[0], "advance")).toBe(false);
  await keeper(ids[1], "runAlarm");
  for (const method of ["GET", "DELETE"])
    expect((await fetch(`${url}/v1/jobs/${ids[2]}`, { method })).status).toBe(401);
  expect(await client.cancelJob(ids[2])).toMatchObject(CANCELLED);
  for (const id of ids) expect(await client.job(id)).toMatchObject(CANCELLED);
  expect(await keeper(ids[0], "hasFreeGate")).toBe(true);
  expect((await postJob(ENDLESS)).json.code).toBe("jobs-off");
});

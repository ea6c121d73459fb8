// Jobs on the real local Workflows and Durable Objects.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { unstable_readConfig } from "wrangler";
import { pigeonhole, steinerCover } from "../../bench/clause-generators.ts";
import { startWorker } from "../../bench/local-worker.ts";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../../src/catalogue/examples.ts";
import { createClient } from "../../src/client/index.ts";
import { solve, verify } from "../../src/index.ts";
import { deployerOf, ENDLESS, KEEPER_ROUTE } from "../support/jobs.ts";
import { searchProblems } from "../support/searches.ts";

/** Logs each run of a part, fails as FAULT says, retries sooner, and opens up a job's object. */
const wrapper = `
import worker, { JobKeeper as Keeper, JobWorkflow as Flow, PartRunner as Runner } from "./bundle.js";
export * from "./bundle.js";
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
    if (this.env.FAULT === "some" && id === 6 && once("keeper")) globalThis.doomed = true;
    return outcome;
  }
}
export class JobWorkflow extends Flow {
  run(event, step) {
    const hasty = (config) => ({ ...config, retries: { ...config.retries, delay: 10 } });
    return super.run(event, { do: (name, config, task) => step.do(name, hasty(config), task) });
  }
}
export class JobKeeper extends Keeper {
  checkpoint(...all) {
    if (globalThis.doomed) { globalThis.doomed = false; console.log("died"); this.ctx.abort(); }
    return super.checkpoint(...all);
  }
  async advance() {
    const [goesOn] = await Promise.all([super.advance(), super.advance()]);
    if (this.env.FAULT === "some" && this.storage.record.job.rounds === 1 && once("reply")) throw new Error("reply lost");
    return goesOn;
  }
  ring() { return this.alarm(); }
  redeploy() {
    const { record } = this.storage;
    this.storage.record = { ...record, search: { ...record.search, blocksHash: "older" } };
  }
  sizes() { return [...this.ctx.storage.kv.list()].map(([, chunk]) => chunk.length); }
}
${KEEPER_ROUTE}`;

const { deploy, deployForTest } = deployerOf(wrapper);

const answerOf = ({ status, objective }) => ({
  status,
  objective: objective && expect.closeTo(objective, 9),
});

const shared = await deploy();
afterAll(() => shared.stop());

describe("a job", () => {
  const { client, post, start, ended, until } = shared;

  test("reaches what solve does, over several rounds", async () => {
    const counts = [];
    for (const problem of [...Object.values(searchProblems(1)), UNSOLVABLE_EXAMPLE]) {
      const job = await ended(await start(problem));
      expect(job).toMatchObject({ state: "done", openParts: 0, result: answerOf(solve(problem)) });
      const { work, phases } = job.result.stats;
      expect(Object.values(phases).reduce((sum, spent) => sum + spent)).toBeCloseTo(work, 6);
      counts.push(job.rounds);
    }
    expect(counts.filter((count) => count >= 3).length).toBeGreaterThan(3);
  });

  test("goes through every stage of an objective that has several", async () => {
    const cover = steinerCover(15);
    const c = cover.c.map((_, j) => 1 + (j % 4) / 10);
    const ratio = { combine: "ratio", denominator: c.map((_, j) => j % 3), constants: [0, 20] };
    for (const objective of [
      ratio,
      { combine: "product", term: "c+x" },
      { combine: "max", term: "c*x" },
    ]) {
      const problem = { ...cover, c, objective };
      const result = await client.solveLong(problem);
      expect([result.status, result.objective]).toEqual(["optimal", solve(problem).objective]);
      expect((await client.result(result.id)).objective).toBe(result.objective);
    }
  });

  test("puts its proof in the cache, ahead of a cut-off result, and is then done at once", async () => {
    const problem = steinerCover(9);
    const brief = { ...problem, limits: { work: 0.2 } };
    expect(await client.solve(brief)).toMatchObject({
      limit: "work",
      hint: expect.stringContaining("/v1/jobs"),
    });
    const result = await client.solveLong(problem);
    expect(result).toMatchObject({ ...answerOf(solve(problem)), cached: false });
    await expect
      .poll(() => client.solve(brief))
      .toMatchObject({ id: result.id, x: result.x, status: "optimal", cached: true });
    expect(await client.solve(problem)).not.toHaveProperty("hint");

    const reply = await post(problem);
    const job = await reply.json();
    expect([reply.status, reply.headers.get("Location")]).toEqual([202, `/v1/jobs/${job.id}`]);
    expect(job).toMatchObject({ state: "done", rounds: 0, result: { x: result.x } });
    expect(await client.cancelJob(job.id)).toEqual(expect.objectContaining(job));
  });

  test("keeps its caller's names, and a no-store problem, out of the cache", async () => {
    const problem = pigeonhole(2);
    const names = { equations: problem.b.map((_, row) => `Secret ${row}`) };
    const { id } = await client.solveLong(problem, { noStore: true });
    expect(await client.result(id)).toBe(null);
    expect((await client.solveLong({ ...problem, names })).conflict.message).toContain("Secret");
    expect((await client.result(id)).conflict.message).not.toContain("Secret");
  });

  test("stops at its work and at its gap, with a true bound", async () => {
    const problem = steinerCover(13);
    const { objective } = solve(problem);
    const { state, result } = await ended(await start({ ...problem, limits: { work: 30 } }));
    expect([state, result.status, result.limit]).toEqual(["done", "feasible", "work"]);
    expect(result.stats.work).toBeLessThan(32);
    expect(result.bound).toBeLessThanOrEqual(objective);
    const near = await client.solveLong({ ...problem, limits: { gap: 0.6 } });
    expect([near.limit, near.gap <= 0.6]).toEqual(["gap", true]);
    expect(await client.result(near.id)).toBe(null);
  });

  test("that is cancelled keeps its result and runs no more parts", async () => {
    const id = await start(ENDLESS);
    await until(id, ({ result }) => result.x);
    const job = await client.cancelJob(id);
    expect([job.state, job.result.status]).toEqual(["cancelled", "feasible"]);
    expect(verify(ENDLESS, job.result.x).satisfied).toBe(true);
    // Waits out the round that was under way.
    expect(await shared.keeper(id, "advance")).toBe(false);
    await client.solveLong(UNSOLVABLE_EXAMPLE, { noStore: true });
    const runs = shared.runs().length;
    await client.solveLong(UNSOLVABLE_EXAMPLE, { noStore: true });
    expect([shared.runs().length, await client.job(id)]).toEqual([runs, job]);
  });

  test("is cancelled when solveLong is aborted", async () => {
    const abort = new AbortController();
    const seen = [];
    const onProgress = (job) => seen.push(job) && job.result.x && abort.abort();
    await expect(
      client.solveLong(ENDLESS, { signal: abort.signal, onProgress }),
    ).rejects.toMatchObject({ name: "AbortError" });
    expect([seen[0].state, seen.at(-1).state]).toEqual(["running", "cancelled"]);
  });

  test("takes a problem of 5 MB, in values that the platform can store", async () => {
    const { aPlus, b, c } = steinerCover(13);
    const size = 640;
    // The rows beyond the Steiner system's are met by variables that it does not use.
    const matrix = Array.from({ length: size }, (_, row) =>
      Array.from({ length: size }, (_, column) =>
        row === column && row >= b.length ? 1 : 0.01 + ((row * column) % 97) / 997,
      ),
    );
    for (const [row, column, value] of aPlus.entries) matrix[row][column] = value;
    const problem = {
      tnorm: "product",
      aPlus: matrix,
      b: matrix.map((_, row) => b[row] ?? 0.5),
      c: matrix.map((_, column) => c[column] ?? 2),
    };
    expect(JSON.stringify(problem).length).toBeGreaterThan(5e6);
    const id = await start(problem);
    const sizes = await shared.keeper(id, "sizes");
    expect([sizes.length > 5, Math.max(...sizes) < 2e6]).toEqual([true, true]);
    const job = await ended(id);
    expect([job.rounds > 2, job.result]).toMatchObject([true, answerOf(solve(problem))]);
    expect(await shared.keeper(id, "sizes")).toHaveLength(1);
  });

  test("is refused for bad input, and unknown ids are not found", async () => {
    await expect(client.solveLong({ ...PAPER_EXAMPLE, b: [2] })).rejects.toMatchObject({
      status: 422,
    });
    for (const id of [crypto.randomUUID(), "gate"]) {
      await expect(client.job(id)).rejects.toMatchObject({ status: 404 });
      await expect(client.cancelJob(id)).rejects.toMatchObject({ status: 404 });
    }
  });
});

describe("when things go wrong", () => {
  test("failed, dead and repeated steps lose no part and count none twice", async () => {
    const problem = steinerCover(15);
    const { start, ended, runs, logs } = await deployForTest({ FAULT: "some", JOB_SLICE: 4 });
    const { state, result } = await ended(await start(problem));
    expect([state, result]).toMatchObject(["done", answerOf(solve(problem))]);
    const parts = new Map(runs().map(({ part, work }) => [part, work]));
    expect([logs.includes("died"), parts.has(2), runs().length > parts.size]).toEqual([
      true,
      true,
      true,
    ]);
    const preparing = (await shared.client.solveLong({ ...problem, limits: { work: 0 } })).stats
      .work;
    expect(result.stats.work).toBeCloseTo(
      [...parts.values()].reduce((sum, work) => sum + work, preparing),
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
    const persist = mkdtempSync(join(tmpdir(), "bifre-"));
    onTestFinished(() => rmSync(persist, { recursive: true }));
    const before = await deploy({}, { persist });
    const ids = [await before.start(ENDLESS), await before.start(ENDLESS)];
    for (const id of ids) await before.until(id, ({ rounds }) => rounds > 2);
    await before.stop();

    const { keeper, client, until, ended } = await deployForTest({}, { persist });
    const { rounds } = await client.job(ids[0]);
    await keeper(ids[1], "redeploy");
    for (const id of [...ids, ...ids]) await keeper(id, "ring");
    expect((await until(ids[0], (job) => job.rounds > rounds + 2)).state).toBe("running");
    expect((await ended(ids[1])).error.message).toContain("new version");
  });
});

describe("the owner's costs", () => {
  test("work and running jobs are capped, and records expire", async () => {
    const { post, start, client, keeper } = await deployForTest({
      JOB_MAX_RUNNING: 1,
      JOB_MAX_WORK: 5e5,
      JOB_KEEP_SECONDS: 2,
    });
    const id = await start({ ...ENDLESS, limits: { work: 1e9 } });
    const refused = await post(PAPER_EXAMPLE);
    expect([refused.status, refused.headers.get("Retry-After")]).toEqual([429, "10"]);
    expect((await client.cancelJob(id)).result.stats.workLimit).toBe(5e5);
    expect((await post(PAPER_EXAMPLE)).status).toBe(202);
    await expect.poll(() => keeper(id, "sizes"), { timeout: 60_000 }).toEqual([]);
    await expect(client.job(id)).rejects.toMatchObject({ code: "not-found" });
  });

  test.each([
    ["as deployed", {}, 403],
    ["in the free profile", { profile: "free", vars: { JOBS: "local" } }, 403],
    ["when on with no key set", { vars: { JOBS: "on" } }, 401],
    [
      "with a key that is only the API's",
      { vars: { JOBS: "on", JOB_KEYS: "b", API_KEYS: "a" } },
      401,
    ],
    ["with a key for jobs", { vars: { JOBS: "on", JOB_KEYS: "a" } }, 202],
    ["with the API's key, if jobs have none", { vars: { JOBS: "on", API_KEYS: "a" } }, 202],
  ])("starting a job %s", async (_, options, status) => {
    const { url, stop } = await startWorker(options);
    onTestFinished(stop);
    const init = { method: "POST", headers: { Authorization: "Bearer a" } };
    const body = JSON.stringify({ ...PAPER_EXAMPLE, limits: { work: 0 } });
    const cutOff = await (await fetch(`${url}/v1/solve`, { ...init, body })).json();
    expect([cutOff.limit, "hint" in cutOff]).toEqual(["work", status !== 403]);
    expect((await fetch(`${url}/v1/jobs`, { ...init, body })).status).toBe(status);
    const look = await fetch(`${url}/v1/jobs/${crypto.randomUUID()}`);
    expect(look.status).toBe(status === 403 ? 403 : 401);
  });

  test("the free profile deploys no Workflow and no Durable Object", () => {
    const config = unstable_readConfig({ config: "wrangler.toml", env: "free" });
    expect([config.workflows, config.durable_objects.bindings, config.migrations]).toEqual([
      [],
      [],
      [],
    ]);
  });
});

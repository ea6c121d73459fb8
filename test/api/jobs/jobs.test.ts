import { afterAll, describe, expect, test } from "vitest";
import { pigeonhole, steinerCover } from "../../../bench/clause-generators.ts";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { solve, verify } from "../../../src/index.ts";
import { searchProblems } from "../../support/searches.ts";
import { startApiForTest } from "../bundled.ts";
import { answerOf, deployerOf, ENDLESS } from "./deploy.ts";

/**
 * Logs each run of a part, calls `advance` twice at once, and shows the sizes of what a job stores.
 */
const classes = `
export class PartRunner extends Runner {
  run(block, assignment) {
    console.log(JSON.stringify({ part: assignment.part.id }));
    return super.run(block, assignment);
  }
}
export class JobKeeper extends Keeper {
  async advance() { return (await Promise.all([super.advance(), super.advance()]))[0]; }
  sizes() { return [...this.ctx.storage.kv.list()].map(([, chunk]) => chunk.length); }
}`;

const { deploy, deployForTest } = deployerOf(classes);

const shared = await deploy();
afterAll(shared.stop);

describe("a job", () => {
  const { client, postJob, start, ended, until } = shared;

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

  test("goes through every search of an objective that needs several", async () => {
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

    const { status, headers, json: job } = await postJob(problem);
    expect([status, headers.get("Location")]).toEqual([202, `/v1/jobs/${job.id}`]);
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

describe("the owner's costs", () => {
  test("work and running jobs are capped, and records expire", async () => {
    const { postJob, start, client, keeper } = await deployForTest({
      JOB_MAX_RUNNING: 1,
      JOB_MAX_WORK: 5e5,
      JOB_KEEP_SECONDS: 2,
    });
    const id = await start({ ...ENDLESS, limits: { work: 1e9 } });
    const refused = await postJob(PAPER_EXAMPLE);
    expect([refused.status, refused.headers.get("Retry-After")]).toEqual([429, "10"]);
    expect((await client.cancelJob(id)).result.stats.workLimit).toBe(5e5);
    expect((await postJob(PAPER_EXAMPLE)).status).toBe(202);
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
    const { post, send } = await startApiForTest(options);
    const headers = { Authorization: "Bearer a" };
    const problem = { ...PAPER_EXAMPLE, limits: { work: 0 } };
    const cutOff = (await post("/v1/solve", problem, headers)).json;
    expect([cutOff.limit, "hint" in cutOff]).toEqual(["work", status !== 403]);
    expect((await post("/v1/jobs", problem, headers)).status).toBe(status);
    const look = await send(`/v1/jobs/${crypto.randomUUID()}`);
    expect(look.status).toBe(status === 403 ? 403 : 401);
  });
});

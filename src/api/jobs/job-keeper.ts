// A job's problem and progress. The record changes only in whole steps, and is read again after
// every `await`, so a call that dies or is repeated can neither lose a part nor count one twice.

import { DurableObject } from "cloudflare:workers";
import type { Job, JobState } from "../../client/job.ts";
import {
  type Frontier,
  merge,
  type PartOutcome,
  planRound,
  withNamesAndLimit,
} from "../../core/host.ts";
import { BifreError } from "../../core/index.ts";
import { keyOf, putInKv } from "../cache/kv.ts";
import { ApiError } from "../errors.ts";
import { settingsOf } from "../settings.ts";
import { gateOf, type JobsEnv } from "./bindings.ts";
import { forgetPrepared, type PreparedJob, prepareJob } from "./prepared.ts";
import { type JobRecord, JobStorage } from "./record.ts";
import { runParts } from "./run-parts.ts";

/** How often a running job checks that its Workflow is still calling. */
const WATCH_MS = 30_000;
const STALLS_TO_RESTART = 2;
const STALLS_TO_GIVE_UP = 20;

export type Order = Pick<JobRecord, "limits" | "shareable"> & Pick<Job, "id" | "result">;

const ignore = (): void => undefined;

export class JobKeeper extends DurableObject<JobsEnv> {
  private readonly storage = new JobStorage(this.ctx.storage.kv);
  private roundUnderWay: Promise<boolean> | null = null;

  /** With no problem, the order's result is proven already. */
  async open({ id, result, limits, shareable }: Order, problem: string | null): Promise<void> {
    const createdAt = new Date().toISOString();
    const job: Job = {
      id,
      state: "running",
      result,
      rounds: 0,
      openParts: 1,
      error: null,
      createdAt,
      expiresAt: null,
    };
    this.storage.record = { version: 1, job, limits, shareable, search: null, stalls: 0 };
    if (problem === null) return this.end("done", { openParts: 0 });
    this.storage.problem = problem;
    await this.ctx.storage.setAlarm(Date.now() + WATCH_MS);
    // If this fails, the alarm tries again.
    await this.env.JOB_WORKFLOW.create({ id }).catch(ignore);
  }

  /** The job as JSON, unless there is none or it has expired. */
  read(): string | null {
    const job = this.unexpired;
    return job && JSON.stringify(job);
  }

  /** Runs one round, and says whether another is needed. */
  advance(): Promise<boolean> {
    this.roundUnderWay ??= this.runRound()
      .catch(async (error) => {
        // These would come again on every retry.
        if (!(error instanceof BifreError || error instanceof ApiError)) throw error;
        await this.end("failed", { error: { code: error.code, message: error.message } });
        return false;
      })
      .finally(() => {
        this.roundUnderWay = null;
      });
    return this.roundUnderWay;
  }

  async cancel(): Promise<void> {
    const job = this.running?.job;
    if (!job) return;
    const { id, result } = job;
    await this.end("cancelled", { result: { ...result, limit: result.limit && "interrupted" } });
    // An instance that this misses ends by itself at its next step.
    await this.env.JOB_WORKFLOW.get(id)
      .then((instance) => instance.terminate())
      .catch(ignore);
  }

  stop(): Promise<void> {
    return this.end("done");
  }

  giveUp(message = "A round failed again and again. The fault is ours."): Promise<void> {
    return this.end("failed", { error: { code: "internal", message } });
  }

  /** Deletes a job that has ended, and looks after one that has not. */
  override async alarm(): Promise<void> {
    const record = this.running;
    if (!record) {
      const expiresAt = this.unexpired?.expiresAt;
      if (expiresAt) return this.ctx.storage.setAlarm(Date.parse(expiresAt));
      await this.ctx.storage.deleteAlarm();
      return this.ctx.storage.deleteAll();
    }
    const { id } = record.job;
    const stalls = this.roundUnderWay ? 0 : record.stalls + 1;
    if (stalls >= STALLS_TO_GIVE_UP) return this.giveUp("The job's Workflow could not be run.");
    this.storage.record = { ...record, stalls };
    await this.ctx.storage.setAlarm(Date.now() + WATCH_MS);
    await gateOf(this.env).enter(id);
    if (!this.running) return gateOf(this.env).leave(id);
    if (stalls < STALLS_TO_RESTART) return;
    // A local Workflow does not outlive its process.
    await this.env.JOB_WORKFLOW.get(id)
      .then(async (instance) => {
        if ((await instance.status()).status !== "queued") await instance.restart();
      })
      .catch(() => this.env.JOB_WORKFLOW.create({ id }))
      .catch(ignore);
  }

  private get unexpired(): Job | null {
    const job = this.storage.record?.job;
    if (!job || (job.expiresAt !== null && Date.parse(job.expiresAt) <= Date.now())) return null;
    return job;
  }

  private get running(): JobRecord | null {
    const { record } = this.storage;
    return record?.job.state === "running" ? record : null;
  }

  private async runRound(): Promise<boolean> {
    const record = this.running;
    if (!record) return false;
    const { job, limits, search } = record;
    const prepared = await prepareJob(record, this.storage, this.env);
    if (!search) return this.checkpoint(prepared, prepared.start, 0);
    if (search.blocksHash !== prepared.blocksHash) {
      await this.giveUp("A new version of the solver was deployed. Post the problem again.");
      return false;
    }

    const { pace } = settingsOf(this.env).jobs;
    const workLeft = (limits.work ?? Infinity) - search.frontier.work;
    const runs = await runParts(this.env, {
      jobId: job.id,
      blocks: prepared.blocks,
      assignments: planRound(search.frontier, pace, workLeft),
      isWanted: () => this.running !== null,
    });
    const outcomes = runs.flatMap((run): PartOutcome[] =>
      run.status === "fulfilled" ? [run.value] : [],
    );
    const frontier = merge(search.frontier, outcomes, pace.width);
    const goesOn = await this.checkpoint(prepared, frontier, outcomes.length > 0 ? 1 : 0);
    // Parts that failed are still open, for the next round. If most did, the Workflow backs off.
    const failure = runs.find((run) => run.status === "rejected");
    if (goesOn && failure && 2 * outcomes.length < runs.length) throw failure.reason;
    return goesOn;
  }

  private async checkpoint(
    prepared: PreparedJob,
    frontier: Frontier,
    rounds: number,
  ): Promise<boolean> {
    const before = this.running;
    if (!before) return false;
    const shared = { id: before.job.result.id, ...prepared.resultAt(frontier) };
    // Before the job shows as done, which is when callers turn to the cache.
    if (shared.limit === null && before.shareable)
      await putInKv(this.env, keyOf("solve", shared.id), JSON.stringify(shared));
    const record = this.running;
    if (!record) return false;
    const job: Job = {
      ...record.job,
      result: withNamesAndLimit(shared, prepared.instance),
      rounds: record.job.rounds + rounds,
      openParts: frontier.open.length,
    };
    const search = { blocksHash: prepared.blocksHash, frontier };
    this.storage.record = { ...record, job, search, stalls: 0 };
    const hasWorkLeft = frontier.work < (record.limits.work ?? Infinity);
    if (shared.limit === "work" && frontier.open.length > 0 && hasWorkLeft) return true;
    await this.end("done");
    return false;
  }

  /** Keeps the result, and drops the problem. */
  private async end(state: JobState, changes: Partial<Job> = {}): Promise<void> {
    const record = this.running;
    if (!record) return;
    const expires = Date.now() + 1000 * settingsOf(this.env).jobs.keepSeconds;
    const job = { ...record.job, ...changes, state, expiresAt: new Date(expires).toISOString() };
    this.storage.record = { ...record, job, search: null };
    this.storage.problem = "";
    forgetPrepared(job.id);
    await this.ctx.storage.setAlarm(expires);
    // A place that is not given back lapses.
    await gateOf(this.env).leave(job.id).catch(ignore);
  }
}

// A job's problem and progress. The record changes only in whole steps, and is read again after
// every `await`, so a call that dies or is repeated can neither lose a part nor count one twice.

import { DurableObject } from "cloudflare:workers";
import type { Job, JobState } from "../../client/job.ts";
import { merge, type PartOutcome, planRound } from "../../core/host.ts";
import { BifreError } from "../../core/index.ts";
import { keyOf, putInKv } from "../cache/kv.ts";
import { ApiError } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";
import { gateOf, type JobsEnv } from "./bindings.ts";
import { forgetPrepared, Preparation, type Standing } from "./prepared.ts";
import { type JobRecord, JobStorage } from "./record.ts";
import { MOST_ATTEMPTS } from "./retries.ts";
import { runParts } from "./run-parts.ts";
import { diagnose, statusOf, WATCH_MS } from "./watch.ts";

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
    const id = this.running?.job.id;
    if (!id) return;
    await this.interrupt();
    // An instance that this misses ends by itself at its next step.
    await this.env.JOB_WORKFLOW.get(id)
      .then((instance) => instance.terminate())
      .catch(ignore);
  }

  stop(): Promise<void> {
    return this.end("done");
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
    if (this.isSwitchedOff) return this.cancel();
    const { id } = record.job;
    await this.ctx.storage.setAlarm(Date.now() + WATCH_MS);
    await gateOf(this.env).enter(id);
    if (!this.running) return gateOf(this.env).leave(id);
    await this.watchWorkflow(id);
  }

  private async watchWorkflow(id: string): Promise<void> {
    const workflow = this.env.JOB_WORKFLOW;
    const status = await statusOf(workflow, id);
    const record = this.running;
    if (!record) return;
    const { stalls, remedy } = diagnose(status, record, this.roundUnderWay !== null);
    if (stalls !== record.stalls) this.storage.record = { ...record, stalls };
    if (remedy === "cancel") await this.interrupt();
    if (remedy === "give up") await this.giveUp("The job's Workflow could not be run.");
    if (remedy === "create") await workflow.create({ id }).catch(ignore);
    if (remedy === "restart")
      await workflow
        .get(id)
        .then((instance) => instance.restart())
        .catch(ignore);
  }

  private get isSwitchedOff(): boolean {
    return settingsOf(this.env).jobs.mode === "off";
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
    if (this.isSwitchedOff) await this.interrupt();
    if ((this.running?.attempts ?? 0) >= MOST_ATTEMPTS)
      await this.giveUp("A round failed again and again. The fault is ours.");
    const record = this.running;
    if (!record) return false;
    const { job, limits, search, attempts = 0 } = record;
    // Counted first, since an attempt can take this object down with it.
    this.storage.record = { ...record, attempts: attempts + 1, stalls: 0 };
    const prepared = new Preparation(record, this.storage, this.env);
    if (!search) return this.checkpoint(await prepared.standingAt(null), 0, 0);
    const { models, blocksHash } = await prepared.blocks();
    if (search.blocksHash !== blocksHash) {
      await this.giveUp("A new version of the solver was deployed. Post the problem again.");
      return false;
    }

    const { pace } = settingsOf(this.env).jobs;
    const workLeft = (limits.work ?? Infinity) - search.frontier.work;
    const runs = await runParts(this.env, {
      jobId: job.id,
      models,
      assignments: planRound(search.frontier, pace, workLeft),
      isWanted: () => this.running !== null,
    });
    // Its problem is gone, and could not be prepared again.
    if (!this.running) return false;
    const outcomes = runs.flatMap((run): PartOutcome[] =>
      run.status === "fulfilled" ? [run.value] : [],
    );
    // Parts that failed are still open, for the next round. If most did, the Workflow backs off.
    const failure =
      2 * outcomes.length < runs.length && runs.find((run) => run.status === "rejected");
    const standing = await prepared.standingAt(merge(search.frontier, outcomes, pace.width));
    const rounds = outcomes.length > 0 ? 1 : 0;
    const goesOn = await this.checkpoint(standing, rounds, failure ? attempts + 1 : 0);
    if (goesOn && failure) throw failure.reason;
    return goesOn;
  }

  private async checkpoint(
    { search, shared, result }: Standing,
    rounds: number,
    attempts: number,
  ): Promise<boolean> {
    const before = this.running;
    if (!before) return false;
    // Before the job shows as done, which is when callers turn to the cache.
    if (shared.limit === null && before.shareable)
      await putInKv(this.env, keyOf("solve", shared.id), JSON.stringify(shared));
    const record = this.running;
    if (!record) return false;
    const { frontier } = search;
    const job: Job = {
      ...record.job,
      result,
      rounds: record.job.rounds + rounds,
      openParts: frontier.open.length,
    };
    this.storage.record = { ...record, job, search, stalls: 0, attempts };
    const hasWorkLeft = frontier.work < (record.limits.work ?? Infinity);
    if (shared.limit === "work" && frontier.open.length > 0 && hasWorkLeft) return true;
    await this.end("done");
    return false;
  }

  private async interrupt(): Promise<void> {
    const result = this.running?.job.result;
    if (result)
      await this.end("cancelled", { result: { ...result, limit: result.limit && "interrupted" } });
  }

  private giveUp(message: string): Promise<void> {
    return this.end("failed", { error: { code: "internal", message } });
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

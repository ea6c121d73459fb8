// The Durable Object that holds one job: a solve that needs more CPU than one request has.
//
// The search is split into parts, which are subproblems with bounds on some variables. The frontier
// is the parts that are still open, with the best solution so far. The job's Workflow calls
// `advance` once for each round, which runs some open parts in PartRunners and stores the new
// frontier.
//
// The record is always written whole, and is read again after every `await`. So a call that dies or
// is repeated can neither lose a part nor count one twice.

import { DurableObject } from "cloudflare:workers";
import type { Job, JobState } from "../../client/job.ts";
import { merge, type PartOutcome, planRound } from "../../core/host.ts";
import { BifreError } from "../../core/index.ts";
import { keyOf, putInKv } from "../cache/kv.ts";
import { ApiError } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";
import { gateOf, type JobsEnv } from "./bindings.ts";
import { forgetPrepared, type JobProgress, PreparedProblem } from "./prepared.ts";
import { type JobRecord, JobStorage } from "./record.ts";
import { MOST_ATTEMPTS } from "./retries.ts";
import { runParts } from "./run-parts.ts";
import { diagnose, statusOf, WATCHDOG_MS } from "./watchdog.ts";

export type NewJob = Pick<JobRecord, "limits" | "shareable"> & Pick<Job, "id" | "result">;

const ignore = (): void => undefined;

export class JobKeeper extends DurableObject<JobsEnv> {
  private readonly storage = new JobStorage(this.ctx.storage.kv);
  private roundUnderWay: Promise<boolean> | null = null;

  /**
   * Starts the job. `problem` is JSON, or `null` if `result` is already proven and the job is done.
   */
  async open({ id, result, limits, shareable }: NewJob, problem: string | null): Promise<void> {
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
    await this.ctx.storage.setAlarm(Date.now() + WATCHDOG_MS);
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
        // These errors come from the problem itself, so a retry would not help.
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
    // If this fails, the Workflow ends by itself when it next calls `advance`.
    await this.tellWorkflow(id, "terminate");
  }

  /**
   * Ends the job with its best result so far. The Workflow calls this when it has no rounds left.
   */
  stop(): Promise<void> {
    return this.end("done");
  }

  /**
   * Deletes a job that has expired. For a running one, renews its lease and checks on its Workflow.
   */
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
    await this.ctx.storage.setAlarm(Date.now() + WATCHDOG_MS);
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
    if (remedy === "restart") await this.tellWorkflow(id, "restart");
  }

  private tellWorkflow(id: string, action: "restart" | "terminate"): Promise<void> {
    return this.env.JOB_WORKFLOW.get(id)
      .then((workflow) => workflow[action]())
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
    // The attempt is counted first, since it may crash this object.
    this.storage.record = { ...record, attempts: attempts + 1, stalls: 0 };
    const prepared = new PreparedProblem(record, this.storage, this.env);
    // The first call only prepares the problem, and stores the frontier at the start.
    if (!search) return this.checkpoint(await prepared.progressAt(null), 0, 0);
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
    // A job that has ended meanwhile has dropped its problem, which `progressAt` would need.
    if (!this.running) return false;
    const outcomes = runs.flatMap((run): PartOutcome[] =>
      run.status === "fulfilled" ? [run.value] : [],
    );
    // Parts that failed stay open. If most failed, the round throws, so that the Workflow backs
    // off.
    const failure =
      2 * outcomes.length < runs.length && runs.find((run) => run.status === "rejected");
    const progress = await prepared.progressAt(merge(search.frontier, outcomes, pace.width));
    const rounds = outcomes.length > 0 ? 1 : 0;
    const goesOn = await this.checkpoint(progress, rounds, failure ? attempts + 1 : 0);
    if (goesOn && failure) throw failure.reason;
    return goesOn;
  }

  /**
   * Stores the progress, and says whether another round is needed. `rounds` is added to the count.
   */
  private async checkpoint(
    { search, shared, result }: JobProgress,
    rounds: number,
    attempts: number,
  ): Promise<boolean> {
    const before = this.running;
    if (!before) return false;
    // A proof is cached before the job shows as done, since callers may then look it up at once.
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
    // If this fails, the lease expires by itself.
    await gateOf(this.env).leave(job.id).catch(ignore);
  }
}

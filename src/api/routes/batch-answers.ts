// Answers a batch's cases within one limit on work. The cases that are still open get equal shares of
// what is left, round after round, so that a case's place in the list makes no difference.
import { type AnswerTo, Budget, type QuestionName, questionOf } from "../../core/host.ts";
import { BifreError } from "../../core/index.ts";
import { checkByProblem } from "../cache/older-answers.ts";
import { MAX_WAIT_FACTOR, Store } from "../cache/store.ts";
import { attempt, memoryLimitOf } from "../guards/computation.ts";
import { reserveForAnswer } from "../guards/memory.ts";
import { countRequest } from "../guards/rate-limits.ts";
import type { WorkMeter } from "../guards/work-meter.ts";
import { type Batch, isRefusal, orRefusal, type Refused } from "../requests/batch.ts";
import type { PickFields } from "../requests/fields.ts";
import type { AppContext } from "../runtime/context.ts";
import { errorDocument, overLimit } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";
import { asReply } from "./reply.ts";
import { type Subject, subjectOf } from "./subject.ts";

export const MOST_REPLY_BYTES = 8_000_000;

/** An answer is parsed or written whole, whatever `fields` picks. These bound and price that. */
const MOST_HANDLED_BYTES = 5 * MOST_REPLY_BYTES;
const BYTES_PER_UNIT = 50_000;

/** Cloudflare allows a request 1,000 calls to KV, and the batch's writes need most of them. */
const MOST_READS = 200;

/** A case is begun again only if its share has grown by this factor. */
const LEAST_GROWTH = 1.25;

interface OpenCase {
  readonly at: number;
  readonly subject: Subject;
  /** The most work that has proved too little, or −1. */
  tried: number;
}

const limitOf = ({ subject }: OpenCase): number => subject.instance.limits.work ?? Infinity;

/**
 * The share of the first round, which is to finish the easy cases. What a harder case spends in it is
 * lost, so it is a small part of an even share, unless that is small itself.
 */
const firstShare = (even: number, quickWork: number): number =>
  Math.min(quickWork / 2, even <= 8 ? even : Math.max(1, even / 16));

export class BatchAnswers {
  /** The JSON of each case's answer so far. */
  readonly texts: string[] = [];
  hits = 0;
  private readonly c: AppContext;
  private readonly name: QuestionName;
  private readonly meter: WorkMeter;
  private readonly pick: PickFields;
  private readonly store: Store;
  private readonly open = new Set<OpenCase>();
  private workLeft: number;
  private length = 0;
  private handled = 0;
  private isFull = false;

  constructor(c: AppContext, name: QuestionName, meter: WorkMeter, pick: PickFields) {
    this.c = c;
    this.name = name;
    this.meter = meter;
    this.pick = pick;
    this.store = new Store(c, { isBatch: true });
    this.workLeft = meter.limit;
  }

  async answer(cases: Batch["cases"]): Promise<void> {
    for (const [at, asked] of cases.entries()) {
      if (isRefusal(asked)) this.refuse(at, asked);
      else this.open.add({ at, subject: await subjectOf(this.c, this.name, asked), tried: -1 });
    }
    for (const open of this.open) await this.takeStored(open, this.inMemory(open));
    const { quickWork } = settingsOf(this.c.env).cache;
    if (quickWork > 0)
      await this.round(firstShare(this.workLeft / this.open.size, quickWork), true);
    await this.takeFromKv();
    while (await this.round(Math.max(0, this.workLeft) / this.open.size, false));
    this.store.writeBatch();
  }

  private inMemory({ subject: { key } }: OpenCase): string | undefined {
    return key ? this.store.fromMemory(key)?.json : undefined;
  }

  private async takeFromKv(): Promise<void> {
    const { c, name, store } = this;
    const sought = [...this.open]
      .filter(({ subject: { key } }) => key && store.belongsInKv(key))
      .slice(0, MOST_READS);
    await countRequest(c, sought.length);
    const { waitMs } = settingsOf(c.env).cache;
    const mostMs = Math.min(waitMs + Math.max(0, this.workLeft), MAX_WAIT_FACTOR * waitMs);
    await Promise.all(
      sought.map(async (open) => {
        const { key, instance } = open.subject;
        const stored = await store.fromKv(
          [key as string],
          mostMs,
          checkByProblem(c, name, instance),
        );
        await this.takeStored(open, stored?.json);
      }),
    );
  }

  private async takeStored(open: OpenCase, json: string | undefined): Promise<boolean> {
    if (!json) return false;
    await this.meter.allow(json.length / BYTES_PER_UNIT);
    if (this.closeIfFull(open)) return true;
    this.hits++;
    this.open.delete(open);
    this.give(open, JSON.parse(json), json.length);
    return true;
  }

  /** A case that has an answer from an earlier round keeps it. */
  private closeIfFull(open: OpenCase): boolean {
    if (!this.isFull) return false;
    this.open.delete(open);
    this.texts[open.at] ??= this.errorText(replyIsFull());
    return true;
  }

  /** Tries each open case with this much work, and says whether any was worth trying. */
  private async round(share: number, isQuick: boolean): Promise<boolean> {
    let hasProgressed = false;
    // Cases whose own limits are under the share go first, and what they leave is shared out anew.
    const modest = isQuick ? [] : [...this.open].filter((open) => limitOf(open) < share);
    for (const open of modest.length > 0 ? modest : this.open) {
      const ownLimit = limitOf(open);
      const work = Math.min(share, ownLimit);
      if (work <= LEAST_GROWTH * open.tried && work < ownLimit) continue;
      hasProgressed = true;
      // An earlier case may have been the same problem.
      if ((await this.takeStored(open, this.inMemory(open))) || this.closeIfFull(open)) continue;
      await this.meter.allow(work);
      open.tried = work;
      const isSettled = this.tryWithin(open, work, isQuick);
      if (isSettled || work === ownLimit) this.open.delete(open);
    }
    return hasProgressed;
  }

  /** Gives `true` if more work would not change the answer. */
  private tryWithin(open: OpenCase, work: number, isQuick: boolean): boolean {
    const { c } = this;
    const { id, key, instance, options } = open.subject;
    const budget = new Budget(work, memoryLimitOf(c.env));
    const question = questionOf(this.name);
    const computed = orRefusal(() => attempt(c, question, instance, options, budget));
    this.workLeft -= budget.work;
    this.meter.spent += budget.work;
    if (isRefusal(computed)) {
      const needsMore = computed.code === "out-of-work";
      this.refuse(open.at, needsMore ? shareIsTooSmall(work) : computed);
      return !needsMore;
    }
    const { answer, isFinal, hadEnoughWork } = computed;
    // It is stored with the batch's limit in its `workLimit`, and not with its share.
    const json = JSON.stringify({ id, ...(question.personalise?.(answer, instance) ?? answer) });
    this.give(open, answer, json.length);
    // An answer that its share cut short would serve no later request.
    if (key && isFinal) void this.store.save(key, json, { isQuick, hadEnoughWork });
    return hadEnoughWork || isFinal;
  }

  private give(
    { at, subject }: OpenCase,
    shared: AnswerTo<QuestionName>,
    wholeLength: number,
  ): void {
    this.handled += wholeLength;
    this.meter.spent += wholeLength / BYTES_PER_UNIT;
    this.isFull ||= this.handled > MOST_HANDLED_BYTES;
    this.setText(
      at,
      JSON.stringify(asReply(this.c, this.name, subject.personalise(shared), this.pick)),
    );
  }

  private refuse(at: number, error: Refused): void {
    this.setText(at, this.errorText(error));
  }

  private errorText(error: Refused): string {
    return JSON.stringify({ error: errorDocument(error, this.c.get("log").requestId) });
  }

  private setText(at: number, text: string): void {
    const length = this.length + text.length - (this.texts[at]?.length ?? 0);
    if (length > MOST_REPLY_BYTES) {
      this.isFull = true;
      this.texts[at] ??= this.errorText(replyIsFull());
      return;
    }
    this.length = length;
    this.texts[at] = text;
    reserveForAnswer(this.c, this.length);
  }
}

const replyIsFull = (): Refused =>
  overLimit("The reply is full, so this case needs another batch.", "batch.maxReplyBytes");

function shareIsTooSmall(work: number): Refused {
  const message = `limits.work: found a share of ${Number(work.toPrecision(3))} for this case, expected enough work to answer it.`;
  return new BifreError("out-of-work", [{ path: "limits.work", message }]);
}

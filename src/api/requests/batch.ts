// Reads a batch: a problem, and a list of changes to it. A fault in a case is that case's answer, and
// only what is wrong with the batch as a whole is thrown.
import {
  callOf,
  Faults,
  invalid,
  isRecord,
  matchWord,
  mismatch,
  type QuestionName,
  questionNames,
  questionOf,
  readFields,
  readingOnce,
  readLimits,
  TICKS_PER_UNIT,
  termCount,
} from "../../core/host.ts";
import { BifreError, type Fault } from "../../core/index.ts";
import { countRequest, LIGHT_WORK } from "../guards/rate-limits.ts";
import type { WorkMeter } from "../guards/work-meter.ts";
import type { AppContext } from "../runtime/context.ts";
import { ApiError, overLimit } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";
import { BATCH_KEYS, type BatchBody, batchSchema } from "../schemas/batch.ts";
import { faultsIn, LENIENT } from "../schemas/lenient.ts";
import { readJson } from "./body.ts";
import { type Asked, formOf, keysOf, MOST_ENTRIES, readWithinLimits } from "./request.ts";

export type Refused = ApiError | BifreError;

export const isRefusal = (value: unknown): value is Refused =>
  value instanceof ApiError || value instanceof BifreError;

export interface Batch {
  readonly name: QuestionName;
  readonly cases: readonly (Asked | Refused)[];
}

const SCHEMA = batchSchema(LENIENT);

/** This many cases take about the CPU time of one request, and count as one at the rate limit. */
const CASES_PER_REQUEST = 10;

/** The most units of work that proving a t-norm's generators can take. */
const GENERATOR_WORK = 10;

const lengthOf = (list: unknown): number => (Array.isArray(list) ? list.length : 0);

/** The items of the lists that are read anew for each case, which are all but a shared matrix's cells. */
function itemsIn({ names, rightSides, ...fields }: Record<string, unknown>): number {
  const lists = [...Object.values(fields), ...(isRecord(names) ? Object.values(names) : [])];
  const cells = Array.isArray(rightSides) ? rightSides.length * lengthOf(rightSides[0]) : 0;
  return lists.reduce((sum: number, list) => sum + lengthOf(list), cells);
}

/** The work of reading a case and of hashing it for its id, which no limit cuts short. */
function readingWork(
  read: Asked | Refused,
  shared: Record<string, unknown>,
  change: Record<string, unknown>,
): number {
  const fields = { ...shared, ...change };
  let ticks = 20_000 + 40 * itemsIn(fields);
  if (isRefusal(read)) {
    // What its formulas took is not known, so it is taken to be the most that they could.
    if (fields.objective) ticks += 5000 * lengthOf(fields.c);
    const hasGenerator = /formula|generator/i.test(JSON.stringify(change.tnorm ?? null));
    return ticks / TICKS_PER_UNIT + (hasGenerator ? GENERATOR_WORK : 0);
  }
  const { system } = read.instance;
  ticks +=
    20 * termCount(system) +
    system.goal.readingTicks +
    (change.tnorm ? (system.tnorm.readingTicks ?? 0) : 0);
  return ticks / TICKS_PER_UNIT;
}

/** The same measure as bounds the columns of `solve-matrix`: what a case and its answer hold. */
const entriesOf = ({ instance: { system, rightSides } }: Asked): number =>
  (rightSides?.length ?? 1) * (system.rows + system.columns + 100);

const OPTION = /^(max|cursor|count|optimal|approximate)$/;

/** The faults, with their paths in the batch. */
const inProblem = (faults: readonly Fault[]): BifreError =>
  new BifreError(
    "invalid-problem",
    faults.map(({ path, message }) => ({
      path: `${OPTION.test(path) ? "options" : "problem"}.${path}`,
      message,
    })),
  );

/** Sets the meter's limit, and counts the reading on it. */
export async function readBatch(c: AppContext, meter: WorkMeter): Promise<Batch> {
  const { maxCases, maxSize, work } = settingsOf(c.env);
  const { question, problem, cases, options } = readOutline(await readJson(c, maxCases));
  if (cases.length > maxCases)
    throw overLimit(
      `cases: found ${cases.length}, expected at most ${maxCases}.`,
      "batch.maxCases",
      "cases",
    );
  await countRequest(c, Math.ceil(cases.length / CASES_PER_REQUEST) - 1);

  const name = matchWord(question ?? "solve", questionNames()) as QuestionName;
  const { query = {}, takesX } = callOf(name);
  const [form, once] = [formOf(name), readingOnce()];
  const shared = readFields(problem, keysOf(form), "problem");
  const given = readOptions(options ?? {}, [...Object.keys(query), ...(takesX ? ["x"] : [])], name);
  const faults = new Faults();
  const limits = faults.gather((own) => readLimits(shared.limits ?? {}, own));
  if (!limits) throw inProblem(faults.error().errors);
  meter.limit = Math.min(limits.work ?? work.default, work.max);

  function readCase(change: object): Asked {
    const {
      x = given.x,
      cursor = given.cursor,
      ...fields
    }: Record<string, unknown> = { ...shared, ...change };
    const read = readWithinLimits(c, fields, form, once);
    if (read instanceof BifreError) throw read;
    const allowed = Math.min(read.limits.work ?? Infinity, meter.limit);
    const instance = { ...read, limits: { ...read.limits, work: allowed } };
    return {
      instance,
      options: questionOf(name).readOptions?.(
        { ...given, x, cursor: cursor || undefined },
        instance,
        MOST_ENTRIES,
      ),
    };
  }

  const read: (Asked | Refused)[] = [];
  const replaced = new Set<string>();
  let entries = 0;
  for (const [at, written] of cases.entries()) {
    let change: Record<string, unknown> = {};
    const one = orRefusal(() => {
      if (!isRecord(written))
        throw invalid(
          mismatch(`cases[${at}]`, written, "an object of fields that replace the problem's"),
        );
      change = readFields(written, keysOf(form), "");
      return readCase(change);
    });
    read.push(one);
    for (const key of Object.keys(change)) replaced.add(key);
    entries += isRefusal(one) ? 0 : entriesOf(one);
    meter.spent += readingWork(one, shared, change);
    const limit =
      entries > maxSize.cells
        ? "maxSize.cells"
        : meter.spent > Math.max(LIGHT_WORK, work.max / 2) && "work.max";
    if (limit)
      throw overLimit(
        `cases: found ${cases.length}, expected at most ${at} of this size.`,
        limit,
        "cases",
      );
    await meter.allow(0);
  }
  if (read.every(isRefusal))
    refuseSharedFaults(
      orRefusal(() => readCase({})),
      read,
      replaced,
    );
  return { name, cases: read };
}

function readOutline(body: unknown): BatchBody {
  if (!isRecord(body))
    throw invalid({
      ...mismatch("The batch", body, `an object with ${BATCH_KEYS.join(", ")}`),
      path: "",
    });
  const faults = faultsIn(SCHEMA, body);
  if (faults.length > 0) throw new BifreError("invalid-problem", faults);
  return readFields(body, BATCH_KEYS, "") as BatchBody;
}

function readOptions(
  options: object,
  keys: readonly string[],
  name: QuestionName,
): Record<string, unknown> {
  if (keys.length > 0) return readFields(options, keys, "options");
  const [key] = Object.keys(options);
  if (key !== undefined)
    throw invalid(mismatch("options", key, `none, since ${name} takes no options`));
  return {};
}

export function orRefusal<Value>(read: () => Value): Value | Refused {
  try {
    return read();
  } catch (error) {
    if (isRefusal(error)) return error;
    throw error;
  }
}

/** A fault that the problem has by itself, in a field that no case replaces, is the batch's. */
function refuseSharedFaults(
  alone: Asked | Refused,
  cases: readonly Refused[],
  replaced: ReadonlySet<string>,
): void {
  if (!isRefusal(alone) || cases.length === 0) return;
  const common = alone.errors.filter(
    ({ path }) =>
      !replaced.has(path.split(/[.[]/)[0]) &&
      cases.every(({ errors }) => errors.some((fault) => fault.path === path)),
  );
  if (common.length > 0) throw alone.code === "invalid-problem" ? inProblem(common) : alone;
}

// Makes cases by varying one number of a problem: "parameter=1..5:9", or "c[Battery]=1,2,4".
import {
  describeValue,
  FAMILIES,
  FAMILY_NAMES,
  invalid,
  isRecord,
  matchWord,
  readFields,
  unknownWord,
} from "../../../core/host.ts";
import type { Problem } from "../../../core/index.ts";
import { CellError, numberOf } from "../cells/cell-values.ts";
import type { Case } from "./case.ts";

export interface Sweep {
  /** What varies, with its variable or equation named as the answers name it. */
  readonly name: string;
  readonly count: number;
  valueAt(step: number): number;
  /** The fields that give a problem this value. */
  change(problem: Problem, value: number): Partial<Problem>;
}

const FLAG = "--vary";

const refuse = (found: string, expected: string): Error =>
  invalid({ path: FLAG, message: `${FLAG}: found ${found}, expected ${expected}.` });

function readValue(text: string): number {
  try {
    const value = numberOf(text.trim(), { mark: "." });
    if (Number.isFinite(value)) return value;
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
  }
  throw refuse(describeValue(text), "a number");
}

/** `count` values from `from` to `to`, each the short decimal that it stands for. */
export const evenSteps = (
  from: number,
  to: number,
  count: number,
): Pick<Sweep, "count" | "valueAt"> => {
  const scale = 10 ** (12 - Math.ceil(Math.log10(Math.max(Math.abs(from), Math.abs(to), 1e-290))));
  const between = (step: number): number => from + (step * (to - from)) / (count - 1);
  return {
    count,
    valueAt: (step) =>
      step === 0
        ? from
        : step === count - 1
          ? to
          : Number((Math.round(between(step) * scale) / scale).toPrecision(13)) + 0,
  };
};

function readValues(text: string): Pick<Sweep, "count" | "valueAt"> {
  if (!text.includes("..")) {
    const values = text.split(",").map(readValue);
    return { count: values.length, valueAt: (step) => values[step] };
  }
  const [, from, to, steps] = /^(.+?)\.\.(.+):\s*(\d+)\s*$/.exec(text) ?? [];
  if (!(Number(steps) >= 2))
    throw refuse(
      describeValue(text),
      "FROM..TO:STEPS, where STEPS is how many values, and at least 2",
    );
  return evenSteps(readValue(from), readValue(to), Number(steps));
}

/** An item by its name, or by its number from 1, as the answers show it. */
function indexOf(
  given: string,
  count: number,
  names: readonly string[] | undefined,
  each: string,
): number {
  const named = names?.length ? matchWord(given, names) : undefined;
  if (named !== undefined && names) {
    if (names.indexOf(named) === names.lastIndexOf(named)) return names.indexOf(named);
    throw refuse(`two ${each}s called ${describeValue(named)}`, "the number of one");
  }
  const number = Number(new RegExp(`^${each === "variable" ? "x?" : ""}(\\d+)$`).exec(given)?.[1]);
  if (number >= 1 && number <= count) return number - 1;
  if (Number.isNaN(number) && names?.length)
    throw invalid(unknownWord(FLAG, given, names.slice(0, 200)));
  throw refuse(
    describeValue(given),
    `the number of a${each === "equation" ? "n" : ""} ${each}, from 1 to ${count}`,
  );
}

function familyOf({ tnorm }: Problem): string {
  const given = isRecord(tnorm)
    ? readFields(tnorm, ["family", "parameter", "formula", "pieces"], "tnorm").family
    : tnorm;
  const family = typeof given === "string" && matchWord(given, FAMILY_NAMES);
  if (family && FAMILIES[family].range) return family;
  throw refuse(
    `the t-norm ${describeValue(given)}`,
    "one that has a parameter, such as --tnorm yager",
  );
}

/** What `what` names in a problem of so many variables. */
export function variedIn(
  what: string,
  problem: Problem,
  columns: number,
): Pick<Sweep, "name" | "change"> {
  const { names, b } = problem;
  const word = matchWord(what, ["parameter", "margin"]);
  if (word === "margin") return { name: word, change: (_, margin) => ({ margin }) };
  if (word) {
    const family = familyOf(problem);
    return { name: word, change: (_, parameter) => ({ tnorm: { family, parameter } }) };
  }
  const [, list, item] = /^([bc])\[(.+)\]$/s.exec(what) ?? [];
  if (list === "c") {
    const j = indexOf(item, columns, names?.variables, "variable");
    return {
      name: `c[${names?.variables?.[j] || `x${j + 1}`}]`,
      change: ({ c = Array(columns).fill(0) }, cost) => ({ c: c.with(j, cost) }),
    };
  }
  if (!list) throw refuse(describeValue(what), "parameter, margin, c[VARIABLE] or b[EQUATION]");
  if (!Array.isArray(b)) throw refuse("a problem with no b", "one whose right side can vary");
  const i = indexOf(item, b.length, names?.equations, "equation");
  if (Array.isArray(b[i]))
    throw refuse(`an interval as ${what}`, "a right side that is one number");
  return {
    name: `b[${names?.equations?.[i] || i + 1}]`,
    change: (now, side) => ({ b: now.b.with(i, side) }),
  };
}

export function readSweep(text: string, problem: Problem, columns: number): Sweep {
  const [, what, values] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (!what)
    throw refuse(
      describeValue(text),
      "NAME=FROM..TO:STEPS or NAME=V1,V2, such as margin=0..0.1:11",
    );
  return { ...variedIn(what.trim(), problem, columns), ...readValues(values) };
}

/** A case for each combination of the sweeps' values. The last sweep's change quickest. */
export function* sweepCases(
  sweeps: readonly Sweep[],
  problem: Problem,
  before: readonly number[] = [],
): Generator<Case> {
  const sweep = sweeps[before.length];
  if (sweep) {
    for (let step = 0; step < sweep.count; step++)
      yield* sweepCases(sweeps, problem, [...before, sweep.valueAt(step)]);
    return;
  }
  const change: Partial<Problem> = {};
  for (const [at, value] of before.entries())
    Object.assign(change, sweeps[at].change({ ...problem, ...change }, value));
  yield {
    name: before.map((value, at) => `${sweeps[at].name}=${value}`).join(", "),
    values: before,
    change,
  };
}

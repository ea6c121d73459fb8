import { Budget } from "../base/budget.ts";
import { Faults, invalid, mismatch, refusal } from "../base/errors.ts";
import { LONGEST_FORMULA } from "../operators/formula/expression.ts";
import {
  FAMILIES,
  FAMILY_NAMES,
  type Family,
  type FamilyName,
} from "../operators/tnorms/families.ts";
import { flawOf, type GeneratorFunction, generatedBy } from "../operators/tnorms/generator.ts";
import { proveGenerator } from "../operators/tnorms/generator-proof.ts";
import { ordinalSum } from "../operators/tnorms/ordinal-sum.ts";
import type { TNorm } from "../operators/tnorms/tnorm.ts";
import { isList, readNumber } from "./numbers.ts";
import { readFormula } from "./read-formula.ts";
import { isRecord, readFields, readWord, refuseOthers } from "./spelling.ts";

const KINDS = [...FAMILY_NAMES, "generator", "ordinal-sum"] as const;
const KEYS = ["family", "parameter", "formula", "generator", "pieces"] as const;

type Fields = Partial<Record<(typeof KEYS)[number], unknown>>;

export const MOST_PIECES = 32;

export interface NamedTNorm {
  readonly tnorm: TNorm;
  /** The same text for every spelling of it. Result ids depend on this staying as it is. */
  readonly tnormKey: string;
}

/** What nested sums may still use. It keeps the time spent on checking a t-norm small. */
interface Quota {
  pieces: number;
  characters: number;
  /** For proving its generators. It is made for the first of them. */
  budget?: Budget;
}

/** The most units of work for proving all the generators of a t-norm, which no limit cuts short. */
const PROVING_WORK = 10;

export function readTNorm(
  spec: unknown,
  path: string,
  quota: Quota = { pieces: MOST_PIECES, characters: 2 * LONGEST_FORMULA },
): NamedTNorm {
  if (typeof spec !== "string" && !isRecord(spec)) {
    throw invalid(mismatch(path, spec, "a family's name, or {family, parameter}"));
  }
  const bare = typeof spec === "string";
  const fields: Fields = bare ? { family: spec } : readFields(spec, KEYS, path);
  const family = fields.family ?? (fields.generator ? "generator" : undefined);
  const name = readWord(family, bare ? path : `${path}.family`, KINDS);

  const key = keyUsedBy(name, fields);
  refuseOthers(fields, ["family", key], path, name);
  if (name === "generator") return readGenerator(fields[key ?? "formula"], `${path}.${key}`, quota);
  if (name === "ordinal-sum") return readOrdinalSum(fields.pieces, `${path}.pieces`, quota);
  const { range, create }: Family = FAMILIES[name];
  if (!range) return { tnorm: create(0), tnormKey: name };
  const value = readNumber(fields.parameter, `${path}.parameter`, range);
  return { tnorm: create(value), tnormKey: `${name}(${value})` };
}

function keyUsedBy(
  name: FamilyName | "generator" | "ordinal-sum",
  fields: Fields,
): keyof Fields | null {
  if (name === "generator") return fields.generator && !fields.formula ? "generator" : "formula";
  if (name === "ordinal-sum") return "pieces";
  return FAMILIES[name].range && "parameter";
}

function readGenerator(source: unknown, path: string, quota: Quota): NamedTNorm {
  if (typeof source === "function") {
    const flaw = flawOf(source as GeneratorFunction);
    if (flaw) throw refusal(path, flaw);
    return { tnorm: generatedBy(source as GeneratorFunction, 8), tnormKey: "generator(function)" };
  }
  const formula = readFormula(source, path, false, Math.min(LONGEST_FORMULA, quota.characters));
  quota.characters -= String(source).length;
  quota.budget ??= new Budget(PROVING_WORK);
  const flats = flawOf(formula.evaluate) ?? proveGenerator(formula, quota.budget);
  if (typeof flats === "string") throw refusal(path, flats);
  const tnorm = generatedBy(formula.evaluate, 8 * formula.size, flats);
  return {
    tnorm: { ...tnorm, readingTicks: quota.budget.ticks },
    tnormKey: `generator(${formula.text})`,
  };
}

function readOrdinalSum(list: unknown, path: string, quota: Quota): NamedTNorm {
  if (!isList(list) || list.length > quota.pieces) {
    throw invalid(
      mismatch(path, list, `a list of {from, to, tnorm}, at most ${MOST_PIECES} in all`),
    );
  }
  quota.pieces -= list.length;
  const faults = new Faults();
  const read = Array.from(list).flatMap((piece, at) => {
    const place = `${path}[${at}]`;
    const fields = faults.gather((own) => readFields(piece, ["from", "to", "tnorm"], place, own));
    if (!fields) return [];
    const [from, to] = (["from", "to"] as const).map((end) =>
      faults.gather(() => readNumber(fields[end], `${place}.${end}`, { minimum: 0, maximum: 1 })),
    );
    const named = faults.gather(() => readTNorm(fields.tnorm, `${place}.tnorm`, quota));
    if (from === undefined || to === undefined) return [];
    if (to <= from) faults.add(mismatch(`${place}.to`, to, `a number above "from", ${from}`));
    return named ? { place, from, to, ...named } : [];
  });
  faults.throwIfAny();
  const pieces = read.sort((left, right) => left.from - right.from);
  for (const [at, { place, from }] of pieces.entries()) {
    const before = pieces[at - 1];
    if (!before || before.to <= from) continue;
    const expected = `at least ${before.to}, or it overlaps ${before.place}`;
    throw invalid(mismatch(`${place}.from`, from, expected));
  }
  const keys = pieces.map(({ from, to, tnormKey }) => `${from} ${to} ${tnormKey}`);
  const tnorm = { ...ordinalSum(pieces), readingTicks: quota.budget?.ticks };
  return { tnorm, tnormKey: `ordinal-sum(${keys.join(", ")})` };
}

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { parseArgs } from "node:util";
import type { Kind, Query } from "../backends/query.ts";
import { invalid, mismatch } from "../core/base/errors.ts";
import { isRecord, readFields } from "../core/problem/spelling.ts";
import { type InputFile, loadFiles } from "../formats/files.ts";
import type { Fields, ProblemPart } from "../formats/parts.ts";
import { numberOf } from "../formats/tables/cell-values.ts";
import type { Problem } from "../index.ts";

const text = { type: "string" } as const;

const OPTIONS = {
  tnorm: text,
  parameter: text,
  "a-plus": text,
  "a-minus": text,
  b: text,
  c: text,
  x: text,
  "b-column": text,
  transposed: { type: "boolean" },
  encoding: text,
  relation: text,
  sense: text,
  tolerance: text,
  work: text,
  gap: text,
  max: text,
  cursor: text,
  url: text,
  job: { type: "boolean" },
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export type Flags = {
  readonly [Name in keyof typeof OPTIONS]?: (typeof OPTIONS)[Name] extends typeof text
    ? string
    : boolean;
};

export const usageError = (message: string): Error => invalid({ path: "", message });

export function readArguments(given: readonly string[]): { flags: Flags; words: string[] } {
  // Node would take a negative number after an option for another option.
  const args = given
    .join("\0")
    .replace(/(--[a-z-]+)\0(?=-[\d.])/g, "$1=")
    .split("\0")
    .filter(Boolean);
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    return { flags: values, words: positionals };
  } catch (error) {
    throw usageError(`${(error as Error).message.split(". ")[0]}. See bifre --help.`);
  }
}

/** It may be given for several parts, but can be read only once. */
let standardInput: Promise<Buffer> | undefined;

async function load(name: string, part?: ProblemPart): Promise<InputFile> {
  if (name === "-") {
    standardInput ??= buffer(process.stdin);
    return { name: "standard input", bytes: await standardInput, part };
  }
  const isList =
    part?.length === 1 &&
    /^[-−\p{Nd}.[<>≤≥]/u.test(name) &&
    !/[a-df-z]/i.test(name) &&
    !existsSync(name);
  if (isList) return { name: `--${part}`, bytes: Buffer.from(name), part };
  try {
    return { name, bytes: await readFile(name), part };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw usageError(`${name}: ${code === "ENOENT" ? "there is no such file" : message}.`);
  }
}

function numberFlag(
  flags: Flags,
  name: "parameter" | "tolerance" | "work" | "gap" | "max",
): number | undefined {
  const given = flags[name];
  const value = given === undefined ? undefined : /,\d{3}$/.test(given) ? NaN : numberOf(given, {});
  if (Number.isNaN(value)) throw invalid(mismatch(`--${name}`, given, "a number"));
  return value;
}

function tnormOf(flags: Flags, known: Fields["tnorm"]): unknown {
  const [family, argument] = flags.tnorm?.split(/:(.*)/s) ?? [];
  if (family === "generator") return { family, formula: argument };
  const parameter = numberFlag({ parameter: argument ?? flags.parameter }, "parameter");
  if (parameter === undefined) return family ?? known;
  const knownFamily = isRecord(known)
    ? readFields(known, ["family", "parameter", "formula", "pieces"], "tnorm").family
    : known;
  return { family: family ?? knownFamily, parameter };
}

const defined = (fields: object): object =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

export async function readQuery(
  kind: Kind,
  paths: readonly string[],
  flags: Flags,
  tell: (line: string) => void,
): Promise<Query> {
  const parts = Object.entries({
    aPlus: flags["a-plus"],
    aMinus: flags["a-minus"],
    b: flags.b,
    c: flags.c,
    x: flags.x,
  });
  const files = await Promise.all([
    ...paths.map((name) => load(name)),
    ...parts.flatMap(([part, name]) =>
      name === undefined ? [] : [load(name, part as ProblemPart)],
    ),
  ]);
  if (files.length === 0)
    throw usageError(`Name a file to read: bifre ${kind} problem.csv. See bifre --help.`);
  const { transposed, encoding } = flags;
  const loaded = await loadFiles(files, { transposed, encoding, bColumn: flags["b-column"] });
  if (loaded.summary) tell(`read ${loaded.summary}`);
  for (const warning of loaded.warnings) tell(`warning: ${warning}`);
  const { x, ...fields } = loaded.fields;
  if (fields.aPlus && !fields.b)
    throw usageError("The files give no b. Give it with --b, or name its column with --b-column.");
  const tnorm = tnormOf(flags, fields.tnorm);
  if (tnorm === undefined)
    throw usageError("The files name no t-norm. Give one, such as --tnorm product.");
  if (kind === "verify" && !x)
    throw usageError("Give the solution to check: --x 0.4,0.64 or --x FILE.");
  const limits = {
    ...readFields(fields.limits ?? {}, ["work", "gap"], "limits"),
    ...defined({ work: numberFlag(flags, "work"), gap: numberFlag(flags, "gap") }),
  };
  const names = readFields(fields.names ?? {}, ["variables", "equations"], "names");
  const { relation, sense, cursor } = flags;
  const problem = {
    ...fields,
    ...defined({
      tnorm,
      relation,
      sense,
      tolerance: numberFlag(flags, "tolerance"),
      limits,
      names,
    }),
  };
  return { kind, problem: problem as Problem, x, max: numberFlag(flags, "max"), cursor };
}

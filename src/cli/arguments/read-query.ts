// Reads a command's files and flags into one query. Flags override the files.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import type { Query } from "../../backends/query.ts";
import {
  callOf,
  type EveryField,
  invalid,
  isRecord,
  mismatch,
  type QuestionName,
  readFields,
} from "../../core/host.ts";
import type { Problem } from "../../core/index.ts";
import { CellError } from "../../formats/read/cells/cell-values.ts";
import { type Corrections, isRoleWord, ROLE_WORDS } from "../../formats/read/fields/corrections.ts";
import { compositionOf } from "../../formats/read/fields/operator-text.ts";
import {
  type Fields,
  isVector,
  type ProblemPart,
} from "../../formats/read/fields/problem-parts.ts";
import { readSettings } from "../../formats/read/fields/settings.ts";
import { type InputFile, type Loaded, loadFiles } from "../../formats/read/read-files.ts";
import { loadMatrixFiles } from "../../formats/read/read-matrix-files.ts";
import { printMessage } from "../output/text.ts";
import { type Flags, numberFlag, usageError } from "./flags.ts";

/** "-" may be given for several parts of the problem, but the stream can be read only once. */
let standardInput: Promise<Buffer> | undefined;

export const NO_TNORM = "The files name no t-norm. Give one, such as --tnorm product.";

export const STANDARD_INPUT = "standard input";

/** Splits FILE:NAME. Either may hold a colon, so the longest path that exists is the file. */
export function splitPick(given: string): [path: string, pick?: string] {
  const ends = [...given.matchAll(/:|$/g)].map(({ index }) => index);
  const end = ends.findLast((at) => given.slice(0, at) === "-" || existsSync(given.slice(0, at)));
  return end === undefined || end === given.length
    ? [given]
    : [given.slice(0, end), given.slice(end + 1)];
}

async function load(given: string, part?: ProblemPart): Promise<InputFile> {
  const [name, pick] = splitPick(given);
  if (pick !== undefined && !part)
    throw usageError(`${given}: a pick goes with a part's flag: --a-plus ${given}.`);
  if (name === "-") {
    standardInput ??= buffer(process.stdin);
    return { name: STANDARD_INPUT, bytes: await standardInput, part, pick };
  }
  // --b, --c and --x take the numbers themselves, as well as the name of a file.
  const isList =
    isVector(part) &&
    /^[-−\p{Nd}.[<>≤≥]/u.test(name) &&
    !/[a-df-z]/i.test(name) &&
    !existsSync(name);
  if (isList) return { name: `--${part}`, bytes: Buffer.from(name), part };
  try {
    return { name, bytes: await readFile(name), part, pick };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw usageError(`${name}: ${code === "ENOENT" ? "there is no such file" : message}.`);
  }
}

export function tnormOf(flags: Flags, known: Fields["tnorm"]): unknown {
  const [family, argument] = flags.tnorm?.split(/:(.*)/s) ?? [];
  if (family === "generator") return { family, formula: argument };
  const parameter = numberFlag("parameter", argument ?? flags.parameter);
  if (parameter === undefined) return family ?? known;
  const knownFamily = isRecord(known)
    ? readFields(known, ["family", "parameter", "formula", "pieces"], "tnorm").family
    : known;
  return { family: family ?? knownFamily, parameter };
}

const withoutUndefined = (fields: object): object =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

export function settingsOf(flags: Flags): ReturnType<typeof readSettings> {
  return readSettings((name, parse) => {
    try {
      return flags[name] === undefined ? undefined : parse(flags[name].trim(), {});
    } catch (error) {
      throw error instanceof CellError ? usageError(`--${name}: ${error.message}.`) : error;
    }
  });
}

export const withSettings = (problem: Problem, flags: Flags): Problem => ({
  ...problem,
  ...withoutUndefined({ tnorm: tnormOf(flags, problem.tnorm), ...settingsOf(flags) }),
});

/** The fields that flags set, but for matrices and vectors, which `load` treats as files. */
function overridesOf(
  flags: Flags,
  fields: Fields,
): Record<keyof EveryField<"aPlus" | "aMinus" | "b" | "c" | "transposed" | "$schema">, unknown> {
  const tnorm = tnormOf(flags, fields.tnorm);
  const settings = settingsOf(flags);
  // Cases in JSON Lines may each have their own.
  if (
    tnorm === undefined &&
    flags.cases === undefined &&
    compositionOf(settings.composition ?? fields.composition).needsTNorm
  )
    throw usageError(NO_TNORM);
  const limits = {
    ...readFields(fields.limits ?? {}, ["work", "gap"], "limits"),
    ...withoutUndefined({
      work: numberFlag("work", flags.work),
      gap: numberFlag("gap", flags.gap),
    }),
  };
  const names = readFields(fields.names ?? {}, ["variables", "equations"], "names");
  return { tnorm, relation: flags.relation, ...settings, limits, names };
}

function correctionsOf({ transposed, skip, role = [], empty, ...flags }: Flags): Corrections {
  if (empty !== undefined && empty !== "0") throw invalid(mismatch("--empty", empty, "0"));
  const roles = role.map((given) => {
    const [, name, word] = /^(.+)=([^=]*)$/s.exec(given) ?? [];
    if (isRoleWord(word)) return [name, word];
    throw invalid(mismatch("--role", given, `a name, "=" and one of ${ROLE_WORDS.join(", ")}`));
  });
  return {
    transposed,
    bColumn: flags["b-column"],
    skip,
    roles: Object.fromEntries(roles),
    empty: empty === undefined ? undefined : 0,
  };
}

function optionsOf(name: QuestionName, flags: Flags): object {
  const options = Object.entries(callOf(name).query ?? {}).map(([key, kind]) => {
    const given = flags[key as keyof Flags];
    return [key, kind === "number" ? numberFlag(key, given as string | undefined) : given];
  });
  return Object.fromEntries(options);
}

export async function readQuery(
  name: QuestionName,
  paths: readonly string[],
  flags: Flags,
): Promise<Query> {
  const { b, c, x: point } = flags;
  const parts: Record<ProblemPart, string | undefined> = {
    aPlus: flags["a-plus"],
    aMinus: flags["a-minus"],
    b,
    c,
    x: point,
  };
  const files = await Promise.all([
    ...paths.map((path) => load(path)),
    ...Object.entries(parts).flatMap(([part, path]) =>
      path === undefined ? [] : [load(path, part as ProblemPart)],
    ),
  ]);
  const hasCases = flags.cases !== undefined;
  if (files.length === 0 && !hasCases)
    throw usageError(`Name a file to read: bifre ${name} problem.csv. See bifre --help.`);
  const { takesMatrix } = callOf(name);
  const options = {
    ...correctionsOf(flags),
    encoding: flags.encoding,
    chosen: settingsOf(flags),
    mayLackB: hasCases,
  };
  const loaded: Loaded =
    files.length > 0
      ? await (takesMatrix ? loadMatrixFiles : loadFiles)(files, options)
      : { fields: {}, warnings: [] };
  if (loaded.summary) printMessage(`read ${loaded.summary}`);
  for (const warning of loaded.warnings) printMessage(`warning: ${warning}`);
  const { x, outputs, ...fields } = loaded.fields;
  if (fields.aPlus && !fields.b && !takesMatrix && !hasCases)
    throw usageError("The files give no b. Give it with --b, or name its column with --b-column.");
  const problem = { ...fields, ...withoutUndefined(overridesOf(flags, fields)) } as Problem;
  if (callOf(name).takesX && !x && !hasCases)
    throw usageError("Give the solution to check: --x 0.4,0.64 or --x FILE.");
  return {
    name,
    problem,
    outputs,
    given: { ...optionsOf(name, flags), x },
    isLogged: flags.verbose,
  };
}

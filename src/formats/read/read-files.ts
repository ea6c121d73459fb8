// The one reader of users' files, for the command and the playground alike:
// bytes → text → a notation's findings → readings of each part → the ones that fit → one problem.

import { describeValue, invalid, PROBLEM_KEYS, readFields } from "../../core/host.ts";
import { BifreError } from "../../core/index.ts";
import { assign, type Hints, partOf, type Source } from "./assemble/assign.ts";
import { choose } from "./assemble/choose.ts";
import { merge } from "./assemble/merge.ts";
import { type Chosen, withNeedsMet } from "./assemble/needs.ts";
import { isFlag, keyOf, leftOut, summarise, summingRows } from "./assemble/report.ts";
import {
  type Fields,
  isVector,
  type ProblemPart,
  partOfFile,
  type Reading,
} from "./fields/problem-parts.ts";
import { readText } from "./notations/index.ts";
import { adviceBySignature, adviceForBinary } from "./syntax/binary.ts";
import { type Decoded, decode } from "./syntax/decode.ts";
import type { Contents } from "./syntax/finding.ts";
import { checkKeysOnce, JsonSyntaxError, parseJson } from "./syntax/json.ts";

export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Set if the file is known to hold one part. Otherwise its contents or its name tell. */
  readonly part?: ProblemPart;
}

export interface ReadOptions extends Omit<Hints, "hasB"> {
  /** A label that TextDecoder knows, such as "gbk". Without it the encoding is detected. */
  readonly encoding?: string;
  /** What the user has chosen already. Each counts only if a file needs it, and does not give it. */
  readonly chosen?: Chosen;
}

export interface Loaded {
  readonly fields: Fields;
  /** What was taken from where, in one line. JSON alone leaves nothing to say. */
  readonly summary?: string;
  readonly warnings: readonly string[];
}

const refuse = (source: string, cause: string): BifreError =>
  invalid({ path: source, message: `${source}: ${cause}.` });

/** Reads a whole problem from one file, or its parts from several. Throws a BifreError. */
export async function loadFiles(
  files: readonly InputFile[],
  options: ReadOptions = {},
): Promise<Loaded> {
  const opened: (Source | Reading)[] = [];
  for (const file of files) opened.push(await openFile(file, options.encoding));
  return assemble(opened, options);
}

/** `outputs` are the ways to read B, for A∘X = B. */
export function assemble(
  opened: readonly (Source | Reading)[],
  options: ReadOptions,
  outputs: readonly Reading[] = [],
): Loaded {
  const sources = opened.filter((each) => "contents" in each);
  const givesB = (each: Source | Reading): boolean =>
    "fields" in each
      ? (each.fields.b ?? each.fields.rightSides) !== undefined
      : (each.part ?? partOfFile(each.name)) === "b" ||
        (!each.part && each.contents.findings.some((finding) => partOf(finding) === "b"));

  const used = new Set<string>();
  const replacing = new Set<Reading>();
  const alternatives = opened.flatMap((each) => {
    const hasB = outputs.length > 0 || opened.some((other) => other !== each && givesB(other));
    const assigned =
      "fields" in each
        ? { options: [[each]], used: [] }
        : withAdvice(each, () => assign(each, { ...options, hasB }));
    const name = "fields" in each ? each.source : each.name;
    for (const finding of assigned.used) used.add(keyOf(name, finding));
    if (each.part) for (const reading of assigned.options.flat()) replacing.add(reading);
    return assigned.options;
  });
  const overrides = options.transposed ? { transposed: true } : {};
  const readings = choose(
    outputs.length > 0 ? [...alternatives, outputs] : alternatives,
    overrides,
  );
  const merged = merge(readings, (reading) => replacing.has(reading), overrides);
  const fields = withNeedsMet(sources, merged, options.chosen ?? {});
  for (const { confirm } of readings) confirm?.(fields);
  if (options.bColumn !== undefined && !readings.some(({ confirm }) => confirm))
    throw refuse(
      "--b-column",
      "found no plain table to take it from, expected one with a row for each equation",
    );
  const warnings = [
    ...sources.flatMap((source) => [
      ...(source.contents.warnings ?? []),
      ...leftOut(source, used, fields),
    ]),
    ...readings.flatMap((reading) => reading.warnings ?? []),
    ...(sources.length > 0 ? summingRows(fields) : []),
  ];
  return {
    fields,
    summary:
      outputs.length > 0 || sources.some(({ name }) => !isFlag(name))
        ? summarise(readings, fields)
        : undefined,
    warnings: [...new Set(warnings)],
  };
}

export const readFiles = async (
  files: readonly InputFile[],
  options?: ReadOptions,
): Promise<Fields> => (await loadFiles(files, options)).fields;

const DOUBTS: Record<NonNullable<Decoded["doubt"]>, string> = {
  "code page":
    "it is not UTF-8, and was read as Windows-1252. If its names look wrong, save it as UTF-8, or give --encoding, such as gbk or windows-1256.",
  "stray bytes":
    "some of its bytes are not UTF-8, and were read as �. Save it as UTF-8, or give --encoding.",
};

/** A wrong encoding may be the cause of a refusal, so its warning goes along. */
function withAdvice<Value>({ contents }: Pick<Source, "contents">, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    const message = contents.warnings?.find((warning) => warning.includes("--encoding"));
    if (!message || !(error instanceof BifreError)) throw error;
    throw new BifreError(error.code, [...error.errors, { path: "", message }]);
  }
}

function decodeAs(bytes: Uint8Array, encoding: string | undefined): Decoded {
  const detected = decode(bytes);
  // A file that is sound UTF-8 or UTF-16 is that, so one flag can serve a mix of files.
  if (encoding === undefined) return detected;
  try {
    const decoder = new TextDecoder(encoding);
    return detected.doubt || (/^utf-16/.test(decoder.encoding) && detected.text.includes("\0"))
      ? { text: decoder.decode(bytes) }
      : detected;
  } catch {
    throw refuse(
      "--encoding",
      `found ${describeValue(encoding)}, expected a name such as utf-8, gbk, shift_jis or windows-1256`,
    );
  }
}

/** With `isMatrix`, the right sides are a matrix. */
export async function openFile(
  { name, bytes, part }: InputFile,
  encoding?: string,
  isMatrix = false,
): Promise<Source | Reading> {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "";
  const unreadable = (advice: string): Error =>
    refuse(name, `found ${advice.replaceAll("FILE", () => name)}`);
  const advice = adviceBySignature(bytes);
  if (advice) throw unreadable(advice);
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9) {
    const { readWorkbook } = await import("./notations/workbook/workbook.ts");
    return { name, part, contents: readWorkbook(name, bytes) };
  }
  const { text, doubt } = decodeAs(bytes, encoding);
  if (text.includes("\0")) throw unreadable(adviceForBinary(extension));
  const role = part ?? partOfFile(name);
  const warnings = doubt ? [`${name}: ${DOUBTS[doubt]}`] : [];
  if (isJsonObject(text) || (extension === "json" && !role))
    return { source: name, part, fields: readJson(name, text, part, isMatrix), warnings };
  const contents = withAdvice({ contents: { findings: [], warnings } }, () =>
    contentsOf(name, text, isMatrix && role === "b" ? undefined : role, extension),
  );
  return {
    name,
    part,
    contents: { ...contents, warnings: [...warnings, ...(contents.warnings ?? [])] },
  };
}

/** Mathematica's lists start with a brace too. */
export const isJsonObject = (text: string): boolean => /^\s*\{(?!\s*[-+\p{Nd}.{\\])/u.test(text);

/** The matrices in a text that is meant for `part`, if that is known. */
export const contentsOf = (
  source: string,
  text: string,
  part?: ProblemPart,
  extension = "",
): Contents =>
  readText({
    source,
    text: text.replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n").replaceAll("\u001a", ""),
    line: 0,
    extension,
    isVector: isVector(part),
  });

function readJson(
  name: string,
  text: string,
  part: ProblemPart | undefined,
  isMatrix: boolean,
): Fields {
  try {
    const value = parseJson(text);
    checkKeysOnce(text);
    return (
      part
        ? { [part]: value }
        : readFields(value, [...PROBLEM_KEYS, isMatrix ? "rightSides" : "x"], "")
    ) as Fields;
  } catch (error) {
    throw error instanceof JsonSyntaxError ? refuse(name, error.message.replace(/\.$/, "")) : error;
  }
}

// Turns each file's bytes into its contents: the matrices in it, or the fields of its JSON.
import { describeValue, PROBLEM_KEYS, readFields } from "../../core/host.ts";
import { BifreError } from "../../core/index.ts";
import type { OpenedFile } from "./assemble/assign.ts";
import { withStackedTables } from "./assemble/stacked-tables.ts";
import { errorIn } from "./cells/table.ts";
import { type Fields, isVector, type ProblemPart, partOfFile } from "./fields/problem-parts.ts";
import { readText } from "./notations/index.ts";
import { isNotebook } from "./notations/notebook.ts";
import { adviceBySignature, adviceForBinary } from "./syntax/binary.ts";
import type { Contents } from "./syntax/contents.ts";
import { type Decoded, decode } from "./syntax/decode.ts";
import { checkKeysOnce, JsonSyntaxError, parseJson } from "./syntax/json.ts";

export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Set if the file is known to hold one part. Otherwise its contents or its name decide. */
  readonly part?: ProblemPart;
  /** With `part`: the name of the variable, table or sheet to take, or its line, or its cells. */
  readonly pick?: string;
}

/** With `hasMatrixB`, the right sides are a matrix, as in A∘X = B. */
export async function openFiles(
  files: readonly InputFile[],
  encoding?: string,
  hasMatrixB = false,
): Promise<OpenedFile[]> {
  const opened: OpenedFile[] = [];
  for (const file of files) opened.push(await openFile(file, encoding, hasMatrixB));
  return opened;
}

async function openFile(
  file: InputFile,
  encoding: string | undefined,
  hasMatrixB: boolean,
): Promise<OpenedFile> {
  const { name, bytes, part, pick } = file;
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "";
  const unreadable = (advice: string): Error =>
    errorIn(name, `found ${advice.replaceAll("FILE", () => name)}`);
  const advice = adviceBySignature(bytes);
  if (advice) throw unreadable(advice);

  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
  if (isZip) {
    const { readWorkbook } = await import("./notations/workbook/workbook.ts");
    return { name, part, pick, contents: withStackedTables(readWorkbook(name, bytes)) };
  }

  const { text, fallback } = decodeAs(bytes, encoding);
  if (text.includes("\0")) throw unreadable(adviceForBinary(extension));
  const warnings = fallback ? [`${name}: ${ENCODING_WARNINGS[fallback]}`] : [];
  const role = part ?? partOfFile(name);
  if (isJsonObject(text) || (extension === "json" && !role && !isNotebook(text)))
    return { source: name, part, fields: readJson(file, text, hasMatrixB), warnings };

  const expected = pick !== undefined || (hasMatrixB && role === "b") ? undefined : role;
  const contents = withEncodingAdvice(warnings, () =>
    withStackedTables(contentsOf(name, text, expected, extension)),
  );
  const all = [...warnings, ...(contents.warnings ?? [])];
  return {
    name,
    part,
    pick,
    contents: { ...contents, warnings: all },
    isEncodingGuessed: fallback !== undefined,
  };
}

/** Valid UTF-8 or UTF-16 ignores `encoding`, so that one flag can serve a mix of files. */
export function decodeAs(bytes: Uint8Array, encoding: string | undefined): Decoded {
  const detected = decode(bytes);
  if (encoding === undefined) return detected;
  try {
    const decoder = new TextDecoder(encoding);
    return detected.fallback || (/^utf-16/.test(decoder.encoding) && detected.text.includes("\0"))
      ? { text: decoder.decode(bytes), encoding }
      : detected;
  } catch {
    const expected = "a name such as utf-8, gbk, shift_jis or windows-1256";
    throw errorIn("--encoding", `found ${describeValue(encoding)}, expected ${expected}`);
  }
}

export const ENCODING_WARNINGS: Record<NonNullable<Decoded["fallback"]>, string> = {
  "code page":
    "it is not UTF-8, and was read as Windows-1252. If its names look wrong, save it as UTF-8, or give --encoding, such as gbk or windows-1256.",
  "stray bytes":
    "some of its bytes are not UTF-8, and were read as �. Save it as UTF-8, or give --encoding.",
};

/** A wrong encoding may be why `read` refuses a file, so any warning about it joins the error. */
export function withEncodingAdvice<Value>(
  warnings: Contents["warnings"],
  read: () => Value,
): Value {
  try {
    return read();
  } catch (error) {
    const message = warnings?.find((warning) => warning.includes("--encoding"));
    if (!message || !(error instanceof BifreError)) throw error;
    throw new BifreError(error.code, [...error.errors, { path: "", message }]);
  }
}

/** A brace before a number or another brace starts a Mathematica list instead. */
export const isJsonObject = (text: string): boolean =>
  /^\s*\{(?!\s*[-+\p{Nd}.{\\])/u.test(text) && !isNotebook(text);

function readJson({ name, part, pick }: InputFile, text: string, hasMatrixB: boolean): Fields {
  try {
    const value = parseJson(text);
    checkKeysOnce(text);
    const keys = [...PROBLEM_KEYS, hasMatrixB ? "rightSides" : "x"];
    if (part && pick !== undefined) {
      if (Object.hasOwn(Object(value), pick)) return { [part]: Object(value)[pick] };
      throw errorIn(name, `found no key ${describeValue(pick)}`);
    }
    return (part ? { [part]: value } : readFields(value, keys, "")) as Fields;
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    throw errorIn(name, error.message.replace(/\.$/, ""));
  }
}

/** Finds the matrices in a text. `part` is the part that the text should hold, if that is known. */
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

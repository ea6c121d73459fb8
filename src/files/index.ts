// `bifre/files`: the command's reader, for a page or a program that takes users' files.
import type { Problem } from "../core/index.ts";
import { errorIn } from "../formats/read/cells/table.ts";
import { type Corrections, checkCorrections } from "../formats/read/fields/corrections.ts";
import { PARTS, type ProblemPart } from "../formats/read/fields/problem-parts.ts";
import { loadFiles } from "../formats/read/read-files.ts";

export { BifreError } from "../core/index.ts";

/**
 * A file to read.
 *
 * @example
 * ```ts
 * const file: UserFile = { name: "b.csv", bytes: new TextEncoder().encode("0.36,0.4") };
 * ```
 */
export interface UserFile {
  /** Its extension helps to recognise its notation, and a name such as "b.csv" says its part. */
  readonly name: string;
  readonly bytes: Uint8Array | ArrayBuffer;
  /** The one part to take from it, like the command's --a-plus FILE. */
  readonly part?: ProblemPart;
  /** With `part`: the variable, table or sheet to take, like the NAME of --a-plus FILE:NAME. */
  readonly pick?: string;
}

/**
 * The command's flags for files.
 *
 * @example
 * ```ts
 * const options: FileOptions = { skip: ["Total"], empty: 0 };
 * ```
 */
export interface FileOptions
  extends Corrections,
    Pick<Problem, "composition" | "negation" | "objective"> {
  /** For text that is not UTF-8 or UTF-16: a label that TextDecoder knows, such as "gbk". */
  readonly encoding?: string;
}

/**
 * What some files hold.
 *
 * @example
 * ```ts
 * const { problem, report }: FileContents = await readFiles([]);
 * ```
 */
export interface FileContents {
  /** It lacks what the files do not give, which is often the t-norm. `solve` checks the rest. */
  readonly problem: Problem;
  /** A solution to check, if the files hold one. */
  readonly x?: readonly number[];
  /** One line that says what was taken from where. Show it, so that a misreading can be seen. */
  readonly report: string;
  readonly warnings: readonly string[];
}

/**
 * Reads a problem from one file, or its parts from several. It rejects with a BifreError that names
 * the place and the cause, if a file cannot be read for certain.
 *
 * @example
 * ```ts
 * const bytes = new TextEncoder().encode("sign,pump,valve,b\nnoise,0.9,0.6,0.36");
 * const { problem, report } = await readFiles([{ name: "faults.csv", bytes }]);
 * ```
 */
export async function readFiles(
  files: readonly UserFile[],
  options: FileOptions = {},
): Promise<FileContents> {
  if (!Array.isArray(files) || files.length === 0)
    throw errorIn("files", "found none, expected a list of { name, bytes }");
  const inputs = files.map((file: UserFile | undefined, at) => {
    const { name, bytes, part, pick } = file ?? {};
    const isBytes = ArrayBuffer.isView(bytes) || bytes instanceof ArrayBuffer;
    if (typeof name !== "string" || !isBytes)
      throw errorIn(`files[${at}]`, "expected a name, and bytes as a Uint8Array or an ArrayBuffer");
    if ((part ?? pick) !== undefined && !PARTS.some((each) => each === part))
      throw errorIn(`files[${at}].part`, `expected one of ${PARTS.join(", ")}`);
    return {
      name,
      part,
      pick,
      bytes: ArrayBuffer.isView(bytes)
        ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
        : new Uint8Array(bytes),
    };
  });
  const { composition, negation, objective, encoding, ...corrections } = options;
  checkCorrections(corrections);
  const chosen = { composition, negation, objective };
  const { fields, summary, warnings } = await loadFiles(inputs, {
    ...corrections,
    encoding,
    chosen,
  });
  const { x, ...given } = fields;
  const entries = [...Object.entries(given), ...Object.entries(chosen)].filter(
    ([, value]) => value !== undefined,
  );
  const report = summary ?? inputs.map(({ name }) => name).join(", ");
  return {
    problem: Object.fromEntries(entries) as unknown as Problem,
    ...(x && { x }),
    report,
    warnings,
  };
}

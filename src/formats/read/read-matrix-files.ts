// Reads A∘X = B, whose right sides are a matrix. B is picked out here, and read-files.ts reads the
// rest as it does for any problem.
import { describeValue, invalid } from "../../core/host.ts";
import { type OpenedFile, picksFrom } from "./assemble/assign.ts";
import { describeMatrix, type ParsedFile, partOf, pickedMatrix } from "./assemble/candidates.ts";
import { readPart } from "./assemble/layouts.ts";
import { foldLabel, isNumbering, keywordOf } from "./cells/labels.ts";
import { type Fields, partOfFile, type Reading } from "./fields/problem-parts.ts";
import { type InputFile, openFiles } from "./open-files.ts";
import { assemble, type Loaded, type ReadOptions } from "./read-files.ts";
import type { FoundMatrix } from "./syntax/contents.ts";
import { isSheet } from "./tables/sheet.ts";

const refuse = (message: string): Error => invalid({ path: "rightSides", message });

interface MatrixInFile {
  readonly source: ParsedFile;
  readonly matrix: FoundMatrix;
}

function roleByWord(name = ""): string | undefined {
  const words = name.replace(/^.*[/\\]|\.\w+$/g, "").split(/[\s_.-]+/);
  const last = keywordOf(words[words.length - 1]);
  return /^inputs?$/.test(last) ? "aPlus" : /^(outputs?|rightsides)$/.test(last) ? "b" : undefined;
}

function roleOf({ source, matrix }: MatrixInFile): string | undefined {
  if (matrix.tables[0] && isSheet(matrix.tables[0])) return "whole";
  const own = partOf(matrix) ?? roleByWord(matrix.name);
  if (source.contents.matrices.length > 1) return own;
  return source.part ?? own ?? partOfFile(source.name) ?? roleByWord(source.name);
}

/** Finds A and B by their names. Without names, A is the first matrix and B the second. */
function findAAndB(opened: readonly OpenedFile[]): {
  inputs?: MatrixInFile;
  outputs?: MatrixInFile;
} {
  const inFiles = opened.flatMap((source) =>
    "contents" in source
      ? source.contents.matrices.flatMap((matrix) => (matrix.isLocal ? [] : { source, matrix }))
      : [],
  );
  const withRole = (role?: string): MatrixInFile[] =>
    inFiles.filter((each) => roleOf(each) === role);
  const given = opened.flatMap((each) => ("fields" in each ? each.fields : []));
  const named = withRole("b").filter(({ matrix }, _, all) => all.length < 2 || !matrix.isMinor);
  const list = (some: readonly MatrixInFile[]): string =>
    some.map(({ source, matrix }) => `${describeMatrix(matrix)} of ${source.name}`).join(" and ");
  if (named.length > 1) throw refuse(`Found ${list(named)}, expected one B.`);
  const free = withRole().filter(({ matrix }) => !matrix.isMinor);
  const hasA =
    withRole("aPlus").length + withRole("whole").length > 0 || given.some(({ aPlus }) => aPlus);
  const hasB = named.length > 0 || given.some(({ rightSides }) => rightSides !== undefined);
  if (free.length !== Number(!hasA) + Number(!hasB) && !(hasA && hasB))
    throw refuse(
      `Found ${list(inFiles.slice(0, 4)) || "no rightSides"}, expected the inputs A and the outputs B. Give two files or two sheets, in that order or under those names, or JSON with rightSides.`,
    );
  return {
    inputs: hasA ? withRole("aPlus")[0] : free[0],
    outputs: hasB ? named[0] : free.at(-1),
  };
}

/**
 * Compares the row labels of A and B, and returns any warning. Rows are paired by position, so
 * labels that differ may mean that one table lacks a row.
 */
export function checkRows({ names, rightSides }: Fields, outputs: Reading): string[] {
  const [ofA, ofB] = [names?.equations, outputs.fields.names?.equations];
  if (!rightSides || !Array.isArray(ofA) || !ofB) return [];
  const [left, right] = [ofA, ofB].map((list) => list.map((label) => foldLabel(String(label))));
  const at = right.findIndex((label, row) => row < left.length && label !== left[row]);
  if (at < 0) return [];
  const found = `${outputs.source}: found the row ${describeValue(ofB[at])} where A has ${describeValue(ofA[at])}`;
  // Row numbers may start from 0 in one table and from 1 in the other.
  const isRecounted = isNumbering(left) && isNumbering(right) && +left[0] + +right[0] === 1;
  const known = new Set(left);
  if (isRecounted || !right.some((label) => known.has(label)))
    return [`${found}. The rows were paired in order.`];
  throw refuse(`${found}, expected the same rows in one order.`);
}

/** Reduces a file to the matrix that was picked from it. Named again with no pick, it adds none. */
function withOnlyPicked(file: OpenedFile, _: number, all: readonly OpenedFile[]): OpenedFile[] {
  if ("fields" in file) return [file];
  const { name, part, pick, contents } = file;
  if (part && pick !== undefined) {
    const matrices = [
      { ...pickedMatrix(file, pick, part), name: undefined, isLocal: false, isMinor: false },
    ];
    return [{ name, part, contents: { ...contents, matrices } }];
  }
  const picks = picksFrom(name, all);
  if (part || picks.length === 0) return [file];
  const isLeft = (matrix: FoundMatrix): boolean =>
    partOf(matrix) !== undefined && picks.every((other) => other.part !== partOf(matrix));
  const matrices = contents.matrices.filter(isLeft);
  return matrices.length > 0 ? [{ ...file, contents: { ...contents, matrices } }] : [];
}

/** Returns `rightSides` in place of `b`, and B's headings as `outputs`. Throws a BifreError. */
export async function loadMatrixFiles(
  files: readonly InputFile[],
  options: ReadOptions = {},
): Promise<Loaded> {
  const opened = (await openFiles(files, options.encoding, true)).flatMap(withOnlyPicked);
  const { inputs, outputs } = findAAndB(opened);
  const readings = outputs ? readPart(outputs.matrix, "rightSides", options) : [];
  const rest = opened.flatMap((each): OpenedFile[] => {
    if ("fields" in each) return [each];
    const matrices = each.contents.matrices.flatMap((matrix) => {
      if (matrix === outputs?.matrix) return [];
      return matrix === inputs?.matrix && !partOf(matrix) ? { ...matrix, name: "A" } : matrix;
    });
    if (each !== outputs?.source || matrices.length > 0)
      return [{ ...each, contents: { ...each.contents, matrices } }];
    return [{ source: each.name, fields: {}, warnings: each.contents.warnings }];
  });
  const loaded = assemble(rest, options, readings);
  const { b, ...fields } = loaded.fields;
  const taken = readings.find((reading) => reading.fields.rightSides === fields.rightSides);
  const warnings = [
    ...loaded.warnings,
    ...(taken ? checkRows(fields, taken) : []),
    ...(b ? ["left out the problem's own b, since B takes its place."] : []),
  ];
  return { ...loaded, fields, warnings };
}

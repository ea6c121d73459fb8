// The one reader of users' files, for the command and the playground alike.
import { describeValue, invalid } from "../core/errors.ts";
import { PROBLEM_KEYS } from "../core/input/read-problem.ts";
import { readFields } from "../core/input/spelling.ts";
import type { Names, Problem } from "../core/problem.ts";
import { JsonSyntaxError, parseJson } from "./json.ts";
import { readBlock, readVector } from "./tables/block.ts";
import { cellReader, isNumeric } from "./tables/cell-reader.ts";
import { readCost, readDegree, readRightSide } from "./tables/cell-values.ts";
import { isSheet, mentionsAPlus, readSheet, rightSides } from "./tables/sheet.ts";
import { faultAt, firstMisplaced, keywordOf, type Table } from "./tables/table.ts";
import { readTextTable } from "./tables/text-table.ts";
import { decodeText } from "./text.ts";

export const PARTS = ["aPlus", "aMinus", "b", "c", "x"] as const;

export type Part = (typeof PARTS)[number];

export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Set if the file is known to hold one part. Otherwise its layout or its name tells. */
  readonly part?: Part;
}

/** What files gave. It may lack fields, and from JSON it is not yet checked. */
export type Fields = Partial<Problem> & { readonly x?: readonly number[] };

const PART_NAMES = new Map<string, Part>([
  ...PARTS.map((part): [string, Part] => [part.toLowerCase(), part]),
  ["a", "aPlus"],
  ["cost", "c"],
  ["costs", "c"],
]);

/** "A+.csv", "a_minus.tsv" and "suppliers-b.txt" each name a part. */
function partNamed(name: string): Part | undefined {
  const stem = name.replace(/^.*[/\\]/, "").replace(/\.\w+$/, "");
  const words = stem.split(/[\s_.-]+(?=.)/);
  return [stem, words.slice(-2).join(""), words[words.length - 1]]
    .map((text) => PART_NAMES.get(keywordOf(text)))
    .find(Boolean);
}

const refuse = (source: string, cause: string): Error =>
  invalid({ path: source, message: `${source}: ${cause}.` });

/** Reads a whole problem from one file, or its parts from several. Throws a BifreError. */
export async function readFiles(files: readonly InputFile[]): Promise<Fields> {
  let merged: Fields = {};
  for (const file of files) {
    for (const [source, fields] of await readFile(file))
      merged = merge(merged, fields, source, file.part !== undefined);
  }
  return merged;
}

async function readFile({
  name,
  bytes,
  part,
}: InputFile): Promise<[source: string, fields: Fields][]> {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw refuse(name, "found an old .xls or a protected workbook. Save it as .xlsx or CSV");
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9) {
    return readSheets({ name, bytes, part });
  }
  const text = decodeText(bytes);
  if (!/^\s*\{/.test(text) && !(/\.json$/i.test(name) && !(part ?? partNamed(name)))) {
    const named = part ?? partNamed(name);
    return [
      [
        name,
        readTable(readTextTable(name, text, named?.length === 1 ? "vector" : "matrix"), named),
      ],
    ];
  }
  try {
    const value = parseJson(text);
    return [
      [name, (part ? { [part]: value } : readFields(value, [...PROBLEM_KEYS, "x"], "")) as Fields],
    ];
  } catch (error) {
    throw error instanceof JsonSyntaxError ? refuse(name, error.message.replace(/\.$/, "")) : error;
  }
}

/** Takes the sheet with a whole problem, or those named after parts, or else the one with numbers. */
async function readSheets({ name, bytes, part }: InputFile): Promise<[string, Fields][]> {
  const { readWorkbook } = await import("./tables/workbook.ts");
  const sheets = (await readWorkbook(name, bytes)).filter(({ table }) =>
    table.rows.flat().some(isNumeric),
  );
  const whole = sheets.filter(({ table }) => isSheet(table));
  const named = sheets.filter(
    (sheet) => partNamed(sheet.name) && (!part || partNamed(sheet.name) === part),
  );
  const chosen = [whole, named].find((list) => list.length > 0) ?? sheets;
  if (chosen.length === 0) throw refuse(name, "found no numbers");
  if (chosen.length > 1 && chosen !== named) {
    throw refuse(
      name,
      `found the sheets ${chosen.map((sheet) => describeValue(sheet.name)).join(" and ")}, expected one with the problem, or sheets named aPlus, aMinus, b and c`,
    );
  }
  return chosen.map(({ name: sheet, table }) => [
    table.source,
    readTable(table, part ?? partNamed(sheet) ?? partNamed(name)),
  ]);
}

export function readTable(table: Table, part?: Part): Fields {
  if (isSheet(table) || (!part && mentionsAPlus(table))) return readSheet(table);
  if (!part) {
    const sheet = 'a row that starts with "A+" and ends with "b"';
    throw faultAt(
      table,
      undefined,
      `found no problem. Expected ${sheet}, or a file or sheet named aPlus, aMinus, b or c`,
    );
  }
  const value = cellReader(table);
  if (part === "aPlus" || part === "aMinus") {
    const { cells, rowLabels, columnLabels } = readBlock(table);
    const matrix = cells.map((row) => row.map((cell) => value(cell, readDegree)));
    return { [part]: matrix, names: { equations: rowLabels, variables: columnLabels } };
  }
  const { cells, labels } = readVector(table);
  if (part === "b")
    return {
      ...rightSides(cells.map((cell) => value(cell, readRightSide))),
      names: { equations: labels },
    };
  return {
    [part]: cells.map((cell) => value(cell, part === "c" ? readCost : readDegree)),
    names: { variables: labels },
  };
}

/** A file that was named as one part replaces that part. Otherwise nothing may be given twice. */
function merge(
  known: Fields,
  { names, ...fields }: Fields,
  source: string,
  replaces: boolean,
): Fields {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  const repeated = given.find(([key]) => key in known);
  if (repeated && !replaces)
    throw refuse(source, `found ${repeated[0]} a second time, expected one problem`);
  const merged = { ...known, ...Object.fromEntries(given) };
  if (!names || !known.names) return names ? { ...merged, names } : merged;
  const agreed = (key: keyof Names): readonly string[] | undefined => {
    const [before, now] = [known.names?.[key], names[key]];
    const moved = before && now ? firstMisplaced(now, before) : -1;
    if (moved < 0) return before ?? now;
    throw refuse(
      source,
      `found ${describeValue(now?.[moved])} where the other files have ${describeValue(before?.[moved])}, expected the ${key} in one order`,
    );
  };
  return { ...merged, names: { variables: agreed("variables"), equations: agreed("equations") } };
}

// A∘X = B from users' files. B is picked out here, and the rest is read as for any problem.
import { describeValue, invalid } from "../../core/host.ts";
import { describe, partOf, type Source } from "./assemble/assign.ts";
import { readingsOf } from "./assemble/readings.ts";
import { foldLabel, isNumbering, keywordOf } from "./cells/labels.ts";
import { type Fields, partOfFile, type Reading } from "./fields/problem-parts.ts";
import { assemble, type InputFile, type Loaded, openFile, type ReadOptions } from "./read-files.ts";
import type { Finding } from "./syntax/finding.ts";
import { isSheet } from "./tables/sheet.ts";

const refuse = (message: string): Error => invalid({ path: "rightSides", message });

interface Held {
  readonly source: Source;
  readonly finding: Finding;
}

function roleByWord(name = ""): string | undefined {
  const words = name.replace(/^.*[/\\]|\.\w+$/g, "").split(/[\s_.-]+/);
  const last = keywordOf(words[words.length - 1]);
  return /^inputs?$/.test(last) ? "aPlus" : /^(outputs?|rightsides)$/.test(last) ? "b" : undefined;
}

function roleOf({ source, finding }: Held): string | undefined {
  if (finding.tables[0] && isSheet(finding.tables[0])) return "whole";
  const own = partOf(finding) ?? roleByWord(finding.name);
  if (source.contents.findings.length > 1) return own;
  return source.part ?? own ?? partOfFile(source.name) ?? roleByWord(source.name);
}

/** Names decide. Without them, the inputs come first and the outputs second. */
function pick(opened: readonly (Source | Reading)[]): { inputs?: Held; outputs?: Held } {
  const held = opened.flatMap((source) =>
    "contents" in source ? source.contents.findings.map((finding) => ({ source, finding })) : [],
  );
  const withRole = (role?: string): Held[] => held.filter((each) => roleOf(each) === role);
  const given = opened.flatMap((each) => ("fields" in each ? each.fields : []));
  const named = withRole("b").filter(({ finding }, _, all) => all.length < 2 || !finding.isMinor);
  const list = (some: readonly Held[]): string =>
    some.map(({ source, finding }) => `${describe(finding)} of ${source.name}`).join(" and ");
  if (named.length > 1) throw refuse(`Found ${list(named)}, expected one B.`);
  const free = withRole().filter(({ finding }) => !finding.isMinor);
  const hasA =
    withRole("aPlus").length + withRole("whole").length > 0 || given.some(({ aPlus }) => aPlus);
  const hasB = named.length > 0 || given.some(({ rightSides }) => rightSides !== undefined);
  if (free.length !== Number(!hasA) + Number(!hasB) && !(hasA && hasB))
    throw refuse(
      `Found ${list(held.slice(0, 4)) || "no rightSides"}, expected the inputs A and the outputs B. Give two files or two sheets, in that order or under those names, or JSON with rightSides.`,
    );
  return {
    inputs: hasA ? withRole("aPlus")[0] : free[0],
    outputs: hasB ? named[0] : free.at(-1),
  };
}

/** Rows are paired by position, so labels that differ may mean that a case is missing from one table. */
export function checkRows({ names, rightSides }: Fields, outputs: Reading): string[] {
  const [ofA, ofB] = [names?.equations, outputs.fields.names?.equations];
  if (!rightSides || !Array.isArray(ofA) || !ofB) return [];
  const [left, right] = [ofA, ofB].map((list) => list.map((label) => foldLabel(String(label))));
  const at = right.findIndex((label, row) => row < left.length && label !== left[row]);
  if (at < 0) return [];
  const found = `${outputs.source}: found the row ${describeValue(ofB[at])} where A has ${describeValue(ofA[at])}`;
  // One tool counts from 0 and another from 1.
  const isRecounted = isNumbering(left) && isNumbering(right) && +left[0] + +right[0] === 1;
  const known = new Set(left);
  if (isRecounted || !right.some((label) => known.has(label)))
    return [`${found}. The rows were paired in order.`];
  throw refuse(`${found}, expected the same rows in one order.`);
}

/** Gives `rightSides` in place of `b`, and B's headings as `outputs`. Throws a BifreError. */
export async function loadMatrixFiles(
  files: readonly InputFile[],
  options: ReadOptions = {},
): Promise<Loaded> {
  const opened: (Source | Reading)[] = [];
  for (const file of files) opened.push(await openFile(file, options.encoding, true));
  const { inputs, outputs } = pick(opened);
  const readings = outputs ? readingsOf(outputs.finding, "rightSides") : [];
  const rest = opened.flatMap((each): (Source | Reading)[] => {
    if ("fields" in each) return [each];
    const findings = each.contents.findings.flatMap((finding) => {
      if (finding === outputs?.finding) return [];
      return finding === inputs?.finding && !partOf(finding) ? { ...finding, name: "A" } : finding;
    });
    if (each !== outputs?.source || findings.length > 0)
      return [{ ...each, contents: { ...each.contents, findings } }];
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

// Saying what was taken from the files, and owning up to what was not.
import { isRecord } from "../../../core/host.ts";
import { faultAt } from "../cells/table.ts";
import {
  type Fields,
  PART_TITLES,
  PARTS,
  type ProblemPart,
  type Reading,
} from "../fields/problem-parts.ts";
import type { Finding } from "../syntax/finding.ts";
import { describe, partOf, type Source, shapeOf } from "./assign.ts";
import { sizeOf } from "./choose.ts";

/** A list on the command line, which needs no accounting for. */
export const isFlag = (source: string): boolean => source.startsWith("--");

const ABSENT: Partial<Record<ProblemPart, string>> = { aMinus: "no A⁻", b: "no b", c: "no costs" };

/** "sugeno 2" or "max c*x", of a field that is not yet checked. */
const wordsOf = (field: unknown): string =>
  (isRecord(field) ? Object.values(field) : [field])
    .filter((each) => typeof each !== "object")
    .join(" ");

/** "A⁺ 3×4 from lines 3 to 5, transposed; b from line 7; no A⁻; no costs". */
export function summarise(readings: readonly Reading[], fields: Fields): string {
  const isOneSource = new Set(readings.map(({ source }) => source)).size === 1;
  const at = (source: string, place?: string): string =>
    isOneSource && place ? place : place && !isFlag(source) ? `${source}, ${place}` : source;
  const taken = PARTS.flatMap((part) => {
    const reading = readings.findLast((each) => each.fields[part]);
    if (!reading) return [];
    const size = part.length > 1 ? sizeOf(fields[part]) : undefined;
    return `${PART_TITLES[part]}${size ? ` ${size.join("×")}` : ""} from ${at(reading.source, reading.origins?.[part])}`;
  });
  const outputs = readings.find((each) => each.fields.rightSides);
  if (outputs)
    taken.push(
      `B ${sizeOf(fields.rightSides)?.join("×") ?? ""} from ${at(outputs.source, outputs.origins?.rightSides)}`,
    );
  const { transposed, sense, relation, composition, negation, objective } = fields;
  const settings = [
    transposed === true && "a row for each variable",
    typeof relation === "string" && relation !== "=" && `relation ${relation}`,
    typeof composition === "string" && `composition ${composition}`,
    negation && `negation ${wordsOf(negation)}`,
    objective && `objective ${wordsOf(objective)}`,
    sense === "max" && "to be maximised",
  ];
  const absent = fields.aPlus
    ? PARTS.map((part) => !fields[part] && !(outputs && part === "b") && ABSENT[part])
    : [];
  const skipped = readings.flatMap(({ source, skipped: places = [] }) =>
    places.map((place) => at(source, place)),
  );
  const notes =
    skipped.length > 0 &&
    `skipped the text in ${skipped.slice(0, 3).join(", ")}${skipped.length > 3 ? ` and ${skipped.length - 3} more` : ""}`;
  const line = [...taken, ...settings, ...absent, notes].filter(Boolean).join("; ");
  return (isOneSource && readings[0].origins !== undefined) || (isOneSource && readings.length > 1)
    ? `${readings[0].source}: ${line}`
    : line;
}

/** A matrix that could be a missing part may be one whose name is misspelt, and is refused. */
export function leftOut(
  { name, part, contents }: Source,
  used: ReadonlySet<string>,
  fields: Fields,
): string[] {
  const [equations, variables] = sizeOf(fields.aPlus, fields.transposed) ?? [];
  const couldBe = (finding: Finding): ProblemPart | undefined => {
    const shape = finding.isStray ? undefined : shapeOf(finding);
    if (!shape) return PARTS.find((missing) => ABSENT[missing] && !fields[missing]);
    const isListOf = (length?: number): boolean =>
      shape.includes(1) && shape[0] * shape[1] === length;
    if (!fields.b && !fields.rightSides && isListOf(equations)) return "b";
    if (!fields.c && isListOf(variables)) return "c";
    const isAlike = [equations, variables].sort().join() === [...shape].sort().join();
    return !fields.aMinus && isAlike ? "aMinus" : undefined;
  };
  const unused = contents.findings.filter(
    (finding) =>
      !used.has(keyOf(name, finding)) &&
      !finding.isMinor &&
      !/^x(?![a-z]{4})|^xcheck/i.test(finding.name ?? ""),
  );
  for (const finding of unused) {
    if ((part && partOf(finding)) || finding.tables[0]?.kind === "sheet") continue;
    if (finding.flaw) throw finding.flaw;
    const missing = couldBe(finding);
    if (missing) {
      const advice = `If it is ${PART_TITLES[missing]}, call it ${missing === "aMinus" ? "Aminus" : missing}. Otherwise remove it`;
      throw faultAt(
        { source: name, kind: "lines" },
        undefined,
        `found ${describe(finding)}, which is no part of the problem. ${advice}`,
      );
    }
  }
  const more = unused.length > 4 ? ` and ${unused.length - 4} more` : "";
  return unused.length > 0
    ? [`${name}: left out ${unused.slice(0, 4).map(describe).join(", ")}${more}.`]
    : [];
}

/** A spreadsheet's last row may only sum up the others. */
export function summingRows({ names }: Fields): string[] {
  const last = Array.isArray(names?.equations) ? String(names.equations.at(-1)) : "";
  return /^(total|sum|average|mean|max|min)$/i.test(last)
    ? [`the row "${last}" was read as an equation.`]
    : [];
}

/** One file may be given for several parts, and is then read once for each. */
export const keyOf = (file: string, finding: Finding): string => `${file}\n${describe(finding)}`;

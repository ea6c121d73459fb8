// Tells the user what was taken from the files, so that a misreading can be seen.
import { describeValue, isRecord } from "../../../core/host.ts";
import { firstFew } from "../cells/table.ts";
import { sizeOf } from "../fields/matrix-size.ts";
import {
  type Fields,
  PART_TITLES,
  PARTS,
  type ProblemPart,
  type Reading,
} from "../fields/problem-parts.ts";

/** Whether values came from the command line, as in --c 1,2,3. They need no summary. */
export const isFlag = (source: string): boolean => source.startsWith("--");

const ABSENT: Partial<Record<ProblemPart, string>> = { aMinus: "no A⁻", b: "no b", c: "no costs" };

/** A field that is not yet checked, in words such as "sugeno 2" or "max c*x". */
const wordsOf = (field: unknown): string =>
  (isRecord(field) ? Object.values(field) : [field])
    .filter((each) => typeof each !== "object")
    .join(" ");

/**
 * Returns a line such as "A⁺ 3×4 from lines 3 to 5, transposed; b from line 7; no A⁻; no costs".
 */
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
  const notes = skipped.length > 0 && `skipped the text in ${firstFew(skipped, 3)}`;
  const leftOut = [...new Set(readings.flatMap((reading) => reading.leftOut ?? []))];
  const lines = leftOut.length > 0 && `left out ${firstFew(leftOut, 4)}`;
  const names = (["variables", "equations", "outputs"] as const).map((kind) =>
    namesOf(fields, kind),
  );
  const line = [...taken, ...settings, ...absent, ...names, lines, notes]
    .filter(Boolean)
    .join("; ");
  const startsWithSource = isOneSource && (readings[0].origins || readings.length > 1);
  return startsWithSource ? `${readings[0].source}: ${line}` : line;
}

/** Such as 'variables "pump", "valve", "seal", …, "belt", "Total"'. A stray line is at an end. */
function namesOf(
  { names, outputs }: Fields,
  kind: "variables" | "equations" | "outputs",
): string | false {
  const list = kind === "outputs" ? outputs : isRecord(names) ? names[kind] : undefined;
  if (!Array.isArray(list) || !list.some(Boolean)) return false;
  const shown = (some: unknown[]): string => some.map(describeValue).join(", ");
  return `${kind} ${list.length > 6 ? `${shown(list.slice(0, 3))}, …, ${shown(list.slice(-3))}` : shown(list)}`;
}

// Applies the objectives that were typed as a line of text, such as "min Z = 12x1 + 35x2".
import { describeValue } from "../../../core/host.ts";
import { errorAtLine } from "../cells/table.ts";
import { sizeOf } from "../fields/matrix-size.ts";
import type { Fields, Reading } from "../fields/problem-parts.ts";
import type { ParsedFile } from "./candidates.ts";

/**
 * Returns a reading for each that adds to `fields`. Costs that are given apart replace the line's,
 * but those in the same file must agree with it.
 */
export function typedObjectives(
  files: readonly ParsedFile[],
  readings: readonly Reading[],
  fields: Fields,
  hasObjective: boolean,
): Reading[] {
  const [, variables = 0] = sizeOf(fields.aPlus, fields.transposed) ?? [];
  const isReplaced = readings.some(({ part }) => part === "c");
  let { c, sense } = fields;
  return files.flatMap(({ name, part, contents: { objectives = [] } }) =>
    objectives.flatMap(({ line, text, costs, sense: typed }): Reading[] => {
      if (part && part !== "aPlus" && part !== "c") return [];
      const refuse = (advice: string): Error =>
        errorAtLine(name, line, `found ${describeValue(text)}, ${advice}`);
      const padded = costs && [...costs, ...Array(Math.max(0, variables - costs.length)).fill(0)];
      if (!c && !padded && !hasObjective && fields.aPlus)
        throw refuse("which may be the objective. Give its costs, with --c or as a list called c");
      if (c && padded && !isReplaced && String(c) !== String(padded))
        throw refuse(
          "and other costs too, expected one objective. Or give the right ones with --c",
        );
      if (typed && sense && typed !== sense)
        throw refuse(`and also the sense ${describeValue(sense)}, expected one objective`);
      const added = {
        ...(!c && padded && { c: padded }),
        ...(!sense && typed && { sense: typed }),
      };
      [c, sense] = [c ?? padded, sense ?? typed];
      return [{ source: name, fields: added, origins: { c: `line ${line + 1}` } }];
    }),
  );
}

// A passage of a paper may show that its composition, negation or objective is not the default,
// without showing which it is. The default would solve another problem, so the user must supply it.
import { errorAtLine } from "../cells/table.ts";
import { type FunctionSetting, usesCosts } from "../fields/function-settings.ts";
import type { Fields, ProblemPart } from "../fields/problem-parts.ts";
import type { ParsedFile } from "./candidates.ts";

export type Chosen = Pick<Fields, FunctionSetting>;

/** The part that each setting concerns. It does not matter to a file given as another part. */
const PART_OF: Record<FunctionSetting, ProblemPart> = {
  composition: "aPlus",
  negation: "aMinus",
  objective: "c",
};

const NO_COSTS = "found no list of costs for the objective's c. Give one, such as --c 2,3,1";

/** Takes each unresolved setting from another file or from the user's choice, or else throws. */
export function withSettingsResolved(
  sources: readonly ParsedFile[],
  fields: Fields,
  chosen: Chosen,
): Fields {
  let met = fields;
  for (const { name, part, contents } of sources) {
    for (const { field, line, cause } of contents.unresolved ?? []) {
      if ((part && part !== PART_OF[field]) || (field === "negation" && !fields.aMinus)) continue;

      const value = fields[field] ?? chosen[field];
      if (value === undefined) throw errorAtLine(name, line, cause);
      if (field === "objective" && !fields.c && usesCosts(value))
        throw errorAtLine(name, line, NO_COSTS);
      met = { ...met, [field]: value };
    }
  }
  return met;
}

// A passage may show that it has another composition, negation or objective, and not which.
import { readObjective } from "../../../core/host.ts";
import { faultAt } from "../cells/table.ts";
import type { VariantName } from "../fields/mentions.ts";
import type { Fields, ProblemPart } from "../fields/problem-parts.ts";
import type { Source } from "./assign.ts";

export type Chosen = Pick<Fields, VariantName>;

/** A need is no matter if only some other part is taken from the file. */
const PART_OF: Record<VariantName, ProblemPart> = {
  composition: "aPlus",
  negation: "aMinus",
  objective: "c",
};

/** Takes each field that is needed from another file or the user's choice, or else throws. */
export function withNeedsMet(sources: readonly Source[], fields: Fields, chosen: Chosen): Fields {
  let met = fields;
  for (const { name, part, contents } of sources) {
    for (const { field, line, cause } of contents.needs ?? []) {
      if ((part && part !== PART_OF[field]) || (field === "negation" && !fields.aMinus)) continue;
      const refuse = (text: string): Error =>
        faultAt({ source: name, kind: "lines" }, { row: line, column: 0 }, text);
      const value = fields[field] ?? chosen[field];
      if (value === undefined) throw refuse(cause);
      if (field === "objective" && !fields.c && usesCosts(value))
        throw refuse("found no list of costs for the objective's c. Give one, such as --c 2,3,1");
      met = { ...met, [field]: value };
    }
  }
  return met;
}

function usesCosts(given: unknown): boolean {
  const objective = readObjective(given);
  return objective.combine === "ratio" || /\bc\b/i.test(objective.term);
}

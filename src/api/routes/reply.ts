import { callOf, type QuestionName } from "../../core/host.ts";
import { areJobsOn } from "../jobs/access.ts";
import type { PickFields } from "../requests/fields.ts";
import type { AppContext } from "../runtime/context.ts";

const JOB_HINT =
  "The work limit cut this search short. POST the problem to /v1/jobs to go further.";

/** An answer as its route gives it: as text, or with the fields that were asked for. */
export function asReply(
  c: AppContext,
  name: QuestionName,
  found: object,
  pick: PickFields,
): string | object {
  const { asText } = callOf(name);
  if (asText) return String(Reflect.get(found, asText));
  const suitsJob = name === "solve" && Reflect.get(found, "limit") === "work" && areJobsOn(c);
  return pick(suitsJob ? { ...found, hint: JOB_HINT } : found);
}

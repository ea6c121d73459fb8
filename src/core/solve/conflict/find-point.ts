import type { Budget } from "../../base/budget.ts";
import { presolve } from "../../presolve/presolve.ts";
import { search } from "../../search/search.ts";
import { encode } from "../../system/encode.ts";
import { pointOf } from "../../system/levels.ts";
import { withoutCosts } from "../../system/subsystem.ts";
import type { System } from "../../system/system.ts";

/** Any solution, whatever it costs. */
export function findPoint(system: System, budget: Budget): number[] | "infeasible" | "unknown" {
  const encoding = encode(withoutCosts(system), budget);
  if (encoding.kind !== "encoded")
    return encoding.kind === "out-of-work" ? "unknown" : "infeasible";
  const { rest } = presolve(encoding.levels.model, budget);
  if (!rest) return "infeasible";
  const { choice, finished } = search(rest.model, budget);
  if (choice) return pointOf(encoding.levels, rest.postsolve(choice));
  return finished ? "infeasible" : "unknown";
}

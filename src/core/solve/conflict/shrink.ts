import type { Budget } from "../../base/budget.ts";
import { encode } from "../../system/encode.ts";
import { subsystem } from "../../system/subsystem.ts";
import type { System } from "../../system/system.ts";
import { contradiction, equationsOf } from "./causes.ts";
import type { Need } from "./conflict.ts";

export interface Shrunk {
  readonly needs: readonly Need[];
  /** False if the budget ran out before every equation was tried. */
  readonly minimal: boolean;
}

/**
 * Leaves out each equation in turn. If the rest is still infeasible, its own contradiction takes
 * over, which often sheds many equations at once. If not, every smaller conflict needs that one too.
 */
export function shrink(system: System, start: readonly Need[], budget: Budget): Shrunk {
  let needs = start;
  let equations = equationsOf(needs);
  const needed = new Set<number>();
  while (needed.size < equations.length && equations.length > 1) {
    const tried = equations.findLast((row) => !needed.has(row)) as number;
    const found = budget.exhausted
      ? "unknown"
      : contradictionAmong(
          system,
          equations.filter((row) => row !== tried),
          budget,
        );
    if (found === "unknown") return { needs, minimal: false };
    if (found === "solvable") needed.add(tried);
    else [needs, equations] = [found, equationsOf(found)];
  }
  return { needs, minimal: true };
}

function contradictionAmong(
  whole: System,
  chosen: readonly number[],
  budget: Budget,
): ReturnType<typeof contradiction> {
  const { system, rows, columns } = subsystem(whole, chosen, budget);
  const found = contradiction(system, encode(system, budget), budget);
  if (typeof found === "string") return found;
  return found.map(({ equation, anyOf }) => ({
    equation: rows[equation],
    anyOf: anyOf.map((condition) => ({ ...condition, variable: columns[condition.variable] })),
  }));
}

// Says why a system has no solution: finds equations that contradict each other, shrinks them to a
// minimal set, and looks for a tolerance that would make the system solvable.
import { type Budget, TICKS_PER_UNIT } from "../../base/budget.ts";
import { literalCount } from "../../covering/model.ts";
import type { Names } from "../../problem/fields.ts";
import type { Encoding } from "../../system/encode.ts";
import type { System } from "../../system/system.ts";
import { needsTerm } from "../../system/thresholds.ts";
import { contradiction, equationsOf, sortedSet } from "./causes.ts";
import { essentialNeeds } from "./chain.ts";
import type { Conflict } from "./conflict.ts";
import { largerTolerance } from "./larger-tolerance.ts";
import { describeConflict } from "./message.ts";
import { shrink } from "./shrink.ts";

type Refuted = Exclude<Encoding, { kind: "out-of-work" }>;

/** More conditions than this don't make a readable sentence. */
const MOST_CONDITIONS = 16;

/** A clash of more equations than this stays too long to read, however it is shrunk. */
const MOST_READABLE = 80;

/**
 * Says why a system that is known to be infeasible is so. Shrinking a large clash can take
 * hundreds of times longer than the proof did, so that is done only when `thorough`.
 */
export const diagnose: typeof conflictOf = (system, encoding, names, budget, thorough) =>
  budget.during("conflict", () => conflictOf(system, encoding, names, budget, thorough));

function conflictOf(
  system: System,
  encoding: Refuted,
  names: Names,
  budget: Budget,
  thorough: boolean,
): Conflict {
  const reason = encoding.kind === "encoded" ? "clash" : encoding.kind;
  const model = encoding.kind === "encoded" ? encoding.levels.model : null;
  const size = model ? literalCount(model) + 3 * model.levelCost.length : 0;
  // The ticks for finding a conflict in a large system, and for all else. Both grow with the solve's own.
  const brief = thorough ? Infinity : 0.5 * TICKS_PER_UNIT + 100 * size + 0.1 * budget.ticks;
  const ample = thorough ? Infinity : 300 * TICKS_PER_UNIT + 20 * budget.ticks;

  const isSmall = system.rows <= 2 * MOST_READABLE;
  const first = budget.within(isSmall ? ample : brief, () =>
    contradiction(system, encoding, budget),
  );
  let conflict: Omit<Conflict, "message">;
  if (typeof first === "string") {
    budget.spend(30 * (system.rows + system.columns));
    const equations = everyEquationThatMatters(system, encoding);
    conflict = { reason, equations, variables: [], minimal: false, needs: [], tolerance: null };
  } else {
    const effort =
      reason === "clash" && equationsOf(first).length > MOST_READABLE && !isSmall && !thorough
        ? 0
        : ample;
    const { needs, minimal } = budget.within(effort, () => shrink(system, first, budget));
    const equations = equationsOf(needs);
    const isReadable = needs.flatMap((need) => need.anyOf).length <= MOST_CONDITIONS;
    const told = isReadable ? essentialNeeds(needs) : needs;
    conflict = {
      reason,
      equations,
      variables: sortedSet(told.flatMap(({ anyOf }) => anyOf.map(({ variable }) => variable))),
      minimal,
      needs: isReadable ? told : [],
      tolerance: budget.within(effort, () => largerTolerance(system, equations, budget)),
    };
  }
  return { ...conflict, message: describeConflict(conflict, names, system) };
}

function everyEquationThatMatters(
  system: System,
  { intervals: [upper, lower] }: Refuted,
): number[] {
  const matters = new Uint8Array(system.rows).map((_, row) => (needsTerm(system, row) ? 1 : 0));
  for (const ends of [upper, lower]) for (const row of ends.row) if (row >= 0) matters[row] = 1;
  const equations: number[] = [];
  for (let row = 0; row < system.rows; row++) if (matters[row]) equations.push(row);
  return equations;
}

// The covering model of a system in which any row may be dropped, at a cost of 1.
//
// Each row gets a variable of its own, which is 1 if the row is dropped. Intervals can no longer be
// worked out beforehand, so each term that can exceed its row is a clause too: the term stays low,
// or the row is dropped.
import type { Budget } from "../../base/budget.ts";
import { floats } from "../../base/pool.ts";
import { topOf } from "../../operators/terms/term.ts";
import { emptyRows } from "../../problem/read-matrix.ts";
import { edgeTicks, lastAllowed, workingTolerance } from "../../system/accuracy.ts";
import { findIntervals } from "../../system/intervals.ts";
import { buildLevels, type Levels } from "../../system/levels.ts";
import { withoutCosts } from "../../system/subsystem.ts";
import { mirror, SIDES, type System } from "../../system/system.ts";
import { findThresholds, needsTerm } from "../../system/thresholds.ts";

/** Row i's variable follows the system's own by i. Gives `null` when the budget runs out. */
export function levelsWithDrops(given: System, budget: Budget): Levels | null {
  const system = withoutCosts(given);
  const { rows, columns } = system;
  const costs = floats(columns + rows).fill(1, columns);
  const wider: System = { ...system, sense: "min", columns: columns + rows, costs };
  const unit = findIntervals({ ...wider, sides: [emptyRows(rows), emptyRows(rows)] }, budget);
  const reaching = unit && findThresholds(system, unit, budget);
  if (!unit || !reaching) return null;

  const [start, terms, edges]: number[][] = [[0], [], []];
  const endClause = (row: number): void => {
    terms.push(2 * (columns + row));
    start.push(edges.push(1));
    budget.spend(100);
    budget.requireMemory(terms.length);
  };
  for (let row = 0; row < rows; row++) {
    for (let at = reaching.start[row]; at < reaching.start[row + 1]; at++) {
      terms.push(reaching.term[at]);
      edges.push(reaching.edge[at]);
    }
    if (needsTerm(system, row)) endClause(row);
    const high = system.high[row];
    for (const side of SIDES) {
      const { start: from, column, value } = system.sides[side];
      budget.spend(10 + 3 * (from[row + 1] - from[row]));
      for (let at = from[row]; at < from[row + 1]; at++) {
        if (topOf(system.terms[side], value[at]) <= high + workingTolerance(system)) continue;
        const end = lastAllowed(system, side, value[at], high);
        budget.spend(edgeTicks(system, side));
        if (budget.exhausted) return null;
        // Staying under a rising term's root is reaching a falling term's.
        if (mirror(side, end) >= 0) {
          terms.push(2 * column[at] + 1 - side);
          edges.push(end);
        }
        endClause(row);
      }
    }
  }
  // A solution here says which rows go, and is not reported as it is. So edges may stand for roots.
  const edge = new Float64Array(edges);
  const thresholds = {
    start: new Int32Array(start),
    term: new Int32Array(terms),
    edge,
    root: edge,
  };
  const clauses = start.length - 1;
  const everyClause: System = { ...wider, rows: clauses, low: floats(clauses).fill(2) };
  return buildLevels(everyClause, unit, thresholds, budget, "useful");
}

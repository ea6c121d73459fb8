import type { Budget } from "../../base/budget.ts";
import { insideOpenEnd, OPEN_END_OFFSET, openEndAt } from "../../system/jumps.ts";
import type { Levels } from "../../system/levels.ts";
import type { System } from "../../system/system.ts";
import { type Piece, piecesOf } from "./cells.ts";
import type { ValueSet } from "./value-set.ts";

/**
 * An end of a piece that is left out of it, as in x < 0.5.
 *
 * @example
 * ```ts
 * const ends: readonly OpenEnd[] = solutionSet(problem).open ?? [];
 * ```
 */
export interface OpenEnd {
  /** Counted on this page. */
  readonly box: number;
  readonly variable: number;
  readonly piece: number;
  readonly end: "low" | "high";
  readonly limit: number;
}

const ENDS = ["low", "high"] as const;

/** A piece between two levels as it is shown, and the limit at each end that is open. */
export function showPiece(
  system: System,
  levels: Piece,
): { piece: Piece; limits: (number | undefined)[]; open: Pick<OpenEnd, "end" | "limit">[] } {
  const distance = Math.min(OPEN_END_OFFSET, (levels[1] - levels[0]) / 2);
  // A level that is just under a jump is no open end for a piece that starts there.
  const limits = levels.map((level, at) => {
    const jump = openEndAt(system, level);
    return jump !== undefined && level < jump === (at === 1)
      ? insideOpenEnd(system, level, 0)
      : undefined;
  });
  const [low, high] = levels.map((level, at) =>
    limits[at] === undefined || distance < OPEN_END_OFFSET / 100
      ? level
      : insideOpenEnd(system, level, distance),
  );
  const open = ENDS.flatMap((end, at) =>
    limits[at] === undefined ? [] : { end, limit: limits[at] },
  );
  return { piece: [low, high], limits, open };
}

interface Shown {
  readonly values: ValueSet;
  readonly pieces: readonly Piece[];
  readonly open: readonly Omit<OpenEnd, "box">[];
}

/** A page's boxes. Most sets are those of the box before, and are shared with it. */
export class BoxList {
  readonly boxes: (readonly Piece[])[][] = [];
  readonly open: OpenEnd[] = [];
  private readonly system: System;
  private readonly levels: Levels;
  private readonly budget: Budget;
  private readonly last: (Shown | undefined)[];

  constructor(system: System, levels: Levels, budget: Budget) {
    this.system = system;
    this.levels = levels;
    this.budget = budget;
    this.last = Array(system.columns).fill(undefined);
  }

  add(setOf: (variable: number) => ValueSet): void {
    const box = this.last.map((before, variable) => {
      const values = setOf(variable);
      const shown = before?.values === values ? before : this.show(variable, values);
      for (const end of shown.open) this.open.push({ box: this.boxes.length, ...end });
      return shown.pieces;
    });
    this.boxes.push(box);
    this.budget.spend(100 + 20 * box.length);
  }

  private show(variable: number, values: ValueSet): Shown {
    const open: Omit<OpenEnd, "box">[] = [];
    let pieces = piecesOf(this.levels, values);
    if (this.system.jumps) {
      pieces = pieces.map((levels, piece) => {
        const shown = showPiece(this.system, levels);
        for (const { end, limit } of shown.open) open.push({ variable, piece, end, limit });
        return shown.piece;
      });
    }
    this.budget.spend(150);
    this.last[variable] = { values, pieces, open };
    return this.last[variable];
  }
}

// A solution for when the work runs out before the search has found one.
//
// A large system's model can take more work to build than a limit allows. If it is unipolar, a
// solution needs no model: its greatest solution is one, and so is any part of that which meets every row.
import { Budget } from "../base/budget.ts";
import { isUnipolar, type System, termCount } from "../system/system.ts";
import { greedyPoint } from "./greedy-point.ts";
import { solved, unknown, type Verdict } from "./verdict.ts";

/** Fewer terms than this are searched within a few units anyway. */
const LEAST_TERMS = 1 << 15;

export class Fallback {
  private readonly system: System;
  private readonly budget: Budget;
  /** The ticks that are held back for it, which are 0 if it does not apply. */
  private readonly reserved: number;

  /** Holds back up to half of the budget. */
  constructor(system: System, budget: Budget) {
    const terms = termCount(system);
    const applies =
      budget.limit !== null && terms >= LEAST_TERMS && isUnipolar(system) && !system.jumps;
    this.system = system;
    this.budget = budget;
    this.reserved = applies
      ? Math.max(0, Math.min(8 * terms, (budget.deadline - budget.ticks) / 2))
      : 0;
    budget.reserve(this.reserved);
  }

  /** A `feasible` verdict if it finds a solution, and otherwise `unknown`. Either has this bound. */
  run(bound: number): Verdict {
    const own = new Budget();
    own.deadline = this.reserved;
    const x = this.reserved > 0 && greedyPoint(this.system, own);
    this.budget.spend(own.ticks);
    return x ? solved(this.system, x, bound, "work") : unknown(bound);
  }
}

import type { Budget } from "../../base/budget.ts";
import type { Cnf } from "../clauses/cnf.ts";
import type { Bounds } from "./bounds.ts";

/** A method of search. It offers its solutions to `bounds`, and raises the lower bound there. */
export abstract class Engine {
  protected readonly cnf: Cnf;
  protected readonly bounds: Bounds;
  protected readonly budget: Budget;

  constructor(cnf: Cnf, bounds: Bounds, budget: Budget) {
    this.cnf = cnf;
    this.bounds = bounds;
    this.budget = budget;
  }

  /** Yields when the budget is exhausted, which ends a turn. Returns when it can do no more. */
  abstract run(): Generator<void>;
}

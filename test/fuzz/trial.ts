// One problem under test: what the checks share, and the count of the problems that reach each.
import { type SolveResult, solve } from "../../src/index.ts";
import { type Reference, referenceOf } from "./oracle/reference.ts";
import type { System } from "./oracle/system.ts";
import type { Problem } from "./problem.ts";
import { Random } from "./random.ts";

export class Disagreement extends Error {
  readonly check: string;

  constructor(check: string, detail: unknown) {
    super(JSON.stringify(detail));
    this.check = check;
  }
}

export class Trial {
  readonly problem: Problem;
  readonly reference: Reference;
  /** The checks that were made, and the notes on those that could not be. */
  readonly reached = new Set<string>();
  /** The question being asked, which heads the name of each check. */
  question = "";
  private result?: SolveResult;

  constructor(problem: Problem) {
    this.problem = problem;
    this.reference = referenceOf(problem);
  }

  get solved(): SolveResult {
    this.result ??= solve(this.problem);
    return this.result;
  }

  /** Seeded by the problem alone, so that a printed problem fails again in the same way. */
  random(): Random {
    const { aPlus, b, c } = this.problem;
    return new Random(...[aPlus, b, c].flat(2).map((value) => value * 1e6));
  }

  expect(check: string, holds: boolean, detail: unknown): void {
    const name = `${this.question}: ${check}`;
    this.reached.add(name);
    if (!holds) throw new Disagreement(name, detail);
  }

  /** Counts a check that the docs' promises leave open for this problem. */
  skip(check: string, reason: string): void {
    this.reached.add(`not judged: ${this.question}: ${check} (${reason})`);
  }

  /** Expects a search to find no counterexample among solutions that the reference may not know. */
  expectNone(check: string, system: System | null, search: (system: System) => unknown): void {
    const found = system && search(system);
    if (system) this.expect(check, !found, found);
    else this.skip(check, "a root is within 4e-9 of a jump");
  }
}

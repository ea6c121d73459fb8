// Orbital branching, after Ostrowski, Linderoth, Rossi and Smriglio. When a branch holds no better
// solution, neither does any branch that a symmetry maps it to, so the other side of the branching
// can rule out all of them. The symmetries are those of the node, which may have more than the
// whole model. Colour refinement suggests them, and each is checked against every clause and cost
// before it is used.
import type { Budget } from "../../base/budget.ts";
import type { Cnf } from "../clauses/cnf.ts";
import { coloursByCost, individualise } from "./colouring.ts";
import * as policy from "./policy.ts";
import { isSymmetry, type Remainder, remainderOf } from "./remainder.ts";

export class Symmetry {
  private readonly cnf: Cnf;
  private readonly budget: Budget;
  /**
   * The factor on the ticks that a branch must have taken. It grows with each detection that finds
   * nothing, so little is spent on a model with no symmetry.
   */
  private backoff = 1;

  constructor(cnf: Cnf, budget: Budget) {
    this.cnf = cnf;
    this.budget = budget;
  }

  /** Whether a branch that took so many ticks is worth a search for symmetric ones. */
  isWorthDetecting(ticks: number): boolean {
    return (
      ticks >=
      this.backoff * policy.LEAST_BRANCH_TICKS_PER_LITERAL * this.cnf.clauses.members.length
    );
  }

  /**
   * The other open steps in the orbit of `step`, as far as they are found in a fraction of `ticks`.
   */
  symmetricSteps(step: number, truth: Int8Array, ticks: number): number[] {
    const { budget } = this;
    const remainder = remainderOf(this.cnf, truth, budget);
    const orbit = orbitOf(remainder, remainder.stepOf.indexOf(step), ticks, budget);
    this.backoff =
      orbit.length > 1 ? Math.max(1, this.backoff / 2) : this.backoff * policy.BACKOFF_GROWTH;
    return orbit.slice(1).map((member) => remainder.stepOf[member]);
  }
}

function orbitOf(remainder: Remainder, step: number, ticks: number, budget: Budget): number[] {
  const colours = coloursByCost(remainder, budget);
  const orbit = new Set([step]);
  const symmetries: Int32Array[] = [];
  const start = budget.ticks;
  let own: Int32Array | undefined;
  for (
    let other = 0, misses = 0;
    other < colours.length && misses < policy.MOST_FAILED_MATCHES;
    other++
  ) {
    if (colours[other] !== colours[step] || orbit.has(other)) continue;
    // Each member found has saved as much as the branch took.
    const deadline =
      start + Math.min(policy.MOST_DETECTION_TICKS, policy.DETECTION_FRACTION * ticks * orbit.size);
    if (budget.ticks > deadline || budget.overLimit) break;
    own ??= individualise(remainder, colours, step, budget);
    const theirs = individualise(remainder, colours, other, budget);
    const found = match(remainder, own, theirs, deadline, budget);
    misses = found ? 0 : misses + 1;
    if (!found) continue;
    symmetries.push(found);
    for (const member of orbit) for (const image of symmetries) orbit.add(image[member]);
    budget.spend(10 * orbit.size * symmetries.length);
  }
  return [...orbit];
}

/**
 * A symmetry that turns one colouring into the other, or `null`. Where colours leave a choice it
 * guesses and never backtracks, so it can miss one.
 */
function match(
  remainder: Remainder,
  from: Int32Array,
  to: Int32Array,
  deadline: number,
  budget: Budget,
): Int32Array | null {
  const image = from.map((_, step) => step);
  const moved = [...image].filter((step) => from[step] !== to[step]);
  const targets = [...moved].sort((one, other) => to[one] - to[other]);
  moved.sort((one, other) => from[one] - from[other]);
  budget.spend(2000 + 50 * image.length + 150 * moved.length);
  if (moved.some((step, at) => from[step] !== to[targets[at]])) return null;
  for (const [at, step] of moved.entries()) image[step] = targets[at];
  if (isSymmetry(remainder, image, moved, budget)) return image;
  const sorted = from.slice().sort();
  const shared = new Set(sorted.filter((colour, at) => colour === sorted[at + 1]));
  const ambiguous = moved.find((step) => shared.has(from[step]));
  if (ambiguous === undefined || budget.ticks > deadline || budget.overLimit) return null;
  return match(
    remainder,
    individualise(remainder, from, ambiguous, budget),
    individualise(remainder, to, image[ambiguous], budget),
    deadline,
    budget,
  );
}

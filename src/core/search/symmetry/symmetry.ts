// When a branch holds no better solution, neither does any that a symmetry maps it to. So the other
// side of the branching can rule out all of them (orbital branching, after Ostrowski and others).
// The symmetries are those of the node, which may have more than the whole model.
import type { Budget } from "../../base/budget.ts";
import * as policy from "../bounds/policy.ts";
import type { Formula } from "../clauses/formula.ts";
import { coloursByCost, singleOut } from "./colouring.ts";
import { isSymmetry, type Remainder, remainderOf } from "./remainder.ts";

export class Symmetry {
  private readonly formula: Formula;
  private readonly budget: Budget;
  /** Grows with each look that finds nothing, so a model with no symmetry gets few. */
  private doubt = 1;

  constructor(formula: Formula, budget: Budget) {
    this.formula = formula;
    this.budget = budget;
  }

  /** Whether a branch that took so many ticks is worth a look for others like it. */
  repays(ticks: number): boolean {
    return ticks >= this.doubt * policy.SYMMETRY_FROM * this.formula.clauses.members.length;
  }

  /** Other open steps that can take the place of one, as far as a share of `ticks` finds them. */
  twinsOf(step: number, truth: Int8Array, ticks: number): number[] {
    const { budget } = this;
    const remainder = remainderOf(this.formula, truth, budget);
    const orbit = orbitOf(remainder, remainder.stepOf.indexOf(step), ticks, budget);
    this.doubt = orbit.length > 1 ? Math.max(1, this.doubt / 2) : this.doubt * policy.DOUBT_GROWTH;
    return orbit.slice(1).map((twin) => remainder.stepOf[twin]);
  }
}

function orbitOf(remainder: Remainder, step: number, ticks: number, budget: Budget): number[] {
  const colours = coloursByCost(remainder, budget);
  const orbit = new Set([step]);
  const symmetries: Int32Array[] = [];
  const start = budget.ticks;
  let own: Int32Array | undefined;
  for (let other = 0, misses = 0; other < colours.length && misses < policy.MOST_MISSES; other++) {
    if (colours[other] !== colours[step] || orbit.has(other)) continue;
    // Each twin found has saved as much as the branch took.
    const latest =
      start + Math.min(policy.LONGEST_TURN, policy.SYMMETRY_EFFORT * ticks * orbit.size);
    if (budget.ticks > latest || budget.overLimit) break;
    own ??= singleOut(remainder, colours, step, budget);
    const theirs = singleOut(remainder, colours, other, budget);
    const found = match(remainder, own, theirs, latest, budget);
    misses = found ? 0 : misses + 1;
    if (!found) continue;
    symmetries.push(found);
    for (const member of orbit) for (const image of symmetries) orbit.add(image[member]);
    budget.spend(10 * orbit.size * symmetries.length);
  }
  return [...orbit];
}

/** A symmetry that turns one colouring into the other. It guesses, and never takes a guess back. */
function match(
  remainder: Remainder,
  from: Int32Array,
  to: Int32Array,
  latest: number,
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
  const unsure = moved.find((step) => shared.has(from[step]));
  if (unsure === undefined || budget.ticks > latest || budget.overLimit) return null;
  return match(
    remainder,
    singleOut(remainder, from, unsure, budget),
    singleOut(remainder, to, image[unsure], budget),
    latest,
    budget,
  );
}

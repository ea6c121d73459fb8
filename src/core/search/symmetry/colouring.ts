// Colour refinement. Steps that a symmetry exchanges always get one colour, so colours suggest
// where to look. They are hashes, and prove nothing.
import type { Budget } from "../../base/budget.ts";
import { MOST_REFINEMENT_ROUNDS } from "./policy.ts";
import type { Remainder } from "./remainder.ts";

function mix(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  return Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b) + 0x632be5ab;
}

export function coloursByCost(remainder: Remainder, budget: Budget): Int32Array {
  const halves = new Int32Array(remainder.cost.buffer);
  const colours = new Int32Array(remainder.cost.length);
  for (let step = 0; step < colours.length; step++)
    colours[step] = mix(halves[2 * step] ^ mix(halves[2 * step + 1]));
  return refine(remainder, colours, budget);
}

/** Gives one step a colour of its own, and refines the others. */
export function individualise(
  remainder: Remainder,
  colours: Int32Array,
  step: number,
  budget: Budget,
): Int32Array {
  const changed = colours.slice();
  changed[step] = mix(~colours[step]);
  return refine(remainder, changed, budget);
}

/** Adds to each step's colour those of its clauses, until that tells no more steps apart. */
function refine(remainder: Remainder, colours: Int32Array, budget: Budget): Int32Array {
  const { start, members } = remainder.clauses;
  const byLiteral = new Int32Array(2 * colours.length);
  for (let round = 0, kinds = 0; round < MOST_REFINEMENT_ROUNDS; round++) {
    for (let step = 0; step < colours.length; step++) {
      byLiteral[2 * step] = mix(colours[step]);
      byLiteral[2 * step + 1] = mix(colours[step] + 1);
    }
    for (let clause = 0; clause + 1 < start.length; clause++) {
      let sum = 0;
      for (let at = start[clause]; at < start[clause + 1]; at++)
        sum = (sum + byLiteral[members[at]]) | 0;
      const colour = mix(sum);
      for (let at = start[clause]; at < start[clause + 1]; at++)
        colours[members[at] >> 1] += members[at] & 1 ? colour >> 1 : colour;
    }
    budget.spend(500 + 2 * members.length + 4 * start.length + 20 * colours.length);
    const before = kinds;
    kinds = new Set(colours).size;
    if (kinds === before || kinds === colours.length) break;
  }
  return colours;
}

// The clauses that a partial assignment leaves unmet, on the steps that it leaves open.
import { type Lists, transpose } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import type { Cnf } from "../clauses/cnf.ts";

export interface Remainder {
  /** For each open step, its number in the whole model. */
  readonly stepOf: readonly number[];
  readonly cost: Float64Array;
  readonly clauses: Lists;
  readonly occurrences: Lists;
}

/** `truth` is 1, −1 or 0 for a literal that is true, false or open. */
export function remainderOf(cnf: Cnf, truth: Int8Array, budget: Budget): Remainder {
  const { start, members } = cnf.clauses;
  const stepOf: number[] = [];
  const place = new Int32Array(cnf.steps);
  for (let step = 0; step < place.length; step++)
    if (truth[2 * step] === 0) place[step] = stepOf.push(step) - 1;
  const ends = new Int32Array(start.length);
  const kept = new Int32Array(members.length);
  let count = 0;
  for (let clause = 0; clause + 1 < start.length; clause++) {
    let at = start[clause];
    let end = ends[count];
    for (; at < start[clause + 1] && truth[members[at]] <= 0; at++)
      if (truth[members[at]] === 0) kept[end++] = 2 * place[members[at] >> 1] + (members[at] & 1);
    if (at === start[clause + 1]) ends[++count] = end;
  }
  const clauses = { start: ends.subarray(0, count + 1), members: kept.subarray(0, ends[count]) };
  budget.spend(3000 + 3 * members.length + 4 * ends[count] + 30 * place.length);
  const cost = Float64Array.from(stepOf, (step) => cnf.stepCost[step]);
  return { stepOf, cost, clauses, occurrences: transpose(clauses, 2 * stepOf.length) };
}

/** Whether moving each step to its image keeps every cost and clause. `moved` lists those that move. */
export function isSymmetry(
  { cost, clauses, occurrences }: Remainder,
  image: Int32Array,
  moved: readonly number[],
  budget: Budget,
): boolean {
  const { start, members } = clauses;
  /** For each literal, one more than the last clause whose image has it. */
  const marks = new Int32Array(2 * image.length);
  function hasImage(clause: number): boolean {
    const length = start[clause + 1] - start[clause];
    let literal = 0;
    for (let at = start[clause]; at < start[clause + 1]; at++) {
      literal = 2 * image[members[at] >> 1] + (members[at] & 1);
      marks[literal] = clause + 1;
    }
    const from = occurrences.start[literal];
    const end = occurrences.start[literal + 1];
    budget.spend(20 + 3 * length + 3 * (end - from));
    for (let each = from; each < end; each++) {
      const first = start[occurrences.members[each]];
      if (start[occurrences.members[each] + 1] !== first + length) continue;
      let at = first;
      while (at < first + length && marks[members[at]] === clause + 1) at++;
      if (at === first + length) return true;
    }
    return false;
  }
  const isKept = new Uint8Array(start.length);
  return moved.every((step) => {
    for (let at = occurrences.start[2 * step]; at < occurrences.start[2 * step + 2]; at++) {
      const clause = occurrences.members[at];
      if (!isKept[clause] && !hasImage(clause)) return false;
      isKept[clause] = 1;
    }
    return cost[image[step]] === cost[step];
  });
}

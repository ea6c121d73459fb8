import type { SatSolver } from "./sat-solver.ts";

/**
 * A tree of clauses that counts true literals in unary: Bailleux and Boufkhad's totalizer. It grows
 * only as far as counts are asked for.
 */
export class Totalizer {
  readonly size: number;
  /** outputs[k] is implied when more than k of the inputs are true. */
  private readonly outputs: number[] = [];
  private readonly halves: readonly Totalizer[] = [];

  constructor(inputs: readonly number[]) {
    this.size = inputs.length;
    const middle = inputs.length >> 1;
    if (middle === 0) this.outputs.push(inputs[0]);
    else
      this.halves = [new Totalizer(inputs.slice(0, middle)), new Totalizer(inputs.slice(middle))];
  }

  /** The literal that is implied when at least `count` inputs are true. */
  atLeast(count: number, solver: SatSolver): number {
    const { outputs } = this;
    const [left, right] = this.halves;
    while (outputs.length < count) {
      const sum = outputs.push(2 * solver.addVariable());
      const most = Math.min(sum, left.size);
      for (let fromLeft = Math.max(0, sum - right.size); fromLeft <= most; fromLeft++) {
        const clause = [outputs[sum - 1]];
        if (fromLeft > 0) clause.push(left.atLeast(fromLeft, solver) ^ 1);
        if (fromLeft < sum) clause.push(right.atLeast(sum - fromLeft, solver) ^ 1);
        solver.addClause(clause);
      }
    }
    return outputs[count - 1];
  }
}

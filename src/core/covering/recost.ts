// Makes a covering model from another, with new costs that may fall as well as rise from level to
// level, and with some levels barred or required.
//
// A step with a negative cost is the opposite step with a positive one. So each run of steps whose
// costs have one sign becomes a chain of its own, backwards if they fall, and a clause at each
// joint says that a run is entered only when the one before it has been gone through.
import { sortEach } from "../base/arrays.ts";
import type { Budget } from "../base/budget.ts";
import { bytes, ints } from "../base/pool.ts";
import {
  atLeast,
  atMost,
  type Choice,
  type CoveringModel,
  literalCount,
  variableCount,
} from "./model.ts";
import type { Submodel } from "./submodel.ts";

export interface Demands {
  /** Any finite number. Default 0. */
  costOf?(level: number): number;
  /** No variable may take such a level. */
  isBarred?(level: number): boolean;
  /** Some variable must take such a level. */
  isWanted?(level: number): boolean;
}

export interface Recosted extends Submodel {
  /** What each of the source's literals has become, or TRUE. */
  readonly image: Int32Array;
}

interface Run {
  readonly variable: number;
  readonly steps: number;
  readonly falls: boolean;
}

export const TRUE = -1;

const negated = (literal: number): number => (literal & 1 ? literal + 1 : literal - 1);

/** The source's own costs play no part. */
export function recost(source: CoveringModel, demands: Demands, budget: Budget): Recosted {
  const { costOf = () => 0, isBarred, isWanted } = demands;
  const variables = variableCount(source);
  const image = ints(2 * source.levelCost.length).fill(TRUE);
  const [levelStart, levelCost, start, members]: number[][] = [[0], [], [0], []];
  const runs: Run[] = [];
  const addRow = (literals: number[]): void => {
    if (literals.includes(TRUE)) return;
    for (const literal of literals) members.push(literal);
    start.push(members.length);
  };

  let offset = 0;
  for (let variable = 0; variable < variables; variable++) {
    const [first, last] = [source.levelStart[variable], source.levelStart[variable + 1] - 1];
    offset += costOf(first);
    for (let from = first, to = from; from < last; from = to) {
      let sign = 0;
      for (; to < last && sign * (costOf(to + 1) - costOf(to)) >= 0; to++)
        sign ||= Math.sign(costOf(to + 1) - costOf(to));
      const falls = sign < 0;
      const floor = costOf(falls ? to : from);
      const steps = to - from;
      levelCost.push(0);
      for (let step = 1; step <= steps; step++) {
        const taken = atLeast(levelCost.push(costOf(falls ? to - step : from + step) - floor) - 1);
        const upper = falls ? to - step + 1 : from + step;
        image[atLeast(upper)] = falls ? negated(taken) : taken;
        image[atMost(upper - 1)] = falls ? taken : negated(taken);
      }
      levelStart.push(levelCost.length);
      offset += floor - costOf(from);
      runs.push({ variable, steps, falls });
      addRow([image[atLeast(from)], image[atMost(from)]]);
    }
  }

  /** Each stretch of a variable's levels that pass a test, as the two literals that hold it there. */
  function eachStretch(
    test: (level: number) => boolean,
    visit: (from: number, to: number) => void,
  ): void {
    for (let variable = 0; variable < variables; variable++) {
      const end = source.levelStart[variable + 1];
      for (let from = source.levelStart[variable]; from < end; from++) {
        if (!test(from)) continue;
        let to = from;
        while (to + 1 < end && test(to + 1)) to++;
        visit(image[atLeast(from)], image[atMost(to)]);
        from = to;
      }
    }
  }
  if (isBarred)
    eachStretch(isBarred, (...ends) => addRow(ends.filter((end) => end !== TRUE).map(negated)));
  if (isWanted) {
    // A switch for each stretch holds its variable there, and one must be on.
    const switches: number[] = [];
    eachStretch(isWanted, (...ends) => {
      const off = levelCost.length;
      levelStart.push(levelCost.push(0, 0));
      for (const end of ends) addRow([atMost(off), end]);
      switches.push(atLeast(off + 1));
    });
    addRow(switches);
  }
  const { rows, idle } = source;
  for (let row = 0; row < idle.length; row++) {
    const literals: number[] = [];
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++)
      literals.push(image[rows.members[at]]);
    if (!idle[row]) addRow(literals);
  }
  budget.spend(2000 + 40 * literalCount(source) + 60 * image.length + 100 * idle.length);

  const lists = { start: new Int32Array(start), members: new Int32Array(members) };
  const model: CoveringModel = {
    levelStart: new Int32Array(levelStart),
    levelCost: new Float64Array(levelCost),
    rows: sortEach(lists, 2 * levelCost.length),
    idle: bytes(start.length - 1),
  };
  function postsolve(choice: Choice): Choice {
    const levels = source.levelStart.slice(0, variables);
    for (const [at, { variable, steps, falls }] of runs.entries()) {
      const taken = choice[at] - levelStart[at];
      levels[variable] += falls ? steps - taken : taken;
    }
    return levels;
  }
  return { model, offset, postsolve, image };
}

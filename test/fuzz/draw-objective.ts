// Draws objectives, with costs that are often equal or 0, or that put a turn or a jump on a root.
import { FORMULAS } from "./oracle/objectives.ts";
import { real } from "./oracle/real.ts";
import type { Problem } from "./problem.ts";
import type { Random } from "./random.ts";
import type { Theme } from "./themes.ts";

type Drawn = Pick<Problem, "c" | "objective">;

const anyCost = (random: Random): number =>
  random.pick([0, 1, 1, 2, -1, random.whole(0, 10) / 10, random.whole(-30, 60) / 10]);

function costsOf(random: Random, x: readonly number[], draw: (root: number) => number): number[] {
  const costs = x.map(draw);
  return random.chance(0.15) ? costs.fill(costs[0]) : costs;
}

function drawRatio(random: Random, x: readonly number[]): Drawn {
  // No weight is under −0.9, so the denominator stays above 0.
  const denominator = costsOf(random, x, () => random.pick([0, 1, random.whole(-9, 30) / 10]));
  const constants = [random.whole(-4, 4) / 2, x.length];
  return {
    c: costsOf(random, x, () => anyCost(random)),
    objective: { combine: "ratio", denominator, constants },
  };
}

/** `x` is a point that is likely to be made of roots. */
export function drawObjective(random: Random, x: readonly number[], theme: Theme): Drawn {
  const combine = random.pick(theme.combines);
  if (!combine) return { c: costsOf(random, x, () => anyCost(random)) };
  if (combine === "ratio") return drawRatio(random, x);
  const term = random.pick(
    theme.terms.filter((text) => combine !== "product" || FORMULAS[text].isFactor),
  );
  const { costs: suited, turns, jumps } = FORMULAS[term];
  const c = costsOf(random, x, (root) => {
    if (suited) return random.pick(suited);
    const near = real(root).plus(random.pick([0, 0, 0.1, -0.1, 0.1, -0.1, 0.1, -0.1, 0.2, -0.2]));
    const cost = (turns ?? jumps) && random.chance(0.8) ? near.toNumber() : anyCost(random);
    return combine === "product" ? Math.abs(cost) : cost;
  });
  return { c, objective: { combine, term } };
}

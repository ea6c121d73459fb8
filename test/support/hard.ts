// Problems that take real work, for tests of limits, jobs and the cache.
import { setCover } from "../../bench/clause-generators.ts";
import { Random } from "../../bench/random.ts";
import { clausesAsProblem } from "./problems.ts";

/** Choose the fewest points of a ternary affine space that meet all of its lines. */
export function steinerProblem(dimension) {
  const size = 3 ** dimension;
  const third = (p, q) => {
    let point = 0;
    for (let place = 1; place < size; place *= 3) {
      point += ((6 - (Math.floor(p / place) % 3) - (Math.floor(q / place) % 3)) % 3) * place;
    }
    return point;
  };
  const lines = [];
  for (let p = 0; p < size; p++) {
    for (let q = p + 1; q < size; q++)
      if (third(p, q) > q) lines.push([p + 1, q + 1, third(p, q) + 1]);
  }
  return clausesAsProblem(lines, size, Array(size).fill(1));
}

/** Proven in a few hundred units: too many for a quick try. Each `variant` has its own id. */
export const mediumSetCover = (variant = 0) => ({
  ...setCover(new Random(1), 140, 200, 8, 3),
  tolerance: 1e-9 * (1 + variant),
});

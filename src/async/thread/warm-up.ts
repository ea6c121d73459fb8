// JavaScript is compiled when it first runs, and optimised once it has run often. So an idle thread
// solves small problems, one to a task, and a query waits for one of them at most.
import { solve } from "../../core/index.ts";

const ROUNDS = 40;
const TNORMS = ["product", "minimum", "lukasiewicz", { family: "yager", parameter: 2 }];

/** These problems are solvable, and presolve finishes them, so they need no further piece. */
export function warmUp(round = 0): void {
  const size = Math.min(4 + 2 * round, 24);
  const each = <Value>(at: (index: number) => Value): Value[] =>
    Array.from({ length: size }, (_, index) => at(index));
  const low = (i: number, j: number): number => ((7 * i + 3 * j) % 10) / 20;
  setTimeout(() => {
    solve({
      tnorm: TNORMS[round % TNORMS.length],
      aPlus: each((i) => each((j) => (j === i || (j === i + 1 && i % 2 === 0) ? 0.9 : low(i, j)))),
      aMinus: each((i) => each((j) => low(j, i))),
      b: each(() => 0.6),
      c: each((j) => 1 + (j % 3)),
    });
    if (round < ROUNDS) warmUp(round + 1);
  });
}

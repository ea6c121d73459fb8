// Code is compiled when it first runs, which alone takes more than the Free plan's 10 ms. Start-up
// has an allowance of its own, of a second, so the code is first run then.

import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../catalogue/examples.ts";
import { closest, explain, type Problem, solutionSet, solve, toLp, verify } from "../core/index.ts";
import { parseJson } from "../formats/json.ts";
import { app } from "./app.ts";
import { PROBLEM } from "./request.ts";
import { faultsIn } from "./schemas/accepted.ts";

const ROUNDS = 30;

/** Rows that presolve cannot settle, so that the search runs too. */
function tangle(seed: number, relation: "=" | ">="): Problem {
  const cell = (i: number, j: number, shift: number): number =>
    ((i * i + seed) * (j + shift) * 31 + j * j * 17) % 23;
  const matrix = (shift: number, cells: number): number[][] =>
    Array.from({ length: 40 }, (_, i) =>
      Array.from({ length: 16 }, (_cell, j) =>
        cell(i, j, shift) >= cells ? 0 : relation === "=" ? 0.5 : 0.5 + (cell(j, i, 3) + 1) / 50,
      ),
    );
  const c = Array.from({ length: 16 }, (_, j) => 4 + (j % 3));
  const aMinus = matrix(5, relation === "=" ? 2 : 0);
  return {
    tnorm: "product",
    aPlus: matrix(1, 4),
    aMinus,
    b: Array(40).fill(0.5),
    relation,
    c,
    limits: { work: 2 },
  };
}

/** Every clause on three variables: each row can be met, and all cannot. */
const signs = (side: number): number[][] =>
  Array.from({ length: 8 }, (_, row) =>
    [0, 1, 2].map((j) => (((row >> j) & 1) === side ? 0.5 : 0)),
  );

const CLASH: Problem = {
  tnorm: "product",
  aPlus: signs(0),
  aMinus: signs(1),
  b: Array(8).fill(0.5),
  c: [1, 2, 3],
};

export function warmUp(): void {
  app.router.match("POST", "/v1/solve");
  for (let round = 1; round <= ROUNDS; round++) {
    const problems = [
      PAPER_EXAMPLE,
      UNSOLVABLE_EXAMPLE,
      CLASH,
      tangle(round, "="),
      tangle(round, ">="),
    ];
    for (const problem of problems) {
      const body = parseJson(JSON.stringify(problem));
      faultsIn(PROBLEM, body);
      JSON.stringify(solve(body as Problem));
    }
    solve({ ...PAPER_EXAMPLE, tnorm: { family: "generator", formula: "(1-x)^2" } });
    verify(PAPER_EXAMPLE, Array(10).fill(0.5));
    for (const analyse of [solutionSet, explain, toLp]) analyse(PAPER_EXAMPLE);
    closest(UNSOLVABLE_EXAMPLE);
  }
}

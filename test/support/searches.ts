// Problems that presolve does not settle, so that the search has to run.
import {
  fromClauses,
  pigeonhole,
  randomSat,
  setCover,
  steinerCover,
} from "../../bench/clause-generators.ts";
import { atLeast, tied } from "../../bench/fuzzy-generators.ts";
import { Random } from "../../bench/random.ts";

/** Copies of a Steiner system on variables of their own, with uneven costs. */
export function separateSystems(random, copies) {
  const { aPlus, b, c } = steinerCover(5);
  const clauses = Array.from({ length: copies * b.length }, () => []);
  for (let copy = 0; copy < copies; copy++) {
    for (const [row, column] of aPlus.entries)
      clauses[copy * b.length + row].push(copy * c.length + column + 1);
  }
  return fromClauses(
    clauses,
    Array.from({ length: copies * c.length }, () => 1 + random.next()),
  );
}

/** Problems of every kind that presolve leaves something of. */
export function searchProblems(seed) {
  const random = new Random(seed);
  const mixed = randomSat(random, 50, 3.5, 1);
  return {
    steiner: steinerCover(7),
    pigeonhole: pigeonhole(6),
    unsatisfiable: randomSat(random, 70, 5),
    "fewest ones": randomSat(random, 50, 3, 1),
    maximised: { ...mixed, sense: "max", c: mixed.c.map(() => 4 * random.next() - 2) },
    cover: setCover(random, 40, 80, 6, 3),
    "at least": atLeast(random, "product", 40, 30),
    tied: tied(random, { family: "yager", parameter: 2 }, 120, 40),
    separate: separateSystems(random, 3),
  };
}

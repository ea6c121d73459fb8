// Seeded arbitraries of small problems with any composition, negation and objective.
import fc from "fast-check";
import { FORMULAS, leftSideOf } from "./definitions.ts";
import { evenly, listOf } from "./problems.ts";

const pick = (...items) => fc.noBias(fc.constantFrom(...items));

/** None is flat or steep anywhere, so that the brute force's roots are good to 1e-11. */
const TNORMS = [
  ...["product", "einstein", "lukasiewicz", "minimum", "minimum", "nilpotent-minimum"].map(
    (family) => ({ family }),
  ),
  { family: "frank", parameter: 7 },
  { family: "sugeno-weber", parameter: 3 },
  { family: "dubois-prade", parameter: 0.6 },
  { family: "mayor-torrens", parameter: 0.7 },
];

export const COMPOSITIONS = ["max-t", "min-s", "min-implication", "max-average"];

const NEGATIONS = [
  ...["standard", "standard", "product"],
  { family: "sugeno", parameter: 2 },
  { family: "sugeno", parameter: -0.5 },
];

const FACTORS = ["x", "x^abs(c)", "(x+0.1)^c", "abs(x-c)", "exp(c*x)"];

export const anyObjective = (columns) =>
  fc.oneof(
    {
      weight: 5,
      arbitrary: fc.record({
        combine: pick("sum", "max", "min"),
        term: pick(...Object.keys(FORMULAS)),
      }),
    },
    fc.record({ combine: fc.constant("product"), term: pick(...FACTORS) }),
    fc.record({
      combine: fc.constant("ratio"),
      denominator: listOf(evenly(-9, 30, 10), columns),
      constants: fc.tuple(evenly(-20, 20, 10), fc.constant(columns)),
    }),
  );

const tenth = evenly(0, 10, 10);

/** Right sides come from a planted x, and now and then one is replaced, which often spoils it. */
export function widerProblems({
  compositions = COMPOSITIONS,
  negations = NEGATIONS,
  tnorms = TNORMS,
  objectives = () => fc.constant(undefined),
  maxRows = 5,
  maxColumns = 3,
  unipolarOneIn = 3,
  spoilOneIn = 7,
} = {}) {
  return fc
    .tuple(evenly(1, maxRows), evenly(1, maxColumns))
    .chain(([rows, columns]) =>
      fc.record({
        composition: pick(...compositions),
        negation: pick(...negations),
        tnorm: pick(...tnorms),
        objective: objectives(columns),
        aPlus: listOf(listOf(tenth, columns), rows),
        aMinus: fc
          .tuple(evenly(1, unipolarOneIn), listOf(listOf(tenth, columns), rows))
          .map(([roll, matrix]) => (roll > 1 ? matrix : undefined)),
        c: listOf(fc.oneof(evenly(-300, 600, 100), evenly(0, 100, 100), evenly(0, 2)), columns),
        sense: pick("min", "max"),
        planted: listOf(tenth, columns),
        kinds: listOf(pick("=", "=", ">=", "<=", "band"), rows),
        noise: listOf(fc.tuple(evenly(1, spoilOneIn), tenth), rows),
      }),
    )
    .map(({ planted, kinds, noise, ...problem }) => {
      const b = kinds.map((kind, row) => {
        const exact = leftSideOf(problem, row, planted);
        const short = Math.round(exact * 1e4) / 1e4;
        const value =
          noise[row][0] === 1 ? noise[row][1] : Math.abs(short - exact) < 1e-11 ? short : exact;
        return kind === "band" ? [Math.floor(value * 5) / 5, Math.ceil(value * 5) / 5] : value;
      });
      return { ...problem, b, relation: kinds.map((kind) => (kind === "band" ? "=" : kind)) };
    });
}

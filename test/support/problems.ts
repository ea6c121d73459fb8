// Seeded arbitraries of small dense problems.
import fc from "fast-check";
import { leftSide } from "./brute-force.ts";

export const MILD_TNORMS = [
  { family: "product" },
  { family: "einstein" },
  { family: "lukasiewicz" },
  { family: "frank", parameter: 0.2 },
  { family: "frank", parameter: 7 },
  { family: "yager", parameter: 1.5 },
  { family: "hamacher", parameter: 0 },
  { family: "hamacher", parameter: 4 },
  { family: "dombi", parameter: 1.2 },
  { family: "schweizer-sklar", parameter: -1.5 },
  { family: "schweizer-sklar", parameter: 0.5 },
  { family: "sugeno-weber", parameter: 3 },
  { family: "aczel-alsina", parameter: 1.4 },
  { family: "minimum" },
  { family: "dubois-prade", parameter: 0.6 },
  { family: "mayor-torrens", parameter: 0.7 },
];

export const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });

/** Whole numbers with no pull toward the ends, divided by `scale`. */
export const evenly = (min, max, scale = 1) =>
  fc.noBias(fc.integer({ min, max })).map((count) => count / scale);

const tenth = evenly(0, 10, 10);
const cell = fc.oneof({ arbitrary: tenth, weight: 3 }, fc.constant(0));
const ROW_KINDS = ["=", "=", "=", ">=", ">=", "<=", "band"];

/** Right sides come from a planted x, and now and then one is replaced, which often spoils it. */
export function problems({
  tnorms = MILD_TNORMS,
  kinds = ROW_KINDS,
  spoil = true,
  maxRows = 7,
  maxColumns = 5,
} = {}) {
  return fc
    .tuple(evenly(1, maxRows), evenly(1, maxColumns))
    .chain(([rows, columns]) =>
      fc.record({
        tnorm: fc.constantFrom(...tnorms),
        aPlus: listOf(listOf(cell, columns), rows),
        aMinus: fc.option(listOf(listOf(cell, columns), rows), { nil: undefined, freq: 4 }),
        c: listOf(
          fc.oneof({ arbitrary: evenly(-300, 600, 100), weight: 4 }, evenly(0, 1)),
          columns,
        ),
        sense: fc.constantFrom("min", "min", "max"),
        planted: listOf(tenth, columns),
        rowKinds: listOf(fc.constantFrom(...kinds), rows),
        noise: listOf(
          spoil ? fc.oneof({ arbitrary: fc.constant(null), weight: 6 }, tenth) : fc.constant(null),
          rows,
        ),
      }),
    )
    .map(({ planted, rowKinds, noise, ...problem }) => {
      const b = rowKinds.map((kind, row) => {
        const value = noise[row] ?? Number(leftSide(problem, row, planted).toPrecision(15));
        return kind === "band" ? [Math.floor(value * 5) / 5, Math.ceil(value * 5) / 5] : value;
      });
      return { ...problem, b, relation: rowKinds.map((kind) => (kind === "band" ? "=" : kind)) };
    });
}

/** Clauses as equations: a literal ±(j + 1) asks for xⱼ = 1 or xⱼ = 0. */
export function clausesAsProblem(clauses, columns, c) {
  const side = (sign) =>
    clauses.map((clause) =>
      Array.from({ length: columns }, (_, j) => (clause.includes(sign * (j + 1)) ? 0.5 : 0)),
    );
  return {
    tnorm: { family: "product" },
    aPlus: side(1),
    aMinus: side(-1),
    b: clauses.map(() => 0.5),
    c,
  };
}

/** Systems in which every row can be met, though often not all at once. */
export function clauseProblems(columns = 5, rows = 14) {
  const literal = fc.tuple(evenly(1, columns), fc.boolean()).map(([j, plus]) => (plus ? j : -j));
  const clause = fc.uniqueArray(literal, { minLength: 2, maxLength: 3, selector: Math.abs });
  return fc
    .tuple(listOf(clause, rows), listOf(evenly(-2, 9), columns))
    .map(([clauses, c]) => clausesAsProblem(clauses, columns, c));
}

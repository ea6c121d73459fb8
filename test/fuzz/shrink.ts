// Makes a failing problem smaller and plainer for as long as it goes on failing.
import { type Problem, rowsOf, type TNormSpec, withRows } from "./problem.ts";

const without = <Item>(list: readonly Item[], index: number): Item[] => list.toSpliced(index, 1);

function withoutColumn(problem: Problem, j: number): Problem {
  const { aPlus, aMinus, c, objective } = problem;
  return {
    ...problem,
    aPlus: aPlus.map((row) => without(row, j)),
    aMinus: aMinus?.map((row) => without(row, j)),
    c: without(c, j),
    objective:
      objective?.combine === "ratio"
        ? { ...objective, denominator: without(objective.denominator, j) }
        : objective,
  };
}

/** Each is plainer than the value, so that shrinking ends. */
function plainerNumbers(value: number): number[] {
  if (value === 0) return [];
  if (value === 1) return [0];
  const shorter = [1, 2, 4].map((decimals) => Number(value.toFixed(decimals)));
  return [...new Set([0, 1, ...shorter])].filter((plainer) => plainer !== value);
}

/** The list with one item changed, in every way. */
const changes = <Item>(list: readonly Item[], plainer: (item: Item) => Item[]): Item[][] =>
  list.flatMap((item, at) => plainer(item).map((changed) => list.with(at, changed)));

const plainerMatrices = (matrix: readonly number[][]) =>
  changes(matrix, (row) => changes(row, plainerNumbers));

function plainerTNorms(tnorm: TNormSpec): TNormSpec[] {
  const plain = ["minimum", "product", "lukasiewicz"];
  const rank = plain.indexOf(tnorm.family);
  const { pieces = [] } = tnorm;
  const fewer = pieces.length > 1 ? pieces.map((_, at) => without(pieces, at)) : [];
  const changed = changes(pieces, (piece) =>
    plainerTNorms(piece.tnorm).map((inner) => ({ ...piece, tnorm: inner })),
  );
  return [
    ...(rank < 0 ? plain : plain.slice(0, rank)).map((family) => ({ family })),
    ...pieces.map((piece) => piece.tnorm),
    ...[...fewer, ...changed].map((list) => ({ ...tnorm, pieces: list })),
  ];
}

const OPTIONAL = [
  ...(["objective", "aMinus", "negation", "composition"] as const),
  ...(["margin", "tolerance", "relation", "sense"] as const),
];

function* plainerProblems(problem: Problem): Generator<Problem> {
  const { tnorm, aPlus, aMinus = [], b, c, margin = [] } = problem;
  const rows = rowsOf(problem);
  if (rows.length > 1) for (const row of rows) yield withRows(problem, without(rows, row));
  if (c.length > 1) for (const j of c.keys()) yield withoutColumn(problem, j);
  for (const key of OPTIONAL)
    if (problem[key] !== undefined) yield { ...problem, [key]: undefined };
  for (const plainer of plainerTNorms(tnorm)) yield { ...problem, tnorm: plainer };
  for (const plainer of plainerMatrices(aPlus)) yield { ...problem, aPlus: plainer };
  for (const plainer of plainerMatrices(aMinus)) yield { ...problem, aMinus: plainer };
  for (const plainer of changes(c, plainerNumbers)) yield { ...problem, c: plainer };
  for (const plainer of changes(margin, plainerNumbers)) yield { ...problem, margin: plainer };
  const plainerSides = (side: (typeof b)[number]) =>
    typeof side === "number" ? plainerNumbers(side) : [...side];
  for (const plainer of changes(b, plainerSides)) yield { ...problem, b: plainer };
}

export function shrink(problem: Problem, fails: (problem: Problem) => boolean): Problem {
  for (const plainer of plainerProblems(problem)) if (fails(plainer)) return shrink(plainer, fails);
  return problem;
}

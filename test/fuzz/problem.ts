// The problems that the tester draws: dense, and with one spelling for each field.
import type { CompositionName, NegationSpec, Relation } from "../../src/index.ts";

export interface TNormSpec {
  readonly family: string;
  readonly parameter?: number;
  readonly formula?: string;
  readonly pieces?: readonly { from: number; to: number; tnorm: TNormSpec }[];
}

export type Objective =
  | { readonly combine: "sum" | "product" | "max" | "min"; readonly term: string }
  | { readonly combine: "ratio"; readonly denominator: number[]; readonly constants: number[] };

export interface Problem {
  readonly tnorm: TNormSpec;
  readonly composition?: CompositionName;
  readonly negation?: NegationSpec;
  readonly aPlus: readonly number[][];
  readonly aMinus?: readonly number[][];
  readonly b: readonly (number | readonly number[])[];
  readonly relation?: readonly Relation[];
  readonly margin?: readonly number[];
  readonly tolerance?: number;
  readonly c: readonly number[];
  readonly objective?: Objective;
  readonly sense?: "min" | "max";
}

export const DEFAULT_TOLERANCE = 1e-9;

export const toleranceOf = ({ tolerance = DEFAULT_TOLERANCE }: Problem): number =>
  Math.max(1e-14, tolerance);

/** Whether a row's left side is its least term. */
export const isLeast = ({ composition = "max-t" }: Problem): boolean =>
  composition.startsWith("min");

export const rowsOf = (problem: Problem): number[] => [...problem.b.keys()];

export function withRows(problem: Problem, rows: readonly number[]): Problem {
  const kept = <Item>(list: readonly Item[]): Item[] => rows.map((row) => list[row]);
  const { aPlus, aMinus, b, relation, margin } = problem;
  return {
    ...problem,
    aPlus: kept(aPlus),
    aMinus: aMinus && kept(aMinus),
    b: kept(b),
    relation: relation && kept(relation),
    margin: margin && kept(margin),
  };
}

/** Spells out the short forms that a problem file may use. The matrices must be dense. */
export function parseProblem(json: string): Problem {
  const read = JSON.parse(json, (key, value) =>
    key === "tnorm" && typeof value === "string" ? { family: value } : value,
  );
  const given = read.problem ?? read;
  const forEachRow = (value: unknown) =>
    value === undefined || Array.isArray(value) ? value : given.b.map(() => value);
  const { objective } = given;
  return {
    tnorm: { family: "minimum" },
    c: given.aPlus[0].map(() => 0),
    ...given,
    relation: forEachRow(given.relation),
    margin: forEachRow(given.margin),
    objective:
      objective && objective.combine !== "ratio"
        ? { combine: "sum", term: "c*x", ...objective }
        : objective,
  };
}

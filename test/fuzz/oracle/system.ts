// A system as conditions on single variables. A greatest term is in a range when every term keeps
// to the high end (a limit) and some term reaches the low end (a threshold). A least term is the reverse.
import { isLeast, type Problem } from "../problem.ts";
import { clamp, isInUnit, ONE, type Operand, type Real, real, ZERO } from "./real.ts";
import { isOnRay, type Ray, type Terms } from "./terms.ts";

export interface Condition {
  readonly row: number;
  readonly isLimit: boolean;
  readonly ray: Ray;
  /** The ray if the row's range were wider by this much. */
  widened(by: Real): Ray;
}

export interface System {
  /** Sets of rows are bit masks. This one has them all. */
  readonly rows: number;
  /** For each variable. */
  readonly conditions: readonly (readonly Condition[])[];
}

/** A value of one variable, with the rows whose threshold it crosses and those whose limit it passes. */
export interface Choice {
  readonly x: Real;
  readonly meets: number;
  readonly breaks: number;
}

/** Keeps one variable between two values. */
export interface Window {
  readonly variable: number;
  readonly from: number;
  readonly to: number;
}

/** How far inside an open end a value stands, so that it gives the limit there. */
export const HAIR = 1e-24;

export const maskOf = (rows: readonly number[]): number =>
  rows.reduce((mask, row) => mask | (1 << row), 0);

export function rangeOf({ b, relation, margin }: Problem, row: number): [Real, Real] {
  const given = b[row];
  const [low, high] =
    typeof given === "number"
      ? [relation?.[row] === "<=" ? 0 : given, relation?.[row] === ">=" ? 1 : given]
      : given;
  const by = margin?.[row] ?? 0;
  return [clamp(real(low).minus(by)), clamp(real(high).plus(by))];
}

export function systemOf(problem: Problem, terms: Terms): System {
  const ranges = terms.map((_, row) => rangeOf(problem, row));
  const conditionsOn = (j: number): Condition[] =>
    ranges.flatMap(([low, high], row) =>
      terms[row][j].flatMap((term) =>
        [
          { isLimit: isLeast(problem), widened: (by: Real) => term.atLeast(low.minus(by)) },
          { isLimit: !isLeast(problem), widened: (by: Real) => term.atMost(high.plus(by)) },
        ].map(({ isLimit, widened }) => ({ row, isLimit, widened, ray: widened(ZERO) })),
      ),
    );
  return { rows: 2 ** terms.length - 1, conditions: problem.c.map((_, j) => conditionsOn(j)) };
}

export const withRays = (system: System, rayOf: (condition: Condition) => Ray): System => ({
  rows: system.rows,
  conditions: system.conditions.map((list) => list.map((old) => ({ ...old, ray: rayOf(old) }))),
});

export const widened = ({ rows, conditions }: System, by: Operand): System => ({
  rows,
  conditions: conditions.map((list) =>
    list.map((old) => ({
      ...old,
      ray: old.widened(real(by)),
      widened: (more) => old.widened(more.plus(by)),
    })),
  ),
});

/** Moves every closed end outward. Open ends are at jumps, which no rounding may cross. */
export const loosened = (system: System, by: number): System =>
  withRays(system, ({ ray }) =>
    ray.isOpen ? ray : { ...ray, at: ray.at.minus(ray.direction * by) },
  );

export function choiceAt(system: System, variable: number, x: Real): Choice {
  let [meets, breaks] = [0, 0];
  for (const { row, isLimit, ray } of system.conditions[variable]) {
    if (isOnRay(ray, x)) meets |= isLimit ? 0 : 1 << row;
    else if (isLimit) breaks |= 1 << row;
  }
  return { x, meets, breaks };
}

export function isSolution(system: System, x: readonly Operand[]): boolean {
  const choices = x.map((value, j) => choiceAt(system, j, real(value)));
  const met = choices.reduce((mask, { meets }) => mask | meets, 0);
  return met === system.rows && choices.every(({ breaks }) => breaks === 0);
}

/** Those in [0, 1], in order and each once. */
export const distinct = (values: readonly Real[]): Real[] =>
  values
    .filter(isInUnit)
    .sort((left, right) => left.compare(right))
    .filter((x, at, all) => at === 0 || x.compare(all[at - 1]) !== 0);

/** Whatever conditions a variable is to meet, they leave it an interval between two of these. */
export function endsOf(system: System, variable: number, hair = HAIR): Real[] {
  const ends = system.conditions[variable].map(({ ray }) =>
    ray.isOpen ? ray.at.plus(ray.direction * hair) : ray.at,
  );
  return distinct([ZERO, ONE, ...new Set(ends)]);
}

/** Which ends of an interval stand 1e-9 inside an open end, as they do in answers. */
export function openEndsOf(system: System, j: number, [low, high]: readonly number[]): string[] {
  const standsInside = (x: number, direction: number): boolean =>
    system.conditions[j].some(
      ({ ray }) => ray.isOpen && Math.abs(ray.at.rough + direction * 1e-9 - x) < 1e-11,
    );
  return [...(standsInside(low, 1) ? ["low"] : []), ...(standsInside(high, -1) ? ["high"] : [])];
}

/** The choices of a variable among some values, and inside the window if that is on this variable. */
export function choicesOf(system: System, j: number, values: Real[], window?: Window): Choice[] {
  const inside =
    window?.variable === j
      ? distinct([...values, real(window.from), real(window.to)]).filter(
          (x) => x.compare(window.from) >= 0 && x.compare(window.to) <= 0,
        )
      : values;
  return inside.map((x) => choiceAt(system, j, x));
}

export function isSolvable(
  system: System,
  { rows = system.rows, window }: { rows?: number; window?: Window } = {},
): boolean {
  let metSoFar = new Set([0]);
  for (const j of system.conditions.keys()) {
    const next = new Set<number>();
    for (const { meets, breaks } of choicesOf(system, j, endsOf(system, j), window))
      if ((breaks & rows) === 0) for (const met of metSoFar) next.add((met | meets) & rows);
    metSoFar = next;
  }
  return metSoFar.has(rows);
}

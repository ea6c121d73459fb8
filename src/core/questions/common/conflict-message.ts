// Kept apart from finding a conflict, so that a cached one can be told with any caller's names.
import { clip } from "../../base/errors.ts";
import type { Names } from "../../problem/fields.ts";
import type { Condition, Conflict, Need } from "./result.ts";

const MOST_LISTED = 12;

const variableName = (names: Names, index: number): string =>
  clip(names.variables?.[index] || `x${index + 1}`, 80);

function equationName(names: Names, index: number): string {
  const name = names.equations?.[index];
  return name ? `"${clip(name, 80)}"` : String(index + 1);
}

function list(items: readonly string[], last: string): string {
  return items.length < 2 ? items.join("") : items.slice(0, -1).join(", ") + last + items.at(-1);
}

/** Six digits, or as many more as it takes to show that different values differ. */
function digitsFor(needs: readonly Need[]): number {
  const values = new Set(needs.flatMap((need) => need.anyOf.map(({ value }) => value)));
  let digits = 6;
  while (new Set([...values].map((value) => value.toPrecision(digits))).size < values.size)
    digits++;
  return digits;
}

function tellNeeds(needs: readonly Need[], names: Names): string {
  const digits = digitsFor(needs);
  const tell = ({ variable, relation, value }: Condition): string =>
    `${variableName(names, variable)} ${relation === ">=" ? "≥" : "≤"} ${Number(value.toPrecision(digits))}`;
  const clauses = needs.map(({ equation, anyOf }, at) => {
    const demand = anyOf.length
      ? `needs ${list(anyOf.map(tell), " or ")}`
      : "cannot be met: all its coefficients are below its right side";
    const repeated = needs[at - 1]?.equation === equation;
    return `${repeated ? "it also" : `equation ${equationName(names, equation)}`} ${demand}`;
  });
  const last = clauses.pop();
  const sentence = clauses.length > 0 ? `${clauses.join(", ")}, but ${last}` : `${last}`;
  return `E${sentence.slice(1)}.`;
}

function tellEquations(equations: readonly number[], names: Names): string {
  const listed = equations.slice(0, MOST_LISTED).map((index) => equationName(names, index));
  if (equations.length > MOST_LISTED) listed.push(`${equations.length - MOST_LISTED} more`);
  if (equations.length === 1) return `No x satisfies equation ${listed[0]}.`;
  return `No x satisfies equations ${list(listed, " and ")} at once.`;
}

export function describeConflict(conflict: Omit<Conflict, "message">, names: Names): string {
  const { equations, needs, tolerance } = conflict;
  const cause = needs.length > 0 ? tellNeeds(needs, names) : tellEquations(equations, names);
  return tolerance === null
    ? cause
    : `${cause} A tolerance of ${tolerance} makes the system solvable.`;
}

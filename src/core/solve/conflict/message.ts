// Kept apart from finding a conflict, so that a cached one can be told with any caller's names.
import { clip } from "../../base/errors.ts";
import type { Names } from "../../problem/fields.ts";
import type { System } from "../../system/system.ts";
import { chainOf, type Link } from "./chain.ts";
import { ABOVE_ZERO, BELOW_ONE, type Condition, type Conflict, type Need } from "./conflict.ts";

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
  // BELOW_ONE is told in words, and no other value may look like 1.
  values.add(1).delete(BELOW_ONE);
  let digits = 6;
  while (new Set([...values].map((value) => value.toPrecision(digits))).size < values.size)
    digits++;
  return digits;
}

/** The sign for a condition that holds, for one that fails, and the same two for an open condition. */
const SIGNS = { ">=": "≥<>≤", "<=": "≤><≥" } as const;

const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}.`;

function tellNeeds(needs: readonly Need[], names: Names, system: System): string {
  const digits = digitsFor(needs);
  function tell({ variable, relation, value, open }: Condition, holds = true): string {
    const name = variableName(names, variable);
    const rises = (relation === ">=") === holds;
    if (value === ABOVE_ZERO) return `${name} ${rises ? ">" : "≈"} 0`;
    if (value === BELOW_ONE) return `${name} ${rises ? "≈" : "<"} 1`;
    return `${name} ${SIGNS[relation][(holds ? 0 : 1) + (open ? 2 : 0)]} ${Number(value.toPrecision(digits))}`;
  }
  function demand({ equation, anyOf }: Need, before?: Need): string {
    const subject =
      before?.equation === equation ? "it also" : `equation ${equationName(names, equation)}`;
    return anyOf.length > 0
      ? `${subject} needs ${list(
          anyOf.map((condition) => tell(condition)),
          " or ",
        )}`
      : `${subject} cannot be met${system.composition === "max-t" ? ": all its coefficients are below its right side" : " by any x"}`;
  }
  function tellChain(chain: readonly Link[]): string[] {
    return chain.flatMap((link) => {
      if ("supposed" in link) {
        const { supposed } = link;
        return [
          `suppose ${tell(supposed)}`,
          ...tellChain(link.chain),
          `so ${tell(supposed, false)}`,
        ];
      }
      const { need, left } = link;
      const count = need.anyOf.length;
      if (left) return count > 1 ? `${demand(need)}, which leaves ${tell(left)}` : demand(need);
      if (count < 2) return `${count > 0 ? "but " : ""}${demand(need)}`;
      return `but ${demand(need)}, and ${count > 2 ? "none of these" : "neither"} can hold`;
    });
  }

  const chain = chainOf(needs);
  if (!chain) {
    const ending = "these contradict each other beyond the digits shown";
    return [...needs.map((need) => demand(need)), ending].map(sentence).join(" ");
  }
  const [first, second] = chain.map((link) => ("need" in link ? link.need : undefined));
  if (chain.length === 2 && first?.anyOf.length === 1 && second?.anyOf.length === 1)
    return sentence(`${demand(first)}, but ${demand(second, first)}`);
  return tellChain(chain).map(sentence).join(" ");
}

function tellEquations(equations: readonly number[], names: Names): string {
  const listed = equations.slice(0, MOST_LISTED).map((index) => equationName(names, index));
  if (equations.length > MOST_LISTED) listed.push(`${equations.length - MOST_LISTED} more`);
  if (equations.length === 1) return `No x satisfies equation ${listed[0]}.`;
  return `No x satisfies equations ${list(listed, " and ")} at once.`;
}

export function describeConflict(
  conflict: Omit<Conflict, "message">,
  names: Names,
  system: System,
): string {
  const { equations, needs, tolerance } = conflict;
  const cause =
    needs.length > 0 ? tellNeeds(needs, names, system) : tellEquations(equations, names);
  return tolerance === null
    ? cause
    : `${cause} A tolerance of ${tolerance} makes the system solvable.`;
}

// Orders a few contradictory needs into a proof, in which each link follows from those before it.
import type { Condition, Need } from "./conflict.ts";

/** A need of which only `left` can still hold. With none left, it ends a chain. */
interface Deduction {
  readonly need: Need;
  readonly left: Condition | null;
}

/** A condition that fails, since supposing it leads to a contradiction. */
interface Trial {
  readonly supposed: Condition;
  readonly chain: readonly Link[];
}

export type Link = Deduction | Trial;

/** That a condition holds, or fails. */
interface Fact {
  readonly condition: Condition;
  readonly holds: boolean;
}

interface Proof {
  readonly chain: Link[];
  /** The facts that it rests on. */
  readonly uses: Set<Fact>;
}

/** An open end lies a little inside its value. */
const endOf = ({ relation, value, open }: Condition): number =>
  open ? value + (relation === ">=" ? 1e-13 : -1e-13) : value;

/** How far apart two conditions keep their variable. Positive if they contradict each other. */
const separationOf = (one: Condition, other: Condition): number =>
  one.variable !== other.variable || one.relation === other.relation
    ? 0
    : (one.relation === ">=" ? 1 : -1) * (endOf(one) - endOf(other));

const implies = (one: Condition, other: Condition): boolean =>
  one.variable === other.variable &&
  one.relation === other.relation &&
  (one.relation === ">=" ? endOf(one) >= endOf(other) : endOf(one) <= endOf(other));

function refute(
  needs: readonly Need[],
  facts: readonly Fact[],
  leastSeparation: number,
): Proof | null {
  const against = (option: Condition): Fact | undefined =>
    facts.find(({ condition, holds }) =>
      holds ? separationOf(condition, option) >= leastSeparation : implies(option, condition),
    );
  const optionsOf = (need: Need): Condition[] => need.anyOf.filter((option) => !against(option));
  if (needs.length === 0) return null;
  const need = needs.reduce((best, each) =>
    optionsOf(each).length < optionsOf(best).length ? each : best,
  );
  const options = optionsOf(need);
  const reasons = need.anyOf.flatMap((option) => against(option) ?? []);
  if (options.length === 0) return { chain: [{ need, left: null }], uses: new Set(reasons) };

  const [condition] = options;
  const held: Fact = { condition, holds: true };
  const others = needs.filter((each) => each !== need);
  const proof = refute(others, [...facts, held], leastSeparation);
  if (!proof?.uses.delete(held)) return proof;
  if (options.length === 1)
    return {
      chain: [{ need, left: condition }, ...proof.chain],
      uses: new Set([...proof.uses, ...reasons]),
    };

  const failed: Fact = { condition, holds: false };
  const rest = refute(needs, [...facts, failed], leastSeparation);
  if (!rest?.uses.delete(failed)) return rest;
  return {
    chain: [{ supposed: condition, chain: proof.chain }, ...rest.chain],
    uses: new Set([...proof.uses, ...rest.uses]),
  };
}

/** Gives `null` if the contradiction is too fine for doubles to show. */
export function chainOf(needs: readonly Need[]): Link[] | null {
  const conditions = needs.flatMap(({ anyOf }) => anyOf);
  const separations = new Set(
    conditions.flatMap((one) => conditions.map((other) => separationOf(one, other))),
  );
  // Roots that the tolerance joins differ too, so the proof is sought among the widest separations first.
  const widestFirst = [...separations]
    .filter((separation) => separation > 0)
    .sort((left, right) => right - left);
  for (const leastSeparation of [Infinity, ...widestFirst]) {
    const proof = refute(needs, [], leastSeparation);
    if (proof) return proof.chain;
  }
  return null;
}

const needsIn = (chain: readonly Link[]): Need[] =>
  chain.flatMap((link) => ("need" in link ? link.need : needsIn(link.chain)));

/** Leaves out the needs that the proof does without, unless an equation would go with them. */
export function essentialNeeds(needs: readonly Need[]): readonly Need[] {
  const used = new Set(needsIn(chainOf(needs) ?? []));
  const kept = needs.filter((need) => used.has(need));
  const hasAll = needs.every(({ equation }) => kept.some((need) => need.equation === equation));
  return hasAll ? kept : needs;
}

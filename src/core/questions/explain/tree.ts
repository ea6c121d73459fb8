// The search of the paper's Section 5.3. A node gives one more equation to a variable, and is
// bounded by the cost spent so far. It is here to be read, not to be fast.
import type { Budget } from "../../base/budget.ts";
import { tidySum } from "../../system/accuracy.ts";
import type { Levels } from "../../system/levels.ts";
import { type System, senseSign } from "../../system/system.ts";
import { intersect, isSubset, overlap, type ValueSet } from "../solution-set/value-set.ts";
import type { Explanation, Fate, Reduced, TreeNode } from "./explanation.ts";

export const MOST_NODES = 500;

export interface TreeInput extends Pick<Reduced, "equations" | "variables"> {
  readonly system: System;
  readonly levels: Levels;
  readonly table: readonly ValueSet[][];
  /** What the rules have left to each variable. */
  readonly sets: readonly ValueSet[];
}

interface Node extends TreeNode {
  fate: Fate;
  /** The variable given to each equation so far: the paper's e. */
  readonly given: readonly number[];
  readonly sets: readonly ValueSet[];
  /** The cheapest point, over all variables, and its value with the sign that makes less better. */
  readonly point: readonly number[];
  readonly cost: number;
}

function makeNode(
  { system, levels, equations, variables }: TreeInput,
  id: number,
  parent: number,
  given: number[],
  sets: readonly ValueSet[],
): Node {
  const point = sets.map(([cheapestLevel]) => levels.value[cheapestLevel]);
  const value = tidySum(variables.reduce((sum, j) => sum + system.costs[j] * point[j], 0));
  const [equation, variable] = [equations[given.length - 1], given[given.length - 1]];
  const x = variables.map((j) => point[j]);
  return {
    id,
    parent,
    equation,
    variable,
    x,
    value,
    fate: "open",
    given,
    sets,
    point,
    cost: senseSign(system) * value,
  };
}

/** Definition 5.17: if a variable that is already in use meets the equation, no other is tried. */
function choicesAt({ table, equations, variables }: TreeInput, { given, sets }: Node): number[] {
  const row = table[equations[given.length]];
  const possible = variables.filter((j) => overlap(row[j], sets[j]));
  const inUse = possible.find((j) => given.includes(j) && isSubset(sets[j], row[j]));
  return inUse === undefined ? possible : [inUse];
}

const cheapest = (nodes: readonly Node[]): Node | undefined =>
  nodes.reduce<Node | undefined>(
    (best, node) => (node.fate === "open" && !(best && best.cost <= node.cost) ? node : best),
    undefined,
  );

/** Follows the cheapest child down, and at the end of a branch jumps to the cheapest open node. */
export function growTree(
  input: TreeInput,
  budget: Budget,
): { tree: Explanation["tree"]; x: readonly number[] | null } {
  const nodes = [makeNode(input, 0, 0, [], input.sets)];
  let best: Node | undefined;
  let node: Node | undefined = nodes[0];
  while (node && !budget.exhausted) {
    const { id, given, sets } = node;
    const firstChild = nodes.length;
    if (best && node.cost >= best.cost) node.fate = "pruned";
    else if (given.length === input.equations.length) [node.fate, best] = ["candidate", node];
    else {
      const choices = choicesAt(input, node);
      if (nodes.length + choices.length > MOST_NODES + 1) break;
      node.fate = choices.length > 0 ? "branched" : "dead-end";
      for (const j of choices) {
        const narrowed = sets.with(
          j,
          intersect(sets[j], input.table[input.equations[given.length]][j]),
        );
        nodes.push(makeNode(input, nodes.length, id, [...given, j], narrowed));
      }
    }
    budget.spend(5 * nodes.length + (nodes.length - firstChild) * (500 + 100 * sets.length));
    node = cheapest(nodes.slice(firstChild)) ?? cheapest(nodes);
  }
  const complete = node === undefined;
  if (best && complete) best.fate = "optimal";
  const listed = nodes.slice(1).map(({ given, sets, point, cost, ...shown }) => shown);
  return { tree: { nodes: listed, complete }, x: best?.point ?? null };
}

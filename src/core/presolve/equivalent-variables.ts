// Not in the paper. A row of two literals says that the opposite of each implies the other.
// Literals on a cycle of such implications are equal, so their variables can be merged into one.
// Only variables with two levels take part.
import { groupBy, type Lists, ownersOf, sortEach } from "../base/arrays.ts";
import type { Budget } from "../base/budget.ts";
import {
  atLeast,
  atMost,
  type CoveringModel,
  levelOf,
  literalCount,
  rowCount,
  variableCount,
} from "../covering/model.ts";
import type { Submodel } from "../covering/submodel.ts";

/** A node is 2 × variable for "at its second level", and one more for "at its first". */
const nodeOf = (owner: Int32Array, literal: number): number =>
  2 * owner[levelOf(literal)] + (literal & 1);

/**
 * The model must come from `restrict`. Gives `null` if there is nothing to merge. Merged variables
 * keep their places, in no row, for the rules to remove.
 */
export function mergeEquivalent(model: CoveringModel, budget: Budget): Submodel | null {
  const owner = ownersOf(model.levelStart);
  const graph = implicationGraph(model, owner);
  budget.spend(500 + 3 * rowCount(model));
  if (!graph) return null;
  const leader = strongComponents(graph);
  budget.spend(25 * leader.length + 20 * graph.members.length);
  if (leader.every((first, node) => first === node)) return null;
  budget.spend(15 * literalCount(model));
  return substitute(model, owner, leader);
}

function implicationGraph(model: CoveringModel, owner: Int32Array): Lists | null {
  const { levelStart, rows } = model;
  const isBinary = (node: number): boolean =>
    levelStart[(node >> 1) + 1] - levelStart[node >> 1] === 2;
  const sources: number[] = [];
  const targets: number[] = [];
  let kinds = 0;
  for (let row = 0; row < rowCount(model); row++) {
    if (rows.start[row + 1] - rows.start[row] !== 2) continue;
    const one = nodeOf(owner, rows.members[rows.start[row]]);
    const other = nodeOf(owner, rows.members[rows.start[row] + 1]);
    if (!isBinary(one) || !isBinary(other)) continue;
    sources.push(one ^ 1, other ^ 1);
    targets.push(other, one);
    kinds |= (1 << (one & 1)) | (1 << (other & 1));
  }
  // A cycle needs literals of both kinds.
  if (kinds !== 3) return null;
  const { start, members } = groupBy(new Int32Array(sources), 2 * variableCount(model));
  return { start, members: members.map((edge) => targets[edge]) };
}

/** The least node of each node's strongly connected component, by Tarjan's method. */
function strongComponents({ start, members }: Lists): Int32Array {
  const nodes = start.length - 1;
  const leader = new Int32Array(nodes).fill(-1);
  const rank = new Int32Array(nodes);
  const reach = new Int32Array(nodes);
  const nextEdge = start.slice();
  const path: number[] = [];
  const unplaced: number[] = [];
  for (let root = 0, visited = 0; root < nodes; root++) {
    if (rank[root] === 0) path.push(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (rank[node] === 0) {
        rank[node] = reach[node] = ++visited;
        unplaced.push(node);
      }
      if (nextEdge[node] < start[node + 1]) {
        const target = members[nextEdge[node]];
        if (rank[target] === 0) path.push(target);
        else if (leader[target] < 0) reach[node] = Math.min(reach[node], reach[target]);
        if (rank[target] > 0) nextEdge[node]++;
        continue;
      }
      path.pop();
      if (reach[node] < rank[node]) continue;
      const from = unplaced.lastIndexOf(node);
      let least = node;
      for (let at = from; at < unplaced.length; at++) least = Math.min(least, unplaced[at]);
      while (unplaced.length > from) leader[unplaced.pop() as number] = least;
    }
  }
  return leader;
}

function substitute(model: CoveringModel, owner: Int32Array, leader: Int32Array): Submodel {
  const { levelStart } = model;
  const variables = variableCount(model);
  /** What it costs to make each leading node true. */
  const price = new Float64Array(leader.length);
  for (let variable = 0; variable < variables; variable++) {
    price[leader[2 * variable]] += model.levelCost[levelStart[variable] + 1];
  }
  // Costs must not fall along a chain, so a merged variable's dearer side becomes its second level.
  const image = (node: number): number => {
    const first = leader[node] & ~1;
    return leader[node] ^ (price[first + 1] > price[first] ? 1 : 0);
  };
  const levelCost = model.levelCost.slice();
  let offset = 0;
  for (let variable = 0; variable < variables; variable++) {
    levelCost[levelStart[variable] + 1] = Math.abs(price[2 * variable] - price[2 * variable + 1]);
    offset += Math.min(price[2 * variable], price[2 * variable + 1]);
  }
  const literals = model.rows.members.map((literal) => {
    const node = image(nodeOf(owner, literal));
    if (node === nodeOf(owner, literal)) return literal;
    return node & 1 ? atMost(levelStart[node >> 1]) : atLeast(levelStart[node >> 1] + 1);
  });
  // A literal equal to its own opposite leaves no solution, and an empty row says so.
  const isContradictory = leader.some((first, node) => first === leader[node ^ 1]);
  const rows = isContradictory
    ? { start: new Int32Array(2), members: new Int32Array(0) }
    : withoutRepeats(
        sortEach({ start: model.rows.start, members: literals }, 2 * levelCost.length),
      );
  return {
    model: { levelStart, levelCost, rows, idle: new Uint8Array(rows.start.length - 1) },
    offset,
    postsolve: (choice) =>
      choice.map((level, variable) => {
        const node = image(2 * variable);
        if (node === 2 * variable) return level;
        return levelStart[variable] + ((choice[node >> 1] - levelStart[node >> 1]) ^ (node & 1));
      }),
  };
}

/** In place, on sorted lists. */
function withoutRepeats({ start, members }: Lists): Lists {
  let count = 0;
  for (let list = 0, at = 0; list + 1 < start.length; list++) {
    for (; at < start[list + 1]; at++) {
      if (count === start[list] || members[count - 1] !== members[at])
        members[count++] = members[at];
    }
    start[list + 1] = count;
  }
  return { start, members: members.subarray(0, count) };
}

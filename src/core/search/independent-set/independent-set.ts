// The independent-set engine. When every row just asks for one of two or three steps, the skipped
// steps form an independent set of a hypergraph, and the cheapest solution skips the heaviest such
// set. A set can hold only one vertex of each clique, so a greedy partition into cliques bounds its
// weight. That is weaker than the LP's bound, but thousands of times quicker, which wins on dense
// and symmetric problems.
//
// This is Tomita's branch and bound for cliques with its colouring bound, on the complement graph
// and on bit sets.
import type { Budget } from "../../base/budget.ts";
import type { Bounds } from "../bounds/bounds.ts";
import { Engine } from "../bounds/engine.ts";
import { type Cnf, skipped, taken } from "../clauses/cnf.ts";
import { Symmetry } from "../symmetry/symmetry.ts";

/** One depth of the search. */
interface Frame {
  /** The vertices that could still join the set. */
  readonly candidates: Int32Array;
  /** The candidates to branch on, which are tried from the last to the first. */
  readonly branches: number[];
  /** For each branch, a bound on the weight that it and the candidates before it can add. */
  readonly gains: number[];
  /** The weight of the set so far. */
  weight: number;
  /** The size of `addedEdges` on arrival. */
  edges: number;
  /** The vertex that is being tried, or −1, and the budget's ticks when that began. */
  chosen: number;
  chosenAt: number;
}

const has = (set: Int32Array, vertex: number): number => (set[vertex >> 5] >>> vertex) & 1;

export class IndependentSetSearch extends Engine {
  private readonly symmetry: Symmetry;
  /** The number of 32-bit words in a set of vertices. */
  private readonly words: number;
  /** The step of each vertex, and its cost. */
  private readonly stepOf: number[];
  private readonly weights: Float64Array;
  /** The weight of all vertices. A solution costs this, less the weight of its set. */
  private readonly total: number;
  /** For each vertex, the set of its neighbours. */
  private readonly adjacent: Int32Array;
  /**
   * For each vertex, the other two of each of its rows of three. They are an edge while it is in
   * the set.
   */
  private readonly pairs: number[][];
  /** The ends of the edges that rows of three have added on the way to the present node. */
  private readonly addedEdges: number[] = [];
  private readonly frames: Frame[] = [];
  /**
   * Scratch sets for `partition`: the vertices in no clique yet, and those that can join the
   * present one.
   */
  private readonly unplaced: Int32Array;
  private readonly joinable: Int32Array;

  constructor(cnf: Cnf, bounds: Bounds, budget: Budget) {
    super(cnf, bounds, budget);
    const { steps, rows, clauses, stepCost } = cnf;
    this.symmetry = new Symmetry(cnf, budget);
    this.words = (steps + 31) >> 5;
    this.stepOf = orderByDegree(cnf);
    this.weights = Float64Array.from(this.stepOf, (step) => stepCost[step]);
    this.total = stepCost.reduce((sum, cost) => sum + cost, 0);
    this.adjacent = new Int32Array(steps * this.words);
    this.pairs = this.stepOf.map(() => []);
    this.unplaced = new Int32Array(this.words);
    this.joinable = new Int32Array(this.words);
    const vertexOf = new Int32Array(steps);
    for (const [vertex, step] of this.stepOf.entries()) vertexOf[step] = vertex;
    for (let row = 0; row < rows; row++) {
      const from = clauses.start[row];
      const vertex = (at: number): number => vertexOf[clauses.members[from + (at % 3)] >> 1];
      if (clauses.start[row + 1] - from === 3) {
        for (let at = 0; at < 3; at++) this.pairs[vertex(at)].push(vertex(at + 1), vertex(at + 2));
      } else if (!this.hasEdge(vertex(0), vertex(1))) this.toggleEdge(vertex(0), vertex(1));
    }
    budget.spend(5000 + 2 * steps * steps + 20 * clauses.members.length);
  }

  private hasEdge(one: number, other: number): boolean {
    return ((this.adjacent[one * this.words + (other >> 5)] >>> other) & 1) === 1;
  }

  private toggleEdge(one: number, other: number): void {
    this.adjacent[one * this.words + (other >> 5)] ^= 1 << other;
    this.adjacent[other * this.words + (one >> 5)] ^= 1 << one;
  }

  private frameAt(depth: number): Frame {
    this.frames[depth] ??= {
      candidates: new Int32Array(this.words),
      branches: [],
      gains: [],
      weight: 0,
      edges: 0,
      chosen: -1,
      chosenAt: 0,
    };
    return this.frames[depth];
  }

  *run(): Generator<void> {
    const root = this.frameAt(0);
    for (let vertex = 0; vertex < this.stepOf.length; vertex++)
      root.candidates[vertex >> 5] |= 1 << vertex;
    this.partition(root);
    for (let depth = this.advance(0); depth >= 0; depth = this.advance(depth)) yield;
    this.bounds.raise(Infinity);
  }

  /** Searches until the turn is over. Gives the depth reached, or −1 at the end. */
  private advance(from: number): number {
    const { bounds, addedEdges, budget } = this;
    let depth = from;
    while (depth >= 0 && !budget.exhausted) {
      const frame = this.frames[depth];
      while (addedEdges.length > frame.edges)
        this.toggleEdge(addedEdges.pop() as number, addedEdges.pop() as number);
      const gain = frame.gains.pop() ?? -Infinity;
      if (this.total - frame.weight - gain >= bounds.cutoff) {
        depth--;
        continue;
      }
      const ticks = budget.ticks - frame.chosenAt;
      if (frame.chosen >= 0 && this.symmetry.isWorthDetecting(ticks)) this.dropOrbit(depth, ticks);
      const vertex = frame.branches.pop() as number;
      frame.chosen = has(frame.candidates, vertex) ? vertex : -1;
      frame.chosenAt = budget.ticks;
      if (frame.chosen < 0) continue;
      const child = this.frameAt(++depth);
      this.descend(frame, child);
      if (this.total - child.weight < bounds.cutoff) this.offerSolution(depth);
      this.partition(child);
      bounds.nodes++;
    }
    return depth;
  }

  /** Drops the candidates that are symmetric to the vertex whose branch has just been closed. */
  private dropOrbit(depth: number, ticks: number): void {
    const { stepOf, frames } = this;
    const { candidates, chosen } = frames[depth];
    const truth = new Int8Array(2 * stepOf.length);
    const inSet = frames.slice(0, depth).map((frame) => frame.chosen);
    for (const [vertex, step] of stepOf.entries()) {
      if (vertex === chosen || has(candidates, vertex)) continue;
      truth[taken(step)] = inSet.includes(vertex) ? -1 : 1;
      truth[skipped(step)] = -truth[taken(step)];
    }
    for (const step of this.symmetry.symmetricSteps(stepOf[chosen], truth, ticks)) {
      const vertex = stepOf.indexOf(step);
      candidates[vertex >> 5] ^= 1 << vertex;
    }
  }

  private descend(frame: Frame, child: Frame): void {
    const { adjacent, words, addedEdges } = this;
    const { chosen } = frame;
    const { candidates } = child;
    frame.candidates[chosen >> 5] ^= 1 << chosen;
    for (let word = 0; word < words; word++)
      candidates[word] = frame.candidates[word] & ~adjacent[chosen * words + word];
    const pairs = this.pairs[chosen];
    for (let at = 0; at < pairs.length; at += 2) {
      const one = pairs[at];
      const other = pairs[at + 1];
      if (!(has(candidates, one) & has(candidates, other)) || this.hasEdge(one, other)) continue;
      this.toggleEdge(one, other);
      addedEdges.push(one, other);
    }
    child.chosen = -1;
    child.weight = frame.weight + this.weights[chosen];
    child.edges = addedEdges.length;
    this.budget.spend(40 + 2 * pairs.length + 6 * (child.edges - frame.edges));
  }

  /**
   * Partitions the candidates into cliques, and lists the branches. The vertices of the first few
   * cliques cannot beat the cutoff by themselves, so they need no branch.
   */
  private partition(frame: Frame): void {
    const { adjacent, words, weights, unplaced, joinable } = this;
    const { branches, gains } = frame;
    const needed = this.total - frame.weight - this.bounds.cutoff;
    while (gains.length > 0) gains.pop();
    while (branches.length > 0) branches.pop();
    for (let word = 0; word < words; word++) unplaced[word] = frame.candidates[word];
    let gain = 0;
    let ticks = 0;
    for (let first = 0; first < words; ) {
      if (unplaced[first] === 0) {
        first++;
        continue;
      }
      let heaviest = 0;
      for (let word = first; word < words; word++) joinable[word] = unplaced[word];
      for (let word = first; word < words; word++) {
        while (joinable[word] !== 0) {
          const bit = joinable[word] & -joinable[word];
          const vertex = 32 * word + 31 - Math.clz32(bit);
          unplaced[word] ^= bit;
          for (let rest = word; rest < words; rest++)
            joinable[rest] &= adjacent[vertex * words + rest];
          ticks += 6 + words;
          heaviest = Math.max(heaviest, weights[vertex]);
          if (gain + heaviest <= needed) continue;
          branches.push(vertex);
          gains.push(gain + heaviest);
        }
      }
      gain += heaviest;
    }
    this.budget.spend(ticks);
  }

  private offerSolution(depth: number): void {
    const choice = this.cnf.model.levelStart.slice(0, -1).map((level) => level + 1);
    for (let above = 0; above < depth; above++) choice[this.stepOf[this.frames[above].chosen]]--;
    this.bounds.offer(choice);
    this.budget.spend(500 + 15 * choice.length);
  }
}

/** Steps in the most rows come last, and are branched on first. */
function orderByDegree({ steps, clauses, occurrences }: Cnf): number[] {
  const { start, members } = occurrences;
  const degree = Int32Array.from(
    { length: steps },
    (_, step) => start[2 * step + 1] - start[2 * step],
  );
  const order: number[] = [];
  const isGone = new Uint8Array(clauses.start.length);
  while (order.length < steps) {
    let busiest = 0;
    for (let step = 1; step < steps; step++) if (degree[step] > degree[busiest]) busiest = step;
    order.push(busiest);
    for (const row of members.subarray(start[2 * busiest], start[2 * busiest + 1])) {
      if (isGone[row]) continue;
      isGone[row] = 1;
      for (let at = clauses.start[row]; at < clauses.start[row + 1]; at++)
        degree[clauses.members[at] >> 1]--;
    }
    degree[busiest] = -1;
  }
  return order.reverse();
}

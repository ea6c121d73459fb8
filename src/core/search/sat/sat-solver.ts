// A SAT solver by conflict-driven clause learning. Each conflict yields a clause that follows from
// the others and rules out its cause, so the search does not fail again for the same reason. It
// helps most where bounds on cost say nothing.
//
// It follows Eén and Sörensson's MiniSat, with assumptions, first-UIP learning, phase saving and
// Luby restarts, and ranks learnt clauses by their glue.

import { ActivityHeap } from "./activity-heap.ts";
import * as policy from "./policy.ts";
import { GIVEN, HEADER, NO_CLAUSE, Propagator } from "./propagator.ts";

export type Satisfiability = "satisfiable" | "unsatisfiable" | "paused";

/** The sequence 1, 1, 2, 1, 1, 2, 4, … of Luby, Sinclair and Zuckerman, counted from 1. */
function luby(index: number): number {
  let rest = index;
  while (rest & (rest + 1)) rest -= (1 << (31 - Math.clz32(rest))) - 1;
  return (rest + 1) / 2;
}

export class SatSolver extends Propagator {
  private readonly order = new ActivityHeap();
  /** The literal that each variable last had, and is given again. */
  private readonly phase: number[] = [];
  /** 1 for a variable that conflict analysis has reached. `seenList` lists those variables. */
  private readonly seen: number[] = [];
  private readonly seenList: number[] = [];
  private readonly learnt: number[] = [];
  /** False once the clauses are unsatisfiable by themselves. */
  private consistent = true;
  /** The assumption behind each of the first decision levels. */
  private readonly assumed: number[] = [];
  /** After "unsatisfiable": assumptions that cannot all hold. */
  core: number[] = [];
  decisions = 0;
  private restarts = 1;
  private untilRestart = policy.RESTART_CONFLICTS;
  private learntCount = 0;
  private learntWords = 0;
  private learntLimit = policy.FIRST_LEARNT_LIMIT;

  /** The new variable's literals are 2v and 2v + 1. It is first tried with the second. */
  override addVariable(activity = 0): number {
    const variable = super.addVariable();
    this.order.addVariable(activity);
    this.phase.push(2 * variable + 1);
    this.seen.push(0);
    this.budget.spend(120);
    return variable;
  }

  /** Takes a clause in which no variable is repeated. */
  addClause(literals: ArrayLike<number>, from = 0, end = literals.length): void {
    const open = this.learnt;
    this.backtrack(0);
    this.budget.spend(60 + 4 * (end - from));
    open.length = 0;
    for (let at = from; at < end; at++) {
      if (this.truth[literals[at]] > 0) return;
      if (this.truth[literals[at]] === 0) open.push(literals[at]);
    }
    if (open.length === 0) this.consistent = false;
    else if (open.length === 1) this.assign(open[0], NO_CLAUSE);
    else this.store(open, GIVEN);
  }

  /** After "satisfiable", `truth` holds a solution. After "paused", call again to go on. */
  solve(assumptions: readonly number[]): Satisfiability {
    const { decisionStarts, assumed, budget } = this;
    let shared = 0;
    while (shared < assumed.length && assumed[shared] === assumptions[shared]) shared++;
    if (shared < assumed.length || shared < assumptions.length) this.backtrack(shared);
    budget.spend(50 + shared);
    this.core = [];
    while (this.consistent) {
      const conflict = this.propagate();
      if (conflict !== NO_CLAUSE) {
        if (decisionStarts.length === 0) this.consistent = false;
        else this.learn(conflict);
        continue;
      }
      if (budget.exhausted) return "paused";
      if (this.untilRestart <= 0) this.restart();
      const assuming = decisionStarts.length < assumptions.length;
      const literal = assuming ? assumptions[decisionStarts.length] : this.pickLiteral();
      if (literal < 0) return "satisfiable";
      if (this.truth[literal] < 0) {
        this.core = this.assumptionsAgainst(literal);
        break;
      }
      if (assuming) assumed.push(literal);
      decisionStarts.push(this.trailSize);
      if (this.truth[literal] === 0) this.assign(literal, NO_CLAUSE);
      budget.spend(15);
    }
    return "unsatisfiable";
  }

  private pickLiteral(): number {
    for (;;) {
      const variable = this.order.pop();
      this.budget.spend(45);
      if (variable < 0) return -1;
      if (this.truth[2 * variable] !== 0) continue;
      this.decisions++;
      return this.phase[variable];
    }
  }

  private restart(): void {
    this.untilRestart = policy.RESTART_CONFLICTS * luby(++this.restarts);
    this.backtrack(this.assumed.length);
    if (!this.hasTooManyLearnt()) return;
    this.backtrack(0);
    this.deleteLearnt();
    this.learntCount >>= 1;
    this.learntWords >>= 1;
    this.learntLimit += policy.LEARNT_LIMIT_GROWTH;
  }

  private hasTooManyLearnt(): boolean {
    return this.learntCount > this.learntLimit || this.learntWords > policy.MOST_LEARNT_WORDS;
  }

  private backtrack(decisionLevel: number): void {
    const { decisionStarts, trail, truth } = this;
    if (decisionStarts.length <= decisionLevel) return;
    while (this.trailSize > decisionStarts[decisionLevel]) {
      const literal = trail[--this.trailSize];
      truth[literal] = 0;
      truth[literal ^ 1] = 0;
      this.phase[literal >> 1] = literal;
      this.order.insert(literal >> 1);
    }
    this.propagated = this.trailSize;
    while (decisionStarts.length > decisionLevel) decisionStarts.pop();
    while (this.assumed.length > decisionLevel) this.assumed.pop();
  }

  /**
   * Resolves a conflict until one literal of the last decision level is left, and backjumps to
   * where the learnt clause implies that literal.
   */
  private learn(conflict: number): void {
    const { arena, depth, trail, seen, seenList, learnt } = this;
    const decisionLevel = this.decisionStarts.length;
    learnt.length = 1;
    let pending = 0;
    let place = this.trailSize;
    let ticks = 200;
    for (let clause = conflict; ; clause = this.reason[trail[place] >> 1]) {
      for (let at = clause + HEADER, end = at + arena[clause]; at < end; at++) {
        const variable = arena[at] >> 1;
        if (seen[variable] || depth[variable] === 0) continue;
        seen[variable] = 1;
        seenList.push(variable);
        this.order.bump(variable);
        if (depth[variable] === decisionLevel) pending++;
        else learnt.push(arena[at]);
      }
      ticks += 4 * arena[clause];
      while (!seen[trail[--place] >> 1]);
      if (--pending === 0) break;
    }
    learnt[0] = trail[place] ^ 1;
    const glue = this.minimiseLearnt();
    this.budget.spend(ticks + 35 * seenList.length);
    while (seenList.length > 0) seen[seenList.pop() as number] = 0;

    this.backtrack(learnt.length > 1 ? depth[learnt[1] >> 1] : 0);
    this.assign(learnt[0], learnt.length > 1 ? this.store(learnt, glue) : NO_CLAUSE);
    this.order.decay();
    this.learntCount++;
    this.learntWords += HEADER + learnt.length;
    this.untilRestart = this.hasTooManyLearnt() ? 0 : this.untilRestart - 1;
  }

  /** Drops literals that the others imply, puts the latest second, and estimates the glue. */
  private minimiseLearnt(): number {
    const { learnt, depth } = this;
    let kept = 1;
    let depthBits = 0;
    let glue = 1;
    for (let at = 1; at < learnt.length; at++) {
      const literal = learnt[at];
      if (this.isImplied(literal >> 1, 3)) continue;
      learnt[kept] = literal;
      if (depth[literal >> 1] > depth[learnt[1] >> 1]) {
        learnt[kept] = learnt[1];
        learnt[1] = literal;
      }
      kept++;
      if (!(depthBits & (1 << depth[literal >> 1]))) glue++;
      depthBits |= 1 << depth[literal >> 1];
    }
    while (learnt.length > kept) learnt.pop();
    return glue;
  }

  /** Whether a variable follows from those seen, looking at most `reach` reasons back. */
  private isImplied(variable: number, reach: number): boolean {
    const { arena, seen, depth } = this;
    const clause = this.reason[variable];
    if (clause === NO_CLAUSE || reach === 0) return false;
    for (let at = clause + HEADER, end = at + arena[clause]; at < end; at++) {
      const cause = arena[at] >> 1;
      if (cause === variable || seen[cause] || depth[cause] === 0) continue;
      if (!this.isImplied(cause, reach - 1)) return false;
      seen[cause] = 1;
      this.seenList.push(cause);
    }
    return true;
  }

  /** A false assumption, and the earlier ones that made it so. */
  private assumptionsAgainst(literal: number): number[] {
    const { arena, seen, depth, trail } = this;
    const core = [literal];
    let pending = depth[literal >> 1] > 0 ? 1 : 0;
    seen[literal >> 1] = pending;
    let place = this.trailSize;
    for (; pending > 0; pending--) {
      while (!seen[trail[--place] >> 1]);
      const variable = trail[place] >> 1;
      const clause = this.reason[variable];
      if (clause === NO_CLAUSE) core.push(trail[place]);
      else {
        for (let at = clause + HEADER, end = at + arena[clause]; at < end; at++) {
          const cause = arena[at] >> 1;
          if (seen[cause] || depth[cause] === 0) continue;
          seen[cause] = 1;
          pending++;
        }
      }
      seen[variable] = 0;
    }
    this.budget.spend(100 + 5 * (this.trailSize - place));
    return core;
  }
}

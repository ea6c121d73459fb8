// Ranks the minimal choices of a model that may fall into independent parts. A row over all of them
// would make one search of many, so each part is ranked by itself, and only as far as is needed.
//
// A choice of the whole gives some parts a rank beyond their first. With the parts in order of what
// their second choice loses, each such combination follows from just one that loses no more: by
// advancing its last part, by adding the next part, or by swapping its last for the next.
import type { Budget } from "../../base/budget.ts";
import { type Component, placeChoice, splitIntoComponents } from "../../covering/components.ts";
import {
  type Choice,
  type CoveringModel,
  costOf,
  literalCount,
  rowCount,
} from "../../covering/model.ts";
import type { Submodel } from "../../covering/submodel.ts";
import { simplify } from "../../presolve/presolve.ts";
import type { Cheapest } from "./cheapest.ts";
import { Ranking } from "./ranking.ts";

interface RankedPart {
  readonly component: Component;
  readonly ranking: Ranking;
  /** Its choices so far, best first. */
  readonly choices: Choice[];
  hasNoMore: boolean;
}

/** The last part that is beyond its first choice, and the others before it. */
interface Combination {
  readonly part: number;
  readonly rank: number;
  readonly before: Combination | null;
  /** What it costs over the best. */
  readonly loss: number;
}

export class RankingByParts {
  private readonly budget: Budget;
  private readonly rest: Submodel | null;
  private best: Choice | null = null;
  private parts: RankedPart[] = [];
  private readonly candidates: Combination[] = [];
  /** The one that was listed last, whose followers are not yet candidates. `null` for the best. */
  private last: Combination | null = null;
  private isProven = true;

  constructor(model: CoveringModel, budget: Budget) {
    this.budget = budget;
    this.rest = simplify(model, budget);
  }

  /** A choice that is not proven is still minimal, but a cheaper one may have been missed. */
  next(): Cheapest {
    const { rest, best, candidates, last } = this;
    if (!rest) return { choice: null, isProven: true };
    if (!best) return this.first(rest);
    if (last) this.follow(last);
    else this.orderParts();
    this.budget.spend(5 * candidates.length + 2 * best.length);
    const least = candidates.reduce(
      (at, { loss }, other) => (loss < candidates[at].loss ? other : at),
      0,
    );
    const [found] = candidates.splice(least, 1);
    if (!found) return { choice: null, isProven: this.isProven };
    this.last = found;
    const choice = best.slice();
    for (let link: Combination | null = found; link; link = link.before) {
      const { component, choices } = this.parts[link.part];
      placeChoice(rest.model, choice, component, choices[link.rank]);
    }
    return { choice: rest.postsolve(choice), isProven: this.isProven };
  }

  /** Whether it is proven that `next` would find nothing. It need not find the next best to say no. */
  isDone(): boolean {
    const { last, parts, candidates } = this;
    if (!last) return parts.every(({ ranking }) => ranking.isDone());
    const { choices, ranking, hasNoMore } = parts[last.part];
    const isLast =
      candidates.length === 0 && last.part === parts.length - 1 && last.rank === choices.length - 1;
    return isLast && (hasNoMore || ranking.isDone());
  }

  /** One search finds the best of every part, and shares a limit among them. */
  private first({ model, postsolve }: Submodel): Cheapest {
    const { budget } = this;
    const { choice: best, isProven } = new Ranking(model, budget).next();
    this.best = best;
    if (best && isProven && rowCount(model) > 0) {
      this.parts = splitIntoComponents(model).map((component) => {
        const { levelStart } = component.model;
        const own = component.variables.map(
          (variable, at) => levelStart[at] + best[variable] - model.levelStart[variable],
        );
        const ranking = new Ranking(component.model, budget);
        ranking.exclude(own);
        return { component, ranking, choices: [own], hasNoMore: false };
      });
      budget.spend(
        10 * literalCount(model) + 20 * model.levelCost.length + 1500 * this.parts.length,
      );
    }
    return { choice: best && postsolve(best), isProven };
  }

  /** What a part's choice of this rank costs over its first. Infinite if it has none, or the work has run out. */
  private lossOf(part: RankedPart, rank: number): number {
    const { component, ranking, choices } = part;
    if (rank === choices.length && !part.hasNoMore && this.isProven) {
      const { choice, isProven } = this.budget.exhausted
        ? { choice: null, isProven: false }
        : ranking.next();
      this.isProven = isProven;
      if (choice) choices.push(choice);
      else part.hasNoMore = isProven;
    }
    return choices[rank]
      ? costOf(component.model, choices[rank]) - costOf(component.model, choices[0])
      : Infinity;
  }

  private orderParts(): void {
    this.parts = this.parts
      .map((part) => ({ part, loss: this.lossOf(part, 1) }))
      .filter(({ loss }) => loss < Infinity)
      .sort((left, right) => left.loss - right.loss)
      .map(({ part }) => part);
    this.offer(0, 1, null);
  }

  private follow(last: Combination): void {
    const { part, rank, before } = last;
    this.offer(part, rank + 1, before);
    this.offer(part + 1, 1, last);
    if (rank === 1) this.offer(part + 1, 1, before);
  }

  private offer(part: number, rank: number, before: Combination | null): void {
    const loss = part < this.parts.length ? this.lossOf(this.parts[part], rank) : Infinity;
    if (loss < Infinity)
      this.candidates.push({ part, rank, before, loss: loss + (before?.loss ?? 0) });
  }
}

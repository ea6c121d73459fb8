// Reading a problem and checking its answer are never cut short, so they are paid for before the rest.
import type { Budget } from "../base/budget.ts";
import type { Instance } from "../problem/read-problem.ts";
import { checkingReserve, checkingTicks } from "../system/evaluate.ts";
import { termCount } from "../system/system.ts";

/** What any solve costs, however small. */
const START_TICKS = 5000;

const readingTicks = ({ system, lowCells }: Instance): number =>
  1.5 * (lowCells?.dropped ?? 0) +
  3 * termCount(system) +
  150 * (system.jumps?.length ?? 0) +
  system.goal.readingTicks +
  (system.tnorm.readingTicks ?? 0);

export function chargeFixedWork(instance: Instance, budget: Budget): void {
  const reading = START_TICKS + (instance.isRead ? 0 : readingTicks(instance));
  budget.during("reading", () => budget.spend(reading));
  budget.spend(checkingTicks(instance.system));
  budget.reserve(checkingReserve(instance.system));
}

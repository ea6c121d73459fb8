import { refusal } from "../base/errors.ts";
import { showNumber } from "../operators/formula/samples.ts";
import type { ImpreciseRange } from "../operators/tnorms/tnorm.ts";
import type { System } from "../system/system.ts";

/** Refuses a row that needs a generator where doubles cannot follow it. Other problems may use it. */
export function refuseImpreciseRows(system: System, imprecise: readonly ImpreciseRange[]): void {
  const refuse = ({ cause }: ImpreciseRange, near: number, where: string): Error =>
    refusal(
      "tnorm",
      `found a generator that ${cause} near ${near}, where ${where} needs it. Use a named family, or a larger tolerance`,
    );
  // A residuum's roots lie anywhere under the right side.
  if (imprecise.length > 0 && system.composition === "min-implication")
    throw refuse(imprecise[0], showNumber(imprecise[0].from), "its implication");
  for (let row = 0; row < system.rows && imprecise.length > 0; row++) {
    const [low, high] = [system.low[row], system.high[row]];
    // A low end of 0 asks nothing.
    for (const end of low > 0 ? [low, high] : [high]) {
      const range = imprecise.find((each) => each.from <= end && end < each.to);
      if (!range || (end === 0 && system.tnorm.valueAtMost)) continue;
      // A lesser cell is too low to meet the row, or too low to miss it by more than the tolerance.
      const above = Math.max(end - 2 * system.tolerance, range.above + system.tolerance);
      if (!hasCellIn(system, row, above, range.below)) continue;
      throw refuse(range, end, `equation ${row + 1}`);
    }
  }
}

function hasCellIn({ sides }: System, row: number, above: number, below: number): boolean {
  return sides.some(({ start, value }) =>
    value.subarray(start[row], start[row + 1]).some((a) => a > above && a < below),
  );
}

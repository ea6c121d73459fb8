import { DEFAULT_TOLERANCE } from "../../problem/fields.ts";
import { type System, senseSign } from "../../system/system.ts";

/** The ways in which a problem lies outside the paper's case. */
export function departures(system: System): string[] {
  const { tnorm, low, high, costs, tolerance } = system;
  const notes: [applies: boolean, text: string][] = [
    [
      !tnorm.isArchimedean,
      "the t-norm is not Archimedean, so a cell can be met on a whole interval",
    ],
    [
      low.some((end, row) => end !== high[row]),
      "some rows are not equations, so a cell can be met on a whole interval",
    ],
    [
      costs.some((cost) => senseSign(system) * cost < 0),
      "some variables are cheapest at their upper end, so the rules take them in reverse",
    ],
    [
      tolerance > DEFAULT_TOLERANCE,
      "the tolerance is raised, so roots that are only close count as shared",
    ],
  ];
  return notes
    .filter(([applies]) => applies)
    .map(([, text]) => `Outside the paper's case: ${text}.`);
}

import { COMPOSITIONS } from "../../operators/compositions.ts";
import { DEFAULT_TOLERANCE } from "../../system/accuracy.ts";
import { isMinComposition, type System, senseSign } from "../../system/system.ts";

/** The ways in which a problem lies outside the paper's case. */
export function departures(system: System): string[] {
  const { tnorm, composition, negation, low, high, costs, tolerance } = system;
  const notes: [applies: boolean, text: string][] = [
    [
      composition !== "max-t",
      `the composition is ${composition}${isMinComposition(system) ? ", so the least term takes the place of the greatest" : ""}`,
    ],
    [negation !== "standard", "the negation is not 1 − x"],
    [
      !tnorm.isArchimedean && COMPOSITIONS[composition].needsTNorm,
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

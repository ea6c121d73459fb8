// The other usual 0-1 model of a chain: a binary for each level but the first, and at most one set.
import { readStepModel, type StepModel, type Term } from "./step-model.ts";

function levelLp({ sense, constant, costs, chains, rows }: StepModel): string {
  const signed = (value: number): string => `${value < 0 ? "-" : "+"} ${Math.abs(value)}`;
  // A step is taken if its level or a later one is chosen.
  function overLevels(terms: readonly Term[]): string {
    const sums = new Map<number, number>();
    for (const [coefficient, step] of terms) {
      for (const level of chains[step]) {
        if (level >= step) sums.set(level, (sums.get(level) ?? 0) + coefficient);
      }
    }
    return Array.from(sums, ([level, sum]) => `${signed(sum)} y${level}`).join("\n ");
  }
  const atMostOne = [...new Set(chains)]
    .filter((chain) => chain.length > 1)
    .map(([first]) => ` chain_${first}: ${overLevels([[1, first]])} <= 1`);
  return [
    sense,
    ` cost: ${signed(constant)} one ${overLevels(costs.map((cost, step) => [cost, step]))}`,
    "Subject To",
    ...rows.map(({ terms, atLeast }, row) => ` row_${row}: ${overLevels(terms)} >= ${atLeast}`),
    ...atMostOne,
    "Bounds",
    " one = 1",
    "Binaries",
    ...costs.map((_, level) => ` y${level}`),
    "End\n",
  ].join("\n");
}

/** The LP files to try on HiGHS, by name. Without chains the two models are the same. */
export function modelsForHighs(stepLp: string): Record<string, string> {
  const model = readStepModel(stepLp);
  const hasChains = model?.chains.some((chain) => chain.length > 1);
  return model && hasChains ? { level: levelLp(model), step: stepLp } : { step: stepLp };
}

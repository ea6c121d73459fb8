// Reads back what `toLp` writes, so that every peer's model comes from the one public export.

export type Term = readonly [coefficient: number, step: number];

/** Binary steps, numbered along each chain. A step is taken only after the one before it. */
export interface StepModel {
  readonly sense: "Minimize" | "Maximize";
  readonly constant: number;
  readonly costs: readonly number[];
  /** For each step, all the steps of its variable. */
  readonly chains: readonly (readonly number[])[];
  /** Clauses: the coefficients are 1 or -1. */
  readonly rows: readonly { readonly terms: readonly Term[]; readonly atLeast: number }[];
}

/** Gives `null` if there are no steps, or if the objective is not a sum. */
export function readStepModel(lp: string): StepModel | null {
  const text = lp.replace(/^ ?\\.*\n/gm, "").replaceAll("\n   ", " ");
  const names = /^Binaries\n (.*)/m.exec(text)?.[1].split(/ +/);
  if (!names || text.includes("extreme")) return null;
  const steps = new Map(names.map((name, step) => [name, step]));
  const termsOf = (sum: string): Term[] =>
    Array.from(sum.matchAll(/([+-]) (?:(\d\S*) )?(x\w+|one)/g), ([, sign, size, name]) => [
      Number(sign + (size ?? "1")),
      steps.get(name) ?? -1,
    ]);
  const [constant, ...costs] = termsOf(/^ cost:.*/m.exec(text)?.[0] ?? "").map(([cost]) => cost);
  if (costs.length !== names.length) throw new Error("Expected a cost for each step of the LP.");
  const chains: number[][] = [];
  for (const [step, name] of names.entries()) {
    chains.push(name.endsWith("_1") ? [] : chains[step - 1]);
    chains[step].push(step);
  }
  const rows = Array.from(text.matchAll(/^ equation_\d+:(.*)>= (\S+)/gm), ([, sum, side]) => ({
    terms: termsOf(sum),
    atLeast: Number(side),
  }));
  return {
    sense: /^Maximize/m.test(text) ? "Maximize" : "Minimize",
    constant,
    costs,
    chains,
    rows,
  };
}

// The peers' results on a problem: measured now, or kept from an earlier run.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { type Problem, toLp } from "../src/index.ts";
import { hasClasp, solveWithClasp } from "./clasp.ts";
import { solveWithHighs } from "./highs.ts";
import { modelsForHighs } from "./level-model.ts";
import { readStepModel } from "./step-model.ts";
import { raceVariants, type VariantResult } from "./variants.ts";

/** Each list has the quickest variant first. clasp's is empty if it was not run. */
export interface PeerResults {
  readonly highs: readonly VariantResult[];
  readonly clasp: readonly VariantResult[];
}

export function measurePeers(problem: Problem, cap: number): PeerResults {
  const lp = toLp(problem);
  const models = modelsForHighs(lp);
  const highs = raceVariants(Object.keys(models), cap, (variant, limit) =>
    solveWithHighs(models[variant], limit / 1000),
  );
  const steps = hasClasp && readStepModel(lp);
  if (!steps) return { highs, clasp: [] };
  const strategies = steps.costs.some((cost) => cost !== 0) ? ["usc", "bb"] : ["bb"];
  const clasp = raceVariants(strategies, cap, (strategy, limit) =>
    solveWithClasp(steps, strategy, limit),
  );
  return { highs, clasp };
}

/** Results by the problem's content, so that another seed or order is never served old times. */
export class PeerFile {
  private readonly path: string;
  private readonly cap: number;
  private readonly stored: Record<string, PeerResults | undefined>;

  constructor(path: string, cap: number) {
    this.path = path;
    this.cap = cap;
    this.stored = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
  }

  get(problem: Problem): PeerResults | undefined {
    return this.stored[this.keyOf(problem)];
  }

  /** Writes at once, so that a run that is cut short is not lost. */
  set(problem: Problem, results: PeerResults): void {
    this.stored[this.keyOf(problem)] = results;
    writeFileSync(this.path, JSON.stringify(this.stored, null, 1));
  }

  private keyOf(problem: Problem): string {
    return createHash("sha256")
      .update(JSON.stringify([problem, this.cap, hasClasp]))
      .digest("hex");
  }
}

// HiGHS, a MIP solver compiled to Wasm, as a peer to compare with.
import { createRequire } from "node:module";
import type { Highs } from "highs";

export interface PeerResult {
  readonly status: "optimal" | "infeasible" | "unknown";
  readonly objective: number | null;
  /** The solve alone, without reading the file. */
  readonly milliseconds: number;
}

const loadHighs: () => Promise<Highs> = createRequire(import.meta.url)("highs");

// Wasm compiles on another thread, which does not keep Node alive by itself.
const keepAlive = setInterval(() => undefined, 100);
const highs = await loadHighs();
clearInterval(keepAlive);

/** Solves an LP file to a gap of 0. */
export function solveWithHighs(lp: string, seconds = 15): PeerResult {
  return highs.withModel({ format: "lp", data: lp }, (model): PeerResult => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, time_limit: seconds });
    const start = performance.now();
    model.run();
    const milliseconds = performance.now() - start;
    const { optimal, infeasible } = highs.constants.modelStatus;
    const status = model.getModelStatus();
    if (status === optimal) {
      return { status: "optimal", objective: model.getObjectiveValue(), milliseconds };
    }
    return {
      status: status === infeasible ? "infeasible" : "unknown",
      objective: null,
      milliseconds,
    };
  });
}

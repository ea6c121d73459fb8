// clasp, a native SAT-based optimiser, on the step model as weighted clauses.
import { spawnSync } from "node:child_process";
import type { PeerResult } from "./highs.ts";
import { medianRun, timed } from "./measure.ts";
import type { StepModel } from "./step-model.ts";

interface Report {
  readonly Result: string;
  readonly Call: readonly { readonly Witnesses?: readonly { readonly Value: number[] }[] }[];
  /** In seconds, to three decimals. */
  readonly Time: { readonly Total: number; readonly Solve: number };
}

/** Weights have 32 bits, and clasp adds up those of literals that it finds to be equivalent. */
const LARGEST_WEIGHT = 1e8;
/** From here on, clasp's whole milliseconds are within 5%. */
const PRECISE_FROM = 10;
const FLAGS = ["--outf=2", "--quiet=1"];

export const hasClasp: boolean = spawnSync("clasp", ["--version"]).status === 0;

const processStart = medianRun(() =>
  timed(() => hasClasp && spawnSync("clasp", FLAGS, { input: "p cnf 1 1\n1 0\n" })),
).milliseconds;

/** The least power of ten that makes the costs whole, or else the finest scale that fits. */
function scaleOf(costs: readonly number[]): number {
  const finest = LARGEST_WEIGHT / costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  const isWhole = (weight: number): boolean =>
    Math.abs(weight - Math.round(weight)) <= 1e-9 * Math.abs(weight);
  for (let scale = 1; scale < finest; scale *= 10) {
    if (costs.every((cost) => isWhole(cost * scale))) return scale;
  }
  return finest;
}

function toDimacs({ sense, costs, chains, rows }: StepModel): string {
  const hard = [
    ...rows.map(({ terms }) => terms.map(([sign, step]) => sign * (step + 1)).join(" ")),
    ...chains.flatMap(([first], step) => (step > first ? [`${step} ${-step - 1}`] : [])),
  ];
  const scale = scaleOf(costs) * (sense === "Minimize" ? 1 : -1);
  const weights = costs.map((cost) => Math.round(cost * scale));
  const soft = weights.flatMap((weight, step) =>
    weight === 0 ? [] : [`${Math.abs(weight)} ${-Math.sign(weight) * (step + 1)}`],
  );
  const top = weights.reduce((sum, weight) => sum + Math.abs(weight), 1);
  const [header, clauses] =
    soft.length === 0
      ? [`p cnf ${costs.length} ${hard.length}`, hard]
      : [
          `p wcnf ${costs.length} ${hard.length + soft.length} ${top}`,
          [...hard.map((clause) => `${top} ${clause}`), ...soft],
        ];
  return `${header}\n${clauses.map((clause) => `${clause} 0\n`).join("")}`;
}

function solveTime({ Total, Solve }: Report["Time"], wall: number): number {
  if (1000 * Solve >= PRECISE_FROM) return 1000 * Solve;
  // Starting a process is noisy, so the estimate is kept within what clasp's own clock allows.
  return Math.max(0.1, 1000 * Solve, Math.min(wall - processStart, 1000 * Total + 0.5));
}

export function solveWithClasp(model: StepModel, strategy: string, limit: number): PeerResult {
  const input = toDimacs(model);
  const { value: run, milliseconds: wall } = timed(() =>
    spawnSync("clasp", [...FLAGS, `--opt-strategy=${strategy}`], {
      input,
      encoding: "utf8",
      maxBuffer: Infinity,
      // Its own limit is in whole seconds. The extra is for starting and reading.
      timeout: Math.ceil(limit + processStart + 50),
      killSignal: "SIGKILL",
    }),
  );
  if (run.error && run.signal) return { status: "unknown", objective: null, milliseconds: wall };
  // 10, 20 and 30 stand for a solution, an exhausted search, and both.
  if (![10, 20, 30].includes(run.status ?? 0)) throw new Error(`clasp failed: ${run.stderr}`);
  const report: Report = JSON.parse(run.stdout);
  const milliseconds = solveTime(report.Time, wall);
  if (report.Result === "UNSATISFIABLE") {
    return { status: "infeasible", objective: null, milliseconds };
  }
  // The weights may be rounded, so the solution is priced at the true costs.
  const objective = (report.Call[0].Witnesses?.at(-1)?.Value ?? []).reduce(
    (sum, literal) => sum + (literal > 0 ? (model.costs[literal - 1] ?? 0) : 0),
    model.constant,
  );
  return { status: "optimal", objective, milliseconds };
}

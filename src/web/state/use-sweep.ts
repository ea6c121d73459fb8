import { useEffect, useState } from "preact/hooks";
import type { Problem, SolveResult } from "../../core/index.ts";
import type { Sweep } from "../../formats/read/cases/sweep.ts";
import { ask } from "./ask.ts";
import { DEBOUNCE_MS } from "./solving.ts";
import { backend } from "./store.ts";

/** The result at one value of a sweep, or why the problem is refused there. */
export interface SweepPoint {
  readonly value: number;
  readonly result?: SolveResult;
  readonly error?: string;
}

/** Units of work for each point, unless the problem has a limit, so that one hard point holds up no plot. */
const MAX_WORK = 1000;

/** Milliseconds between two drawings of a plot that is still growing. */
const DRAW_MS = 150;

/** The points that have been solved so far. It starts again whenever the problem or the sweep changes. */
export function useSweep(problem: Problem, sweep: Sweep): readonly SweepPoint[] {
  const by = backend.value;
  const [state, setState] = useState<{ sweep?: Sweep; points: SweepPoint[] }>({ points: [] });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(async () => {
      const points: SweepPoint[] = [];
      for (let due = performance.now() + DRAW_MS; points.length < sweep.count; ) {
        const value = sweep.valueAt(points.length);
        const varied = {
          ...problem,
          limits: { work: MAX_WORK, ...problem.limits },
          ...sweep.change(problem, value),
        };
        const outcome = await ask(by, { name: "solve", problem: varied }, signal).then(
          (result) => ({ result }),
          (error: Error) => ({ error: error.message }),
        );
        if (signal.aborted) return;
        if (points.push({ value, ...outcome }) < sweep.count && performance.now() < due) continue;
        due = performance.now() + DRAW_MS;
        setState({ sweep, points: [...points] });
      }
    }, DEBOUNCE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [problem, sweep, by]);
  return state.sweep === sweep ? state.points : [];
}

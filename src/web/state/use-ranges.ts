import { useMemo, useRef } from "preact/hooks";
import type { Problem, Ranges } from "../../core/index.ts";
import { latestSolve } from "./solving.ts";
import { useAnswer } from "./use-answer.ts";

/** Units of work for the ranges. They get few, since they are found after every edit, unasked. */
const MAX_WORK = 200;

/** Milliseconds to wait after the solve, so that no ranges are asked for while a slider moves. */
const DELAY_MS = 300;

export interface ShownRanges {
  readonly ranges?: Ranges;
  /** True while the ranges are those of an earlier edit. */
  readonly isStale: boolean;
  readonly error?: string;
}

export function useRanges(problem: Problem, columns: number, optimal: boolean): ShownRanges {
  const limited = useMemo(
    () => ({ ...problem, limits: { work: Math.min(problem.limits?.work ?? Infinity, MAX_WORK) } }),
    [problem],
  );
  const { phase, solved, result } = latestSolve.value;
  const isSolved = phase === "done" && solved === problem && Boolean(result?.x);
  const { answer, error } = useAnswer("ranges", isSolved ? limited : null, { optimal }, DELAY_MS);
  const last = useRef<Ranges | undefined>(undefined);
  const isAwaited = !answer && !error && (isSolved || phase === "solving");
  if (!isAwaited || last.current?.ranges?.length !== columns) last.current = answer;
  return { ranges: last.current, isStale: isAwaited, error };
}

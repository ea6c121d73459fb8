import { useMemo, useRef } from "preact/hooks";
import type { Problem, Ranges } from "../../core/index.ts";
import { run } from "./run.ts";
import { useAnswer } from "./use-answer.ts";

/** Nobody asked for the bars, so they get only a moment. */
const MOST_WORK = 200;

/** They wait for the solve, and then this long, so that a moving slider asks for none. */
const REST_MS = 300;

export interface ShownRanges {
  readonly ranges?: Ranges;
  /** True while they are those of an earlier edit. */
  readonly isStale: boolean;
  readonly error?: string;
}

export function useRanges(problem: Problem, columns: number, optimal: boolean): ShownRanges {
  const limited = useMemo(
    () => ({ ...problem, limits: { work: Math.min(problem.limits?.work ?? Infinity, MOST_WORK) } }),
    [problem],
  );
  const { phase, solved, result } = run.value;
  const isSolved = phase === "done" && solved === problem && Boolean(result?.x);
  const { answer, error } = useAnswer("ranges", isSolved ? limited : null, { optimal }, REST_MS);
  const last = useRef<Ranges | undefined>(undefined);
  const isAwaited = !answer && !error && (isSolved || phase === "solving");
  if (!isAwaited || last.current?.ranges?.length !== columns) last.current = answer;
  return { ranges: last.current, isStale: isAwaited, error };
}

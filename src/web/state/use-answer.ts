import { useEffect, useState } from "preact/hooks";
import type { Answers, Kind } from "../../backends/query.ts";
import type { Problem } from "../../core/problem/fields.ts";
import type { SolutionSetOptions } from "../../core/questions/solution-set.ts";
import { ask } from "./backends.ts";
import { backend, SETTLE_MS } from "./store.ts";

export interface Asked<Answer> {
  readonly answer?: Answer;
  readonly error?: string;
}

/** Asks again whenever the problem changes. Both fields are missing while it waits. */
export function useAnswer<Of extends Kind>(
  kind: Of,
  problem: Problem,
  { max, cursor }: SolutionSetOptions = {},
): Asked<Answers[Of]> {
  const by = backend.value;
  const [state, setState] = useState<
    Asked<Answers[Of]> & { problem?: Problem; cursor?: string | null }
  >({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(async () => {
      const outcome = await ask(by, { kind, problem, max, cursor }, signal).then(
        (answer) => ({ answer }),
        (error: Error) => ({ error: error.message }),
      );
      if (!signal.aborted) setState({ ...outcome, problem, cursor });
    }, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [kind, problem, by, max, cursor]);
  return state.problem === problem && state.cursor === cursor ? state : {};
}

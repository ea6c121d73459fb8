import { useEffect, useState } from "preact/hooks";
import type { ProblemFor } from "../../backends/query.ts";
import type { AnswerTo, GivenTo, QuestionName } from "../../core/host.ts";
import { ask } from "./backends.ts";
import { SETTLE_MS } from "./run.ts";
import { backend } from "./store.ts";

export interface Asked<Answer> {
  readonly answer?: Answer;
  readonly error?: string;
}

/** Asks again whenever the problem changes. Both fields are missing while it waits, or has no problem. */
export function useAnswer<Of extends QuestionName>(
  name: Of,
  problem: ProblemFor<Of> | null,
  given?: GivenTo<Of>,
  delay = SETTLE_MS,
): Asked<AnswerTo<Of>> {
  const by = backend.value;
  // A view makes its options anew each time that it is drawn.
  const options = JSON.stringify(given);
  const [state, setState] = useState<Asked<AnswerTo<Of>> & { problem?: object; options?: string }>(
    {},
  );
  useEffect(() => {
    if (!problem) return;
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(async () => {
      const outcome = await ask(by, { name, problem, given }, signal).then(
        (answer) => ({ answer }),
        (error: Error) => ({ error: error.message }),
      );
      if (!signal.aborted) setState({ ...outcome, problem, options });
    }, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [name, problem, by, options]);
  return state.problem === problem && state.options === options ? state : {};
}

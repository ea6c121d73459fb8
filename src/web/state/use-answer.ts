import { useEffect, useState } from "preact/hooks";
import type { AnswerTo, GivenTo, QuestionName } from "../../core/host.ts";
import type { Problem } from "../../core/index.ts";
import { ask } from "./backends.ts";
import { backend, SETTLE_MS } from "./store.ts";

export interface Asked<Answer> {
  readonly answer?: Answer;
  readonly error?: string;
}

/** Asks again whenever the problem changes. Both fields are missing while it waits. */
export function useAnswer<Of extends QuestionName>(
  name: Of,
  problem: Problem,
  given?: GivenTo<Of>,
): Asked<AnswerTo<Of>> {
  const by = backend.value;
  // A view makes its options anew each time that it is drawn.
  const options = JSON.stringify(given);
  const [state, setState] = useState<Asked<AnswerTo<Of>> & { problem?: Problem; options?: string }>(
    {},
  );
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(async () => {
      const outcome = await ask(by, { name, problem, given }, signal).then(
        (answer) => ({ answer }),
        (error: Error) => ({ error: error.message }),
      );
      if (!signal.aborted) setState({ ...outcome, problem, options });
    }, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [name, problem, by, options]);
  return state.problem === problem && state.options === options ? state : {};
}

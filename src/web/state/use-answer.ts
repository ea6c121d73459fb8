import { useEffect, useState } from "preact/hooks";
import type { ProblemFor } from "../../backends/query.ts";
import type { AnswerTo, GivenTo, QuestionName } from "../../core/host.ts";
import { ask } from "./ask.ts";
import { DEBOUNCE_MS } from "./solving.ts";
import { backend } from "./store.ts";

interface AnswerOrError<Answer> {
  readonly answer?: Answer;
  readonly error?: string;
}

/**
 * Asks again whenever the problem changes. Both fields are missing while it waits, or has no
 * problem.
 */
export function useAnswer<Name extends QuestionName>(
  name: Name,
  problem: ProblemFor<Name> | null,
  given?: GivenTo<Name>,
  delay = DEBOUNCE_MS,
): AnswerOrError<AnswerTo<Name>> {
  const by = backend.value;
  // A view makes its options anew each time that it is drawn, so they are compared as text.
  const options = JSON.stringify(given);
  const [state, setState] = useState<
    AnswerOrError<AnswerTo<Name>> & { problem?: object; options?: string }
  >({});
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

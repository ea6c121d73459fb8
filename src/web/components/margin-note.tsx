import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { marginTrialOf } from "../../backends/margin-trial.ts";
import { DEFAULT_TOLERANCE } from "../../core/host.ts";
import type { Problem, Result } from "../../core/index.ts";
import { SETTINGS } from "../../formats/read/fields/settings.ts";
import { Buttons } from "../controls/buttons.tsx";
import { showObjective } from "../state/solving.ts";
import { draft, edit } from "../state/store.ts";
import { useAnswer } from "../state/use-answer.ts";

interface Props {
  readonly problem: Problem;
  readonly result: Result;
}

/** Says so if the tolerance, taken as a margin, gives a better optimum. */
export function MarginNote({ problem, result }: Props): JSX.Element | null {
  const trial = useMemo(() => marginTrialOf(problem, result), [problem, result]);
  const { answer } = useAnswer("solve", trial?.problem ?? null);
  const note = answer && trial?.note(answer, showObjective);
  if (!trial || !note) return null;
  const margin = SETTINGS.margin.write(trial.problem.margin ?? 0);
  const moveToMargin = (): void =>
    edit({ settings: { ...draft.value.settings, tolerance: String(DEFAULT_TOLERANCE), margin } });
  return (
    <p>
      {note} <Buttons actions={{ "Use it as a margin": moveToMargin }} />
    </p>
  );
}

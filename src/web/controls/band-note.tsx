import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Band, bandOf } from "../../backends/band.ts";
import { DEFAULT_TOLERANCE } from "../../core/host.ts";
import type { Problem, Result } from "../../core/index.ts";
import { SETTINGS } from "../../formats/read/fields/settings.ts";
import { short } from "../../formats/report/words.ts";
import { draft, edit } from "../state/store.ts";
import { useAnswer } from "../state/use-answer.ts";

export const showObjective = (objective: number): string => short(objective, 10);

function Note({ band }: { band: Band }): JSX.Element | null {
  const { answer } = useAnswer("solve", band.problem);
  const note = answer && band.note(answer, showObjective);
  const margin = SETTINGS.margin.write(band.problem.margin ?? 0);
  const moveToMargin = (): void =>
    edit({ settings: { ...draft.value.settings, tolerance: String(DEFAULT_TOLERANCE), margin } });
  return note ? (
    <p class="band">
      {note}{" "}
      <button type="button" onClick={moveToMargin}>
        Use it as a margin
      </button>
    </p>
  ) : null;
}

/** Says so if the tolerance, taken as a margin, gives another optimum. */
export function BandNote({
  problem,
  result,
}: {
  problem: Problem;
  result: Result;
}): JSX.Element | null {
  const band = useMemo(() => bandOf(problem, result), [problem, result]);
  return band && <Note band={band} />;
}

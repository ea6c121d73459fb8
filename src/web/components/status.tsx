import type { JSX } from "preact";
import type { SettingName } from "../../core/host.ts";
import type { Result } from "../../core/index.ts";
import { SETTINGS } from "../../formats/read/fields/settings.ts";
import { NOT_ATTAINED, short } from "../../formats/report/words.ts";
import { BandNote, showObjective } from "../controls/band-note.tsx";
import type { GridName } from "../state/draft.ts";
import { cancel, type Run, retries, run } from "../state/run.ts";
import { backend, editSetting, grids, reading } from "../state/store.ts";
import { cellName } from "./grid-inputs.tsx";

const VERDICTS: Record<Result["status"] | Run["phase"], string> = {
  optimal: "Optimal",
  infeasible: "No solution",
  feasible: "Best so far",
  unknown: "No answer yet",
  invalid: "Not solved",
  failed: "Not solved",
  waiting: "Waiting for b",
  cancelled: "Cancelled",
  solving: "Solving…",
  done: "",
};

function factsOf({ phase, result, solved, milliseconds }: Run): string[] {
  if (!result) return [];
  const { status, bound, gap, cached } = result;
  const margin = solved?.margin;
  return [
    margin ? `within ${typeof margin === "number" ? `a margin of ${margin}` : "the margins"}` : "",
    status !== "optimal" && bound !== null ? `bound ${short(bound)}` : "",
    gap === null ? "" : `gap ${short(100 * gap, 3)}%`,
    milliseconds === undefined ? "" : `${short(milliseconds, 2)} ms`,
    cached === undefined ? "in this page" : cached ? "cache hit" : "cache miss",
    phase === "cancelled" ? "cancelled" : "",
  ].filter(Boolean);
}

function faultLines(): string[] {
  const placeOf = (key: string): string => {
    const [grid, row, column] = key.split(" ");
    return grids.value && row
      ? cellName(grids.value, grid as GridName, Number(row), Number(column))
      : SETTINGS[key as SettingName].title;
  };
  return [...reading.value.faults].slice(0, 5).map(([key, fault]) => `${placeOf(key)}: ${fault}.`);
}

/** Where the answer is below the problem, this stays in sight. Its height never changes. */
export function StatusBar(): JSX.Element {
  const { phase, result, error } = run.value;
  const state = result?.status ?? phase;
  const [fault] = faultLines();
  const objective = typeof result?.objective === "number" && showObjective(result.objective);
  return (
    <button
      type="button"
      class={`status-bar ${state}`}
      onClick={() => document.querySelector(".answer")?.scrollIntoView()}
    >
      {!fault && <strong>{VERDICTS[state]}</strong>}
      <span>{fault ?? error ?? result?.conflict?.message ?? objective}</span>
      <small>Answer ↓</small>
    </button>
  );
}

export function Status(): JSX.Element {
  const now = run.value;
  const { phase, result, solved, error, pageMayHelp } = now;
  const conflict = result?.conflict;
  const hitLimit = phase === "done" && result?.limit === "work";
  const state = result?.status ?? phase;
  return (
    <div class={`status ${state}`} data-phase={phase}>
      <div class="row" role="status" aria-busy={phase === "solving"}>
        <strong class="verdict">{VERDICTS[state]}</strong>
        {typeof result?.objective === "number" && (
          <output aria-label="Objective">{showObjective(result.objective)}</output>
        )}
        <span class="facts">{factsOf(now).join(" · ")}</span>
      </div>
      {phase === "solving" && (
        <div class="row busy">
          <progress aria-label="Solving" />
          <button type="button" onClick={cancel}>
            Cancel
          </button>
        </div>
      )}
      {(error ?? conflict) && <p class="error">{error ?? conflict?.message}</p>}
      <ul class="faults error" aria-live="polite">
        {faultLines().map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      {phase === "waiting" && (
        <p>Each equation needs its right side. Type or paste them, or open their file.</p>
      )}
      {phase === "done" && result && solved && <BandNote problem={solved} result={result} />}
      {result?.attained === false && <p class="unattained">{NOT_ATTAINED}</p>}
      {hitLimit && <p>This deployment's limit on work was reached.</p>}
      <div class="row">
        {conflict?.tolerance && (
          <button
            type="button"
            onClick={() => editSetting("tolerance", String(conflict.tolerance))}
          >
            Use a tolerance of {conflict.tolerance}
          </button>
        )}
        {phase === "cancelled" && (
          <button type="button" onClick={() => retries.value++}>
            Solve again
          </button>
        )}
        {(pageMayHelp || hitLimit) && (
          <button
            type="button"
            onClick={() => {
              backend.value = "page";
            }}
          >
            Solve in this page, with no limits
          </button>
        )}
      </div>
    </div>
  );
}

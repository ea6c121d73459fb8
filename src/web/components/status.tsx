import type { JSX } from "preact";
import type { SettingName } from "../../core/host.ts";
import type { Result } from "../../core/index.ts";
import { SETTINGS } from "../../formats/read/fields/settings.ts";
import { NOT_ATTAINED, short } from "../../formats/report/words.ts";
import { Buttons } from "../controls/buttons.tsx";
import type { GridName } from "../state/draft.ts";
import { cancel, type LatestSolve, latestSolve, retries, showObjective } from "../state/solving.ts";
import { backend, editSetting, grids, parsedDraft } from "../state/store.ts";
import { cellName } from "./grid-inputs.tsx";
import { MarginNote } from "./margin-note.tsx";

const VERDICTS: Record<Result["status"] | LatestSolve["phase"], string> = {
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

function factsOf({ phase, result, solved, milliseconds }: LatestSolve): string[] {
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
  return [...parsedDraft.value.faults]
    .slice(0, 5)
    .map(([key, fault]) => `${placeOf(key)}: ${fault}.`);
}

/**
 * On a narrow screen the answer is below the problem, so this one-line status sticks to the top.
 */
export function StatusBar(): JSX.Element {
  const { phase, result, error } = latestSolve.value;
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

function solveInPage(): void {
  backend.value = "page";
}

export function Status(): JSX.Element {
  const now = latestSolve.value;
  const { phase, result, solved, error, canRetryInPage } = now;
  const conflict = result?.conflict;
  const tolerance = conflict?.tolerance;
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
          <Buttons actions={{ Cancel: cancel }} />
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
      {phase === "done" && result && solved && <MarginNote problem={solved} result={result} />}
      {result?.attained === false && <p class="unattained">{NOT_ATTAINED}</p>}
      {hitLimit && <p>This deployment's limit on work was reached.</p>}
      <div class="row">
        <Buttons
          actions={{
            [`Use a tolerance of ${tolerance}`]:
              Boolean(tolerance) && (() => editSetting("tolerance", String(tolerance))),
            "Solve again": phase === "cancelled" && (() => retries.value++),
            "Solve in this page, with no limits": (canRetryInPage || hitLimit) && solveInPage,
          }}
        />
      </div>
    </div>
  );
}

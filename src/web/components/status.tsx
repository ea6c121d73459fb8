import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Problem, Result } from "../../core/index.ts";
import { NOT_ATTAINED, short } from "../../formats/labels.ts";
import { OutliersView } from "../pictures/outliers.tsx";
import { moveToClosest } from "../state/actions.ts";
import { backend, cancel, edit, editSetting, problem, type Run, run } from "../state/store.ts";
import { BandNote, showObjective } from "./band-note.tsx";

const VERDICTS: Record<Result["status"], string> = {
  optimal: "Optimal",
  infeasible: "No solution",
  feasible: "Best so far",
  unknown: "No answer yet",
};

function factsOf({ phase, result, milliseconds }: Run): string[] {
  if (!result) return [];
  const { status, bound, gap, cached } = result;
  return [
    status !== "optimal" && bound !== null ? `bound ${short(bound)}` : "",
    gap === null ? "" : `gap ${short(100 * gap, 3)}%`,
    milliseconds === undefined ? "" : `${short(milliseconds, 2)} ms`,
    cached === undefined ? "in this page" : cached ? "cache hit" : "cache miss",
    phase === "cancelled" ? "cancelled" : "",
  ].filter(Boolean);
}

export function Status(): JSX.Element {
  const now = run.value;
  const { phase, result, solved, error, pageMayHelp } = now;
  const asked = problem.value;
  const conflict = result?.conflict;
  const [searched, search] = useState<Problem | null>(null);
  const hitLimit = phase === "done" && result?.limit === "work";
  const headline = {
    invalid: "Not solved",
    failed: "Not solved",
    cancelled: "Cancelled",
    solving: "Solving…",
    done: "",
  }[phase];
  return (
    <div class={`status ${result?.status ?? phase}`} data-phase={phase}>
      <div class="row" role="status" aria-busy={phase === "solving"}>
        <strong class="verdict">{result ? VERDICTS[result.status] : headline}</strong>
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
      {phase === "done" && result && solved && <BandNote problem={solved} result={result} />}
      {result?.attained === false && <p class="unattained">{NOT_ATTAINED}</p>}
      {hitLimit && <p>This deployment's limit on work was reached.</p>}
      <div class="row">
        {conflict && asked && (
          <button type="button" class="primary" onClick={() => moveToClosest(asked)}>
            Use the closest solvable system
          </button>
        )}
        {conflict && searched !== asked && (
          <button type="button" onClick={() => search(asked)}>
            Find the fewest equations to drop
          </button>
        )}
        {conflict?.tolerance && (
          <button
            type="button"
            onClick={() => editSetting("tolerance", String(conflict.tolerance))}
          >
            Use a tolerance of {conflict.tolerance}
          </button>
        )}
        {phase === "cancelled" && (
          <button type="button" onClick={() => edit({})}>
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
      {conflict && asked && searched === asked && <OutliersView problem={asked} />}
    </div>
  );
}

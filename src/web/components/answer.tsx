// The "Answer" panel: the status, the remedies if there is no solution, and a tab for each view.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Downloads } from "../controls/downloads.tsx";
import type { BackendName } from "../state/ask.ts";
import { latestSolve } from "../state/solving.ts";
import { backend, grids, problem, validated } from "../state/store.ts";
import { Remedies } from "./remedies.tsx";
import { Status } from "./status.tsx";
import { OPTIMUM, TABS } from "./tabs.tsx";

export function Answer(): JSX.Element {
  const [chosen, choose] = useState(OPTIMUM);
  const valid = typeof validated.value === "string" ? null : validated.value;
  const complete = problem.value;
  const tabs = TABS.filter(
    (tab) =>
      valid &&
      (complete || tab.hasOwnB) &&
      (grids.value || tab.worksWithoutGrids) &&
      (tab.appliesTo?.(valid.system) ?? true),
  );
  const shown = [chosen, OPTIMUM].find((tab) => tabs.includes(tab));
  const { result, solved } = latestSolve.value;
  return (
    <section class="card answer" aria-labelledby="answer-title">
      <header class="row">
        <h2 id="answer-title">Answer</h2>
        <select
          aria-label="Where to solve"
          value={backend.value}
          onChange={({ currentTarget }) => {
            backend.value = currentTarget.value as BackendName;
          }}
        >
          <option value="page">In this page</option>
          <option value="api">Through the API</option>
        </select>
      </header>
      <Status />
      {valid && result?.status === "infeasible" && <Remedies {...valid} />}
      {tabs.length > 0 && (
        <nav class="tabs" aria-label="Views">
          {tabs.map((tab) => (
            <button
              key={tab.title}
              type="button"
              aria-pressed={tab === shown}
              onClick={() => choose(tab)}
            >
              {tab.title}
            </button>
          ))}
        </nav>
      )}
      {valid && shown && <shown.View {...valid} />}
      {result && solved && (
        // The downloads are disabled while the result is still that of an earlier edit.
        <footer class="row" inert={solved !== complete}>
          <Downloads problem={solved} result={result} />
        </footer>
      )}
    </section>
  );
}

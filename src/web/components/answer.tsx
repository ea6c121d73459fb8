import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Downloads } from "../controls/downloads.tsx";
import type { BackendName } from "../state/backends.ts";
import { run } from "../state/run.ts";
import { backend, checked, grids, problem } from "../state/store.ts";
import { Remedies } from "./remedies.tsx";
import { Status } from "./status.tsx";
import { OPTIMUM, TABS } from "./views.tsx";

export function Answer(): JSX.Element {
  const [chosen, choose] = useState(OPTIMUM);
  const valid = typeof checked.value === "string" ? null : checked.value;
  const whole = problem.value;
  const tabs = TABS.filter(
    (tab) =>
      valid &&
      (whole || tab.bringsB) &&
      (grids.value || tab.suitsLarge) &&
      (tab.suits?.(valid.system) ?? true),
  );
  const shown = [chosen, OPTIMUM].find((tab) => tabs.includes(tab));
  const { result, solved } = run.value;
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
        // While the last answer stays up, it is not that of the problem on show.
        <footer class="row" inert={solved !== whole}>
          <Downloads problem={solved} result={result} />
        </footer>
      )}
    </section>
  );
}

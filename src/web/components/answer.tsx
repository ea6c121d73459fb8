import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Problem } from "../../core/problem/fields.ts";
import { asCurl, asFetch } from "../../formats/snippets.ts";
import { ExplanationView } from "../pictures/explanation.tsx";
import { Intervals } from "../pictures/intervals.tsx";
import { SolutionSetView } from "../pictures/solution-set.tsx";
import { copy, download, share } from "../state/actions.ts";
import type { BackendName } from "../state/backends.ts";
import { backend, checked, grids, run } from "../state/store.ts";
import { Status } from "./status.tsx";

const VIEWS = ["Optimum", "All solutions", "Explanation"] as const;

function Exports({ problem }: { problem: Problem }): JSX.Element {
  const url = `${location.origin}/v1/solve`;
  const actions: Record<string, () => unknown> = {
    "Share link": () => share(problem),
    "Copy as curl": () => copy(asCurl(url, problem), "the curl command"),
    "Copy as fetch": () => copy(asFetch(url, problem), "the fetch call"),
    "Download JSON": () => download(problem, "json"),
    "Download CSV": () => download(problem, "csv"),
    "Download LP": () => download(problem, "lp"),
  };
  return (
    <footer class="row">
      {Object.entries(actions).map(([label, action]) => (
        <button key={label} type="button" onClick={action}>
          {label}
        </button>
      ))}
    </footer>
  );
}

export function Answer(): JSX.Element {
  const [chosen, choose] = useState<(typeof VIEWS)[number]>("Optimum");
  const view = grids.value ? chosen : "Optimum";
  const valid = typeof checked.value === "string" ? null : checked.value;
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
          <option value="api">Through the API</option>
          <option value="page">In this page</option>
        </select>
      </header>
      <Status />
      {valid && grids.value && (
        <nav class="tabs" aria-label="Views">
          {VIEWS.map((name) => (
            <button
              key={name}
              type="button"
              aria-pressed={name === view}
              onClick={() => choose(name)}
            >
              {name}
            </button>
          ))}
        </nav>
      )}
      {valid && view === "Optimum" && (
        <Intervals system={valid.system} names={valid.problem.names} x={run.value.result?.x} />
      )}
      {valid && view === "All solutions" && <SolutionSetView problem={valid.problem} />}
      {valid && view === "Explanation" && <ExplanationView problem={valid.problem} />}
      {valid && <Exports problem={valid.problem} />}
    </section>
  );
}

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Problem } from "../../core/index.ts";
import { asCurl, asFetch } from "../../formats/snippets.ts";
import { copy, download, share } from "../state/actions.ts";
import type { BackendName } from "../state/backends.ts";
import { backend, checked, grids } from "../state/store.ts";
import { Status } from "./status.tsx";
import { OPTIMUM, TABS } from "./views.tsx";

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
  const [chosen, choose] = useState(OPTIMUM);
  const valid = typeof checked.value === "string" ? null : checked.value;
  const tabs = TABS.filter((tab) => valid && (tab.suits?.(valid.system) ?? true));
  const { title: shown, View } = grids.value && tabs.includes(chosen) ? chosen : OPTIMUM;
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
          {tabs.map((tab) => (
            <button
              key={tab.title}
              type="button"
              aria-pressed={tab.title === shown}
              onClick={() => choose(tab)}
            >
              {tab.title}
            </button>
          ))}
        </nav>
      )}
      {valid && <View {...valid} />}
      {valid && <Exports problem={valid.problem} />}
    </section>
  );
}

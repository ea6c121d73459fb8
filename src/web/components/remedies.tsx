// The three things to try when a system has no solution. None of them edits the user's b.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { REMEDIES, REMEDIES_HEADING } from "../../formats/report/remedies.ts";
import type { ValidProblem } from "../state/store.ts";
import { lazyView } from "./lazy-view.tsx";

type Remedy = keyof typeof REMEDIES;

const VIEWS: Record<Remedy, [label: string, View: (props: ValidProblem) => JSX.Element]> = {
  margin: ["Allow a margin", lazyView("MarginView")],
  closest: ["Fit the closest system", lazyView("ClosestView")],
  outliers: ["Drop the outliers", lazyView("OutliersView")],
};

// This is kept outside the component, which is unmounted whenever a cell is half typed.
const chosen = signal<Remedy | null>(null);

export function Remedies(props: ValidProblem): JSX.Element {
  const View = chosen.value && VIEWS[chosen.value][1];
  return (
    <section class="remedies" aria-labelledby="remedies-title">
      <h3 id="remedies-title">{REMEDIES_HEADING}</h3>
      {(Object.keys(VIEWS) as Remedy[]).map((remedy) => (
        <p key={remedy} class="remedy">
          <button
            type="button"
            aria-pressed={chosen.value === remedy}
            onClick={() => {
              chosen.value = chosen.value === remedy ? null : remedy;
            }}
          >
            {VIEWS[remedy][0]}
          </button>
          <span class="hint">{REMEDIES[remedy]}</span>
        </p>
      ))}
      {View && <View {...props} />}
    </section>
  );
}

// What to do about "no solution". No remedy changes b.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { REMEDIES, REMEDIES_HEADING } from "../../formats/report/remedies.ts";
import { later, type ViewProps } from "./later.tsx";

type Remedy = keyof typeof REMEDIES;

const VIEWS: Record<Remedy, [label: string, View: (props: ViewProps) => JSX.Element]> = {
  margin: ["Allow a margin", later("MarginView")],
  closest: ["Fit the closest system", later("ClosestView")],
  outliers: ["Drop the outliers", later("OutliersView")],
};

// It outlives the panel, which goes whenever a cell is half typed.
const chosen = signal<Remedy | null>(null);

export function Remedies(props: ViewProps): JSX.Element {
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

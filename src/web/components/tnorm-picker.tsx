import type { JSX } from "preact";
import { TNORMS } from "../../catalogue/tnorms.ts";
import { compositionOf } from "../../formats/read/fields/operator-text.ts";
import { options } from "../controls/inputs.tsx";
import { termFormulas } from "../state/formulas.ts";
import { draft, edit } from "../state/store.ts";
import { Parameter } from "./parameter.tsx";
import { TermPlots } from "./term-plots.tsx";

const TITLES = Object.fromEntries(TNORMS.map(({ family, title }) => [family, title]));

function TNormFields(): JSX.Element {
  const { tnorm } = draft.value;
  const entry = TNORMS.find(({ family }) => family === tnorm.family);
  function choose(family: string): void {
    const parameter = TNORMS.find((other) => other.family === family)?.parameter?.example;
    edit({
      tnorm: family === "generator" ? { family, formula: "(1-x)^2" } : { family, parameter },
    });
  }
  return (
    <>
      <div class="row fields">
        <label>
          T-norm
          <select
            value={tnorm.family}
            onChange={({ currentTarget }) => choose(currentTarget.value)}
          >
            {options(TITLES)}
            <option value="generator">Your own generator</option>
            {tnorm.pieces && <option value="ordinal-sum">Ordinal sum</option>}
          </select>
        </label>
        {entry?.parameter && (
          <Parameter
            key={entry.family}
            family={entry.family}
            range={entry.parameter}
            value={tnorm.parameter ?? 0}
          />
        )}
        {tnorm.formula !== undefined && (
          <label>
            Generator f(x)
            <input
              class="wide"
              value={tnorm.formula}
              spellcheck={false}
              onInput={({ currentTarget }) =>
                edit({ tnorm: { family: "generator", formula: currentTarget.value } })
              }
            />
          </label>
        )}
      </div>
      <p class="hint">
        T(a, x) ={" "}
        {entry?.formula ??
          (tnorm.pieces ? `an ordinal sum of ${tnorm.pieces.length} pieces` : "f⁻¹(f(a) + f(x))")}
      </p>
    </>
  );
}

/** The t-norm, if the composition has one, and the terms that follow from it. */
export function TNormPicker(): JSX.Element {
  const { settings } = draft.value;
  return (
    <div class="settings">
      <div>
        {compositionOf(settings.composition).needsTNorm && <TNormFields />}
        {termFormulas(settings).map((formula) => (
          <p key={formula} class="hint">
            {formula}
          </p>
        ))}
      </div>
      <TermPlots />
    </div>
  );
}

// The "Problem" panel: the settings and the grids.
import type { JSX } from "preact";
import { SETTING_NAMES, type SettingName, termCount } from "../../core/host.ts";
import { isFunctionSetting } from "../../formats/read/fields/function-settings.ts";
import { compositionOf } from "../../formats/read/fields/operator-text.ts";
import { SETTINGS } from "../../formats/read/fields/settings.ts";
import { Checkbox } from "../controls/inputs.tsx";
import { GAP, type Grids, MAX_GRID_COLUMNS, MAX_GRID_ROWS } from "../state/draft.ts";
import { withSize } from "../state/resizing.ts";
import {
  draft,
  editSetting,
  grids,
  parsedDraft,
  readsTransposed,
  replaceDraft,
  validated,
} from "../state/store.ts";
import { Grid } from "./grid.tsx";
import { ExportButtons, ProblemToolbar } from "./problem-actions.tsx";
import { NegationPicker, ObjectivePicker } from "./setting-pickers.tsx";
import { TNormPicker } from "./tnorm-picker.tsx";

function Size({ now }: { now: Grids }): JSX.Element {
  const size = { Equations: now.equations.length, Variables: now.variables.length };
  const field = (name: keyof typeof size, max: number): JSX.Element => (
    <label>
      {name}
      <input
        type="number"
        min={1}
        max={max}
        value={size[name]}
        onChange={({ currentTarget }) => {
          const typed = Math.round(currentTarget.valueAsNumber) || size[name];
          const next = { ...size, [name]: Math.max(1, Math.min(max, typed)) };
          currentTarget.value = String(next[name]);
          if (next[name] !== size[name])
            replaceDraft(withSize(draft.value, now, next.Equations, next.Variables));
        }}
      />
    </label>
  );
  return (
    <>
      {field("Equations", MAX_GRID_ROWS)}
      {field("Variables", MAX_GRID_COLUMNS)}
    </>
  );
}

function Setting({ name }: { name: SettingName }): JSX.Element {
  const { title, choices } = SETTINGS[name];
  const id = `setting-${name}`;
  const isLinear = draft.value.settings.objective === SETTINGS.objective.unsaid;
  const control = {
    id,
    value: draft.value.settings[name],
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
      editSetting(name, currentTarget.value),
  };
  return (
    <label for={id}>
      {title}
      {choices ? (
        <select {...control}>
          {Object.entries(choices).map(([word, meaning]) => (
            <option key={word} value={word}>
              {name === "sense" && isLinear ? `${meaning} c·x` : meaning}
            </option>
          ))}
        </select>
      ) : (
        <input {...control} aria-invalid={parsedDraft.value.faults.has(name)} />
      )}
    </label>
  );
}

/** Stands in for the grids when the problem is too large for them. */
function Summary(): JSX.Element | null {
  if (typeof validated.value === "string") return null;
  const { system } = validated.value;
  const count = (value: number): string => value.toLocaleString("en");
  return (
    <p class="summary">
      <strong>{`${count(system.rows)} equations, ${count(system.columns)} variables and ${count(termCount(system))} ${compositionOf(system.composition).neutral === 0 ? "cells above 0" : "terms"}.`}</strong>
      {` The grids hold up to ${MAX_GRID_ROWS}×${MAX_GRID_COLUMNS}, so this one is edited in its file.`}
    </p>
  );
}

export function Editor(): JSX.Element {
  const now = grids.value;
  return (
    <section class="card" aria-labelledby="problem-title">
      <header class="row">
        <h2 id="problem-title">Problem</h2>
        <ProblemToolbar />
      </header>
      <Checkbox
        label="Read pasted and opened matrices as x∘A, with a row for each variable"
        state={readsTransposed}
      />
      <div class="row fields">
        <Setting name="composition" />
        <NegationPicker />
      </div>
      <TNormPicker />
      <ObjectivePicker />
      <div class="row fields">
        {SETTING_NAMES.filter((name) => !isFunctionSetting(name)).map((name) => (
          <Setting key={name} name={name} />
        ))}
        {now && <Size now={now} />}
      </div>
      {now ? (
        <>
          <Grid grids={now} grid="aPlus" />
          <Grid grids={now} grid="aMinus" />
          <p class="hint">
            <span class="swatch" /> meets its equation. Arrow keys move between cells and names. A
            right side may be <code>&gt;= 0.5</code>, <code>&lt;= 0.5</code> or{" "}
            <code>0.2..0.5</code>. A cell of <code>{GAP}</code> gives no term. Paste a block into
            any cell, or drop files anywhere.
          </p>
        </>
      ) : (
        <Summary />
      )}
      <ExportButtons />
    </section>
  );
}

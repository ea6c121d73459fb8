import type { Signal } from "@preact/signals";
import type { JSX } from "preact";

interface BoundProps<Value> {
  readonly label: string;
  /** The field shows this signal, and writes to it. */
  readonly state: Signal<Value>;
}

export function Checkbox({ label, state }: BoundProps<boolean>): JSX.Element {
  return (
    <label class="switch">
      <input
        type="checkbox"
        checked={state.value}
        onChange={({ currentTarget }) => {
          state.value = currentTarget.checked;
        }}
      />
      {label}
    </label>
  );
}

export function TextArea({
  label,
  state,
  rows,
}: BoundProps<string> & { rows: number }): JSX.Element {
  return (
    <label>
      {label}
      <textarea
        rows={rows}
        spellcheck={false}
        value={state.value}
        onInput={({ currentTarget }) => {
          state.value = currentTarget.value;
        }}
      />
    </label>
  );
}

/** The options of a select, from each one's value to its title. */
export const options = (titles: Readonly<Record<string, string>>): JSX.Element[] =>
  Object.entries(titles).map(([value, title]) => (
    <option key={value} value={value}>
      {title}
    </option>
  ));

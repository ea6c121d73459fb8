// The controls of the settings whose text has several pieces.
import type { JSX } from "preact";
import type { SettingName } from "../../core/host.ts";
import { sizeOf } from "../../formats/read/assemble/choose.ts";
import { joinRatio, splitObjective, splitRatio } from "../state/objective-text.ts";
import { draft, editSetting, reading } from "../state/store.ts";

interface Piece {
  readonly label: string;
  readonly value: string;
  onEdit(value: string): void;
}

function Choice({
  label,
  value,
  onEdit,
  choices,
}: Piece & { choices: Record<string, string> }): JSX.Element {
  return (
    <label>
      {label}
      <select
        aria-label={label}
        value={value}
        onChange={({ currentTarget }) => onEdit(currentTarget.value)}
      >
        {Object.entries(choices).map(([word, title]) => (
          <option key={word} value={word}>
            {title}
          </option>
        ))}
      </select>
    </label>
  );
}

function Entry({
  label,
  value,
  onEdit,
  of,
  isWide,
}: Piece & { of: SettingName; isWide?: boolean }): JSX.Element {
  return (
    <label>
      {label}
      <input
        class={isWide ? "wide" : undefined}
        value={value}
        spellcheck={false}
        autocapitalize="off"
        aria-invalid={reading.value.faults.has(of)}
        onInput={({ currentTarget }) => onEdit(currentTarget.value)}
      />
    </label>
  );
}

const NEGATIONS = {
  standard: "Standard: 1 − x",
  product: "Product",
  sugeno: "Sugeno",
  yager: "Yager",
};

export function NegationPicker(): JSX.Element {
  const [family, parameter] = draft.value.settings.negation.split(/ (.*)/s);
  const set = (text: string): void => editSetting("negation", text);
  return (
    <>
      <Choice
        label="Negation"
        value={family}
        choices={NEGATIONS}
        onEdit={(word) => set(word === "sugeno" || word === "yager" ? `${word} 2` : word)}
      />
      {parameter !== undefined && (
        <Entry
          of="negation"
          label="Negation's p"
          value={parameter}
          onEdit={(text) => set(`${family} ${text}`)}
        />
      )}
    </>
  );
}

const PRESETS: Record<string, string> = {
  "sum c*x": "Linear",
  "max x": "Minimax",
  "max c*x": "Weighted minimax",
  "max min(c, x)": "Latticized",
  "product x^c": "Monomial",
  "sum c*x^2": "Sum of squares",
  "sum exp(c*x)": "Log-sum-exp",
  "sum sign(x)": "Fewest causes",
  "sum (x-c)^2": "Nearest to c, by squares",
  "sum abs(x-c)": "Nearest to c, by distances",
  ratio: "Ratio",
  own: "Your own formula",
};

const COMBINES = { sum: "Sum", product: "Product", max: "Greatest", min: "Least" };

export function ObjectivePicker(): JSX.Element {
  const text = draft.value.settings.objective;
  const [[combine, term], ratio] = [splitObjective(text), splitRatio(text)];
  const set = (next: string): void => editSetting("objective", next);
  function choose(preset: string): void {
    const { aPlus, transposed } = reading.value.problem;
    const ones = Array(sizeOf(aPlus, transposed)?.[1]).fill(1).join(" ");
    set(preset === "ratio" ? joinRatio(ones, "0 1") : preset === "own" ? "sum c*sqrt(x)" : preset);
  }
  return (
    <div class="row fields">
      <Choice
        label="Kind of objective"
        value={ratio ? "ratio" : text in PRESETS ? text : "own"}
        choices={PRESETS}
        onEdit={choose}
      />
      {ratio ? (
        <>
          <Entry
            of="objective"
            isWide
            label="Denominator d"
            value={ratio[0]}
            onEdit={(list) => set(joinRatio(list, ratio[1]))}
          />
          <Entry
            of="objective"
            label="c₀ and d₀"
            value={ratio[1]}
            onEdit={(list) => set(joinRatio(ratio[0], list))}
          />
        </>
      ) : (
        <>
          <Choice
            label="Combine"
            value={combine}
            choices={COMBINES}
            onEdit={(word) => set(`${word} ${term}`)}
          />
          <Entry
            of="objective"
            isWide
            label="Term in c and x"
            value={term}
            onEdit={(formula) => set(`${combine} ${formula}`)}
          />
        </>
      )}
    </div>
  );
}

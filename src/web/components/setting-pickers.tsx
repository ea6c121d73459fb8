// The controls for the negation and the objective. The draft holds each as one text, and each
// control edits a piece of it.
import type { JSX } from "preact";
import type { SettingName } from "../../core/host.ts";
import { sizeOf } from "../../formats/read/fields/matrix-size.ts";
import { options } from "../controls/inputs.tsx";
import { joinRatio, splitObjective, splitRatio } from "../state/objective-text.ts";
import { draft, editSetting, parsedDraft } from "../state/store.ts";

interface FieldProps {
  readonly label: string;
  readonly value: string;
  onEdit(value: string): void;
}

type ChoiceProps = FieldProps & { choices: Record<string, string> };

function Choice({ label, value, onEdit, choices }: ChoiceProps): JSX.Element {
  return (
    <label>
      {label}
      <select
        aria-label={label}
        value={value}
        onChange={({ currentTarget }) => onEdit(currentTarget.value)}
      >
        {options(choices)}
      </select>
    </label>
  );
}

type TextFieldProps = FieldProps & { setting: SettingName; isWide?: boolean };

function TextField({ label, value, onEdit, setting, isWide }: TextFieldProps): JSX.Element {
  return (
    <label>
      {label}
      <input
        class={isWide ? "wide" : undefined}
        value={value}
        spellcheck={false}
        autocapitalize="off"
        aria-invalid={parsedDraft.value.faults.has(setting)}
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
        <TextField
          setting="negation"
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
    const { aPlus, transposed } = parsedDraft.value.problem;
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
          <TextField
            setting="objective"
            isWide
            label="Denominator d"
            value={ratio[0]}
            onEdit={(list) => set(joinRatio(list, ratio[1]))}
          />
          <TextField
            setting="objective"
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
          <TextField
            setting="objective"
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

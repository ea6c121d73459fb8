// Solves the problem over a range of one of its numbers, and plots the answers.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { FAMILIES, type ParameterRange } from "../../core/host.ts";
import type { FamilyName } from "../../core/index.ts";
import { evenSteps, type Sweep, variedIn } from "../../formats/read/cases/sweep.ts";
import { CaseColumns } from "../../formats/report/case-rows.ts";
import type { AnswerTable } from "../../formats/report/table.ts";
import { equationName, variableName } from "../../formats/report/words.ts";
import { Buttons } from "../controls/buttons.tsx";
import { downloadTables, save } from "../state/actions.ts";
import { showingErrors, type ValidProblem } from "../state/store.ts";
import { useSweep } from "../state/use-sweep.ts";
import { SweepPlot } from "./sweep-plot.tsx";
import { TableView } from "./table-view.tsx";

const MOST_STEPS = 500;

/** A list of more variables or equations than this would stall the page. */
const MOST_LISTED = 1000;

/** What is typed. It is kept outside the component, which is unmounted whenever a cell is half typed. */
const typed = signal<{ what?: string; From?: string; To?: string; Steps?: string }>({});

interface Choice {
  readonly title: string;
  readonly range: readonly number[];
  varied(): Pick<Sweep, "name" | "change">;
}

const parameterRange = ({ exclusiveMinimum, minimum, maximum }: ParameterRange): number[] =>
  maximum !== undefined
    ? [0, maximum]
    : exclusiveMinimum !== undefined
      ? [exclusiveMinimum + 0.25, exclusiveMinimum + 10.25]
      : [minimum ?? -5, (minimum ?? -5) + 10];

function choicesOf({ problem, system }: ValidProblem): Record<string, Choice> {
  const { names } = problem;
  const range = FAMILIES[system.tnormKey.split("(")[0] as FamilyName]?.range;
  const choice = (what: string, title: string, ends: number[], name?: string): [string, Choice] => [
    what,
    // The problem's names are left out of the look-up, since a name may itself be a number.
    {
      title,
      range: ends,
      varied: () => ({
        ...variedIn(what, { ...problem, names: {} }, system.columns),
        name: name ?? what,
      }),
    },
  ];
  const first = (count: number): number[] => [...Array(Math.min(count, MOST_LISTED)).keys()];
  return Object.fromEntries([
    ...(range ? [choice("parameter", "The t-norm's parameter", parameterRange(range))] : []),
    choice("margin", "The margin", [0, 0.2]),
    ...first(system.columns).map((j) => {
      const [name, twice] = [variableName(names, j), 2 * system.costs[j] || 1];
      return choice(
        `c[${j + 1}]`,
        `The cost of ${name}`,
        [Math.min(0, twice), Math.max(0, twice)],
        `c[${name}]`,
      );
    }),
    ...first(system.rows)
      .filter((i) => !Array.isArray(problem.b[i]))
      .map((i) =>
        choice(
          `b[${i + 1}]`,
          `The right side of ${equationName(names, i)}`,
          [0, 1],
          `b[${equationName(names, i)}]`,
        ),
      ),
  ]);
}

function Swept({ problem, system, sweep }: ValidProblem & { sweep: Sweep }): JSX.Element {
  const points = useSweep(problem, sweep);
  const svg = useRef<SVGSVGElement>(null);
  const isWhole = points.length === sweep.count;
  const columns = new CaseColumns("solve", system.columns, problem.names);
  const table: AnswerTable = {
    title: `The optimum as ${sweep.name} varies`,
    rows: [
      [sweep.name, ...columns.headings],
      ...points.map(({ value, result, error = "" }) => [
        value,
        ...(result ? columns.rowOf(result) : columns.refusalRow("invalid", error)),
      ]),
    ],
  };
  const refused = points.find(({ error }) => error);
  const unproven = points.filter(({ result }) => result?.limit).length;
  const saveLatex = async (): Promise<void> => {
    const { tableAsLatex } = await import("../../formats/report/latex.ts");
    save(tableAsLatex(withoutNotes), "sweep.tex");
  };
  const withoutNotes = { ...table, rows: table.rows.map((row) => row.slice(0, -1)) };
  return (
    <>
      <SweepPlot sweep={sweep} points={points} names={problem.names} svg={svg} />
      {!isWhole && <p class="hint">{`Solving ${points.length + 1} of ${sweep.count}…`}</p>}
      {refused && <p class="error">{`At ${refused.value}: ${refused.error}`}</p>}
      {unproven > 0 && (
        <p class="hint">{`At ${unproven} of the values a limit stopped the search, so a better solution may exist.`}</p>
      )}
      {isWhole && (
        <>
          <p class="row">
            <Buttons
              actions={{
                "Save the plot as SVG": () =>
                  svg.current &&
                  save(new XMLSerializer().serializeToString(svg.current), "sweep.svg"),
                "Save the table as CSV": () => downloadTables([table], "sweep"),
                "Save the table as LaTeX": () => showingErrors(saveLatex),
              }}
            />
          </p>
          <details>
            <summary>The table</summary>
            <TableView table={withoutNotes} />
          </details>
        </>
      )}
    </>
  );
}

export function SweepView(valid: ValidProblem): JSX.Element {
  const choices = useMemo(() => choicesOf(valid), [valid.problem]);
  const isKept = (typed.value.what ?? "") in choices;
  const { what = Object.keys(choices)[0], ...own } = isKept ? typed.value : {};
  const { range, varied } = choices[what];
  const texts = { From: String(range[0]), To: String(range[1]), Steps: "41", ...own };
  const [from, to, steps] = [texts.From, texts.To, texts.Steps].map((text) =>
    text === "" ? NaN : Number(text),
  );
  const isValid =
    Number.isFinite(to - from) &&
    from !== to &&
    Number.isInteger(steps) &&
    steps >= 2 &&
    steps <= MOST_STEPS;
  const sweep = useMemo(
    () => ({ ...varied(), ...evenSteps(from, to, steps) }),
    [choices, what, from, to, steps],
  );
  return (
    <>
      <div class="row sweep-controls">
        <label>
          Vary
          <select
            value={what}
            onChange={({ currentTarget }) => {
              typed.value = { what: currentTarget.value };
            }}
          >
            {Object.entries(choices).map(([key, { title }]) => (
              <option key={key} value={key}>
                {title}
              </option>
            ))}
          </select>
        </label>
        {Object.entries(texts).map(([label, text]) => (
          <label key={label}>
            {label}
            <input
              type="number"
              step="any"
              value={text}
              onInput={({ currentTarget }) => {
                typed.value = { what, ...own, [label]: currentTarget.value };
              }}
            />
          </label>
        ))}
      </div>
      {isValid ? (
        <Swept {...valid} sweep={sweep} />
      ) : (
        <p class="error">{`Give two different ends, and from 2 to ${MOST_STEPS} steps.`}</p>
      )}
    </>
  );
}

// Puts the answer of `explain` into words and tables. It follows the method of the paper that
// docs/method.md cites, and the tables have that paper's numbers.
import type { Explanation, Names, Step, ValueList } from "../../core/index.ts";
import type { AnswerTable } from "./table.ts";
import { equationName, short, showInterval, showSet, variableName } from "./words.ts";

const REASONS: Partial<Record<Step["rule"], (subject: string) => string>> = {
  "zero-right-side": (equation) => `${equation} needs no term to reach it`,
  "single-value": (variable) => `${variable} has only one value`,
  "subsumed-row": (equation) => `whatever meets ${equation} meets others too`,
  "always-met": (equation) => `${equation} is met at every level of some variable`,
  "single-choice": (equation) => `${equation} can be met in only one way`,
  "no-gain": (variable) => `${variable} gains nothing from a dearer value`,
  "dominated-column": (variable) => `another variable does the work of ${variable} for no more`,
};

export function describeStep(
  { rule, subject, removedEquations, fixed }: Step,
  names?: Names,
): string {
  const about =
    "equation" in subject
      ? `equation ${equationName(names, subject.equation)}`
      : variableName(names, subject.variable);
  const effects = fixed.map(
    ({ variable, value }) => `${variableName(names, variable)} = ${short(value)}`,
  );
  const removed = removedEquations.map((row) => equationName(names, row)).join(", ");
  if (removed)
    effects.push(
      removedEquations.length > 1 ? `equations ${removed} go` : `equation ${removed} goes`,
    );
  return `Since ${REASONS[rule]?.(about)}, ${effects.join(" and ") || "its range narrows"}.`;
}

/** The paper's Tables 1 to 4, and what the rules leave of the last. */
export function explanationTables({ tables, reduced }: Explanation, names?: Names): AnswerTable[] {
  const all = { equations: [...tables.Iij.keys()], variables: [...tables.Ij.keys()] };
  const table = (
    title: string,
    cells: string[][],
    { equations, variables }: Record<keyof Names, readonly number[]> = all,
  ): AnswerTable => ({
    title,
    rows: [
      ["", ...variables.map((j) => variableName(names, j))],
      ...cells.map((row, at) => [
        equations.length ? equationName(names, equations[at]) : "",
        ...row,
      ]),
    ],
  });
  const sets = (rows: readonly (readonly ValueList[])[]): string[][] =>
    rows.map((row) => row.map((values) => showSet(values)));
  return [
    table(
      "Table 1: Iᵢⱼ = [Lᵢⱼ, Uᵢⱼ], where each cell stays within b",
      tables.Iij.map((row) => row.map(showInterval)),
    ),
    table("Table 2: Sᵢⱼ, where each cell meets b", sets(tables.Sij)),
    table("Table 3: Iⱼ = [Lⱼ, Uⱼ], each variable's interval", [tables.Ij.map(showInterval)], {
      ...all,
      equations: [],
    }),
    ...(tables.SijPrime
      ? [
          table(
            "Table 4: S′ᵢⱼ = Sᵢⱼ ∩ Iⱼ, where each cell meets b inside the interval",
            sets(tables.SijPrime),
          ),
        ]
      : []),
    ...(reduced?.equations.length
      ? [table("What the rules leave of S′ᵢⱼ", sets(reduced.SijPrime), reduced)]
      : []),
  ];
}

export const stepTable = ({ steps }: Explanation, names?: Names): AnswerTable => ({
  title: "The rules, and the most admissible functions that each leaves",
  rows: [
    ["corollary", "bound", "step"],
    ...steps.map((step) => [
      step.corollary,
      String(step.admissibleBound),
      describeStep(step, names),
    ]),
  ],
});

export const treeTable = ({ tree }: Explanation, names?: Names): AnswerTable => ({
  title: "The search tree",
  rows: [
    ["node", "parent", "equation", "given to", "value", "fate"],
    ...tree.nodes.map(({ id, parent, equation, variable, value, fate }) => [
      id,
      parent,
      equationName(names, equation),
      variableName(names, variable),
      value,
      fate,
    ]),
  ],
  isNotable: (at) => tree.nodes[at].fate === "optimal",
});

/** Explains why the values in the search tree differ from the objective. */
export function describeTreeValues(
  { tree, reduced, objective }: Explanation,
  names?: Names,
): string {
  const left = reduced?.variables.map((j) => variableName(names, j)).join(", ");
  const meaning = `A node's value is the cost of ${left} alone, which the rules leave to the search.`;
  const best = tree.nodes.find(({ fate }) => fate === "optimal");
  if (!best || objective === null) return meaning;
  const [part, rest, whole] = [best.value, objective - best.value, objective].map((value) =>
    short(value),
  );
  return part === whole
    ? meaning
    : `${meaning} The other variables add ${rest}, which takes the best node's ${part} to the objective, ${whole}.`;
}

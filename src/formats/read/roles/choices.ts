// Finds the rows and columns that the user's --skip and --role name, and gives them their roles.
import { describeValue } from "../../../core/host.ts";
import { foldLabel, isValue, labelOf } from "../cells/labels.ts";
import { columnLetters } from "../cells/table.ts";
import type { Corrections } from "../fields/corrections.ts";
import { type Axis, type Guess, ROLE_OF_WORD, type Role } from "./roles.ts";

type Choice = readonly [name: string, role: Role];

export const choicesIn = ({ skip = [], roles = {} }: Corrections): Choice[] => [
  ...skip.map((name): Choice => [name, "skipped"]),
  ...Object.entries(roles).map(([name, word]): Choice => [name, ROLE_OF_WORD[word]]),
];

function choose(guess: Guess, axis: Axis, line: number, [name, role]: Choice): void {
  guess[axis][line] = role;
  guess.chosen[axis].set(line, name);
  guess.needsRoles = true;
}

/** A name's exact spelling is preferred, so that "a" and "A" can be told apart. */
export function chooseByName(guess: Guess, heading: number, choices: readonly Choice[]): void {
  if (choices.length === 0) return;
  const { rows } = guess.table;
  const named = [
    ...(rows[heading] ?? []).map((cell, line) => ({ axis: "columns" as const, line, cell })),
    ...rows.flatMap((row, line) =>
      row
        .filter((cell) => line !== heading && cell.text && !isValue(cell))
        .map((cell) => ({ axis: "rows" as const, line, cell })),
    ),
  ];
  for (const choice of choices) {
    const [name] = choice;
    // A message shortens a long name, and the flag that it proposes must still work.
    const isAlike = (label: string): boolean =>
      foldLabel(label) === foldLabel(name) || describeValue(label) === `"${name}"`;
    const exact = named.filter(({ cell }) => labelOf(cell) === name);
    const found = exact.length > 0 ? exact : named.filter(({ cell }) => isAlike(labelOf(cell)));
    for (const { axis, line } of found) choose(guess, axis, line, choice);
  }
}

/** A name that no label has may be a row's number, or a column's letter. */
export function chooseByPlace(guess: Guess, choices: readonly Choice[]): void {
  const { table, chosen } = guess;
  const taken = new Set([...chosen.rows.values(), ...chosen.columns.values()]);
  const labels = guess.columns.indexOf("names");
  const widest = table.rows.find((row) => row.length === guess.columns.length) ?? [];
  for (const choice of choices.filter(([name]) => !taken.has(name))) {
    const [name] = choice;
    const labelled = table.rows.findIndex((row) => row[labels]?.text === name);
    const numbered = table.rows.flatMap(([{ row }], at) => (String(row + 1) === name ? at : []));
    const column = widest.findIndex((cell) => columnLetters(cell.column) === name);
    if (labelled >= 0) choose(guess, "rows", labelled, choice);
    else if (numbered.length === 1) choose(guess, "rows", numbered[0], choice);
    else if (column >= 0) choose(guess, "columns", column, choice);
  }
}

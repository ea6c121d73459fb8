// Text for a terminal.
import { short } from "../../formats/report/words.ts";

/** Replaces control characters, so that a name cannot move the cursor or recolour the terminal. */
export const sanitise = (text: string): string =>
  text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu, "?");

export function alignColumns(given: readonly (readonly string[])[]): string {
  const rows = given.map((row) => row.map(sanitise));
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

export const formatNumber = (value: number): string => short(value, 10);

/** Messages go to standard error, so that standard output holds only the answer. */
export const printMessage = (line: string): void => console.error(`bifre: ${sanitise(line)}`);

/** Overwrites the terminal's current line. */
export function showProgress(line: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r\u001b[K${line.slice(0, process.stderr.columns - 1)}`);
}

/** Resolves once standard output has taken it, so that a slow reader holds the writer back. */
export const writeOut = (text: string | Uint8Array): Promise<void> =>
  new Promise((written) => process.stdout.write(text, () => written()));

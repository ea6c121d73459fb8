// Text for a terminal.
import { short } from "../../formats/report/words.ts";

/** A name must not be able to move the cursor or recolour the terminal. */
export const harmless = (text: string): string =>
  text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu, "?");

export function table(given: readonly (readonly string[])[]): string {
  const rows = given.map((row) => row.map(harmless));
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

export const number = (value: number): string => short(value, 10);

export const tell = (line: string): void => console.error(`bifre: ${harmless(line)}`);

// What --verbose prints: the search's log as it goes, and then where the work went.
import type { LogEntry, Stats } from "../../core/index.ts";
import { formatNumber } from "./text.ts";

/** A negative width aligns its column to the left, as in printf. */
const WIDTHS = [10, -16, 16, 16, 8, 10];

const row = (cells: readonly string[]): string =>
  cells
    .map((cell, at) => (WIDTHS[at] < 0 ? cell.padEnd(-WIDTHS[at]) : cell.padStart(WIDTHS[at])))
    .join("  ");

export const LOG_HEADING = row(["work", "engine", "incumbent", "bound", "gap", "nodes"]);

export function logLine({ work, engine, incumbent, bound, gap, nodes }: LogEntry): string {
  const value = (number: number | null): string => (number === null ? "-" : formatNumber(number));
  return row([
    work.toFixed(3),
    engine,
    value(incumbent),
    value(bound),
    gap === null ? "-" : `${(100 * gap).toFixed(2)}%`,
    String(nodes),
  ]);
}

export function phasesLine({ work, phases }: Stats): string {
  const spent = Object.entries(phases ?? {}).flatMap(([phase, units]) =>
    units > 0 ? `${phase} ${units}` : [],
  );
  return spent.length > 0 ? `work ${work}: ${spent.join(", ")}` : `work ${work}`;
}

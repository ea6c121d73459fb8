// Timing, averages and the printing of tables, for all benchmarks.
import { cpus } from "node:os";

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((left, right) => left - right);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

/** Sums up each column of a table in one number. */
export const byColumn = (rows: readonly number[][], sumUp: typeof mean): number[] =>
  (rows[0] ?? []).map((_, at) => sumUp(rows.map((row) => row[at])));

export function timed<T>(task: () => T): { value: T; milliseconds: number } {
  const start = performance.now();
  const value = task();
  return { value, milliseconds: performance.now() - start };
}

/** The median run, of as many as fit in about half a second. */
export function medianRun<Run extends { milliseconds: number }>(run: () => Run, most = 7): Run {
  const runs: Run[] = [];
  for (let total = 0; total < 500 && runs.length < most; ) {
    runs.push(run());
    total += runs[runs.length - 1].milliseconds;
  }
  return runs.sort((left, right) => left.milliseconds - right.milliseconds)[(runs.length - 1) >> 1];
}

export function positive(flag: string, text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new Error(`${flag} must be a number above 0, but is "${text}".`);
}

export function printMachine(): void {
  console.log(`Node ${process.versions.node} on ${cpus().length} × ${cpus()[0].model}\n`);
}

/** The label is aligned left, and the cells right. */
export function printRow(label: string, ...cells: readonly (string | number)[]): void {
  const show = (cell: string | number): string =>
    typeof cell === "number" ? cell.toFixed(cell < 10 ? 2 : cell < 100 ? 1 : 0) : cell;
  console.log(label.padEnd(44) + cells.map((cell) => show(cell).padStart(11)).join(""));
}

// Solutions as lines of bytes. A system has few distinct values, so each is spelt only once.
import type { Names } from "../../core/index.ts";
import { latexNumber, latexText, needsOf } from "../../formats/report/latex-text.ts";
import { variableName } from "../../formats/report/words.ts";
import { asText, writeCsv } from "../../formats/write/csv.ts";
import type { Format } from "../arguments/format.ts";
import { harmless, number } from "../output/layout.ts";

interface LineStyle {
  readonly marks: readonly [start: string, between: string, end: string];
  spell(value: number): string;
  heading?(names: string[]): string;
  /** What follows the last solution, if there is any. */
  readonly ending?: string;
}

export const LINE_STYLES: Record<Format, LineStyle> = {
  table: { marks: ["", ", ", "\n"], spell: number },
  json: { marks: ["[", ",", "]\n"], spell: String },
  csv: { marks: ["", ",", "\r\n"], spell: String, heading: (all) => writeCsv([all.map(asText)]) },
  // A list wraps, where a table could not be cut into parts before all of its rows are known.
  latex: {
    marks: ["\\item (", ", ", ")\n"],
    spell: latexNumber,
    heading(all) {
      const names = all.map(latexText).join(", ");
      return `${needsOf(names)}{\\raggedright The solutions, as (${names}):\n\\begin{enumerate}\n`;
    },
    ending: "\\end{enumerate}}\n",
  },
};

const CHUNK = 1 << 17;

/** So many chunks may be taken and not yet written. Their memory is then used again. */
export const MOST_UNWRITTEN = 4;

/** No double is spelt longer than this, with its marks. */
const LONGEST_VALUE = 40;

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** A solution mostly repeats the one before it, so one line is patched, and then copied. */
export class LineBuffer {
  private readonly style: LineStyle;
  private readonly names?: Names;
  private readonly spelt = new Map<number, Uint8Array>();
  /** The values on the line, and the bytes that each takes. */
  private values = new Float64Array(0);
  private widths = new Int32Array(0);
  /** The line, and from `first` to `end` the finished ones. */
  private bytes = new Uint8Array(0);
  private lineLength = 0;
  private first = 0;
  private end = 0;
  /** Shared, since allocating a chunk and moving it to another thread costs more than filling it. */
  private readonly ring: Uint8Array[] = [];
  private taken = 0;

  constructor(format: Format, names?: Names) {
    this.style = LINE_STYLES[format];
    this.names = names;
  }

  get isFull(): boolean {
    return this.end - this.first >= CHUNK;
  }

  /** The caller must `take` whenever this leaves the buffer full. */
  add(x: readonly number[]): void {
    if (this.bytes.length === 0) this.begin(x);
    const { bytes, values, widths } = this;
    const [start, between, close] = this.style.marks;
    for (let j = 0, at = start.length; j < x.length; at += widths[j++]) {
      if (x[j] === values[j]) continue;
      const cell = this.spell(x[j]);
      const growth = cell.length - widths[j];
      if (growth !== 0) bytes.copyWithin(at + cell.length, at + widths[j], this.lineLength);
      for (let k = 0; k < cell.length; k++) bytes[at + k] = cell[k];
      this.lineLength += growth;
      values[j] = x[j];
      widths[j] = cell.length;
    }
    const length = this.lineLength - between.length;
    bytes.copyWithin(this.end, 0, length);
    this.end += length;
    for (let k = 0; k < close.length; k++) bytes[this.end++] = close.charCodeAt(k);
  }

  /** Whole lines only. */
  take(): Uint8Array {
    const { bytes, first, end, ring } = this;
    if (end === first) return new Uint8Array(0);
    const slot = this.taken++ % MOST_UNWRITTEN;
    ring[slot] ??= new Uint8Array(new SharedArrayBuffer(bytes.length - first));
    ring[slot].set(bytes.subarray(first, end));
    this.end = this.first;
    return ring[slot].subarray(0, end - first);
  }

  private begin(x: readonly number[]): void {
    const names = x.map((_, j) => harmless(variableName(this.names, j)));
    const heading = encode(this.style.heading?.(names) ?? "");
    const start = encode(this.style.marks[0]);
    this.values = new Float64Array(x.length).fill(NaN);
    this.widths = new Int32Array(x.length);
    this.first = LONGEST_VALUE * (x.length + 1);
    this.bytes = new Uint8Array(2 * this.first + heading.length + CHUNK);
    this.bytes.set(start);
    this.lineLength = start.length;
    this.bytes.set(heading, this.first);
    this.end = this.first + heading.length;
  }

  private spell(value: number): Uint8Array {
    let cell = this.spelt.get(value);
    if (!cell) {
      cell = encode(this.style.spell(value) + this.style.marks[1]);
      this.spelt.set(value, cell);
    }
    return cell;
  }
}

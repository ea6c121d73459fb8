// Formats a stream of solutions as lines of bytes. There may be millions, so it saves work in two
// ways. A system has few distinct values, and each is formatted once. A solution mostly repeats the
// one before it, so one working line is patched where they differ, and then copied.
import type { Names } from "../../core/index.ts";
import { latexNumber, latexText, needsOf } from "../../formats/report/latex-text.ts";
import { variableName } from "../../formats/report/words.ts";
import { asText, writeCsv } from "../../formats/write/csv.ts";
import type { Format } from "../arguments/format.ts";
import { formatNumber, sanitise } from "../output/text.ts";

interface LineStyle {
  readonly punctuation: readonly [start: string, between: string, end: string];
  format(value: number): string;
  heading?(names: string[]): string;
  /** What follows the last solution, if there is any. */
  readonly footer?: string;
}

export const LINE_STYLES: Record<Format, LineStyle> = {
  table: { punctuation: ["", ", ", "\n"], format: formatNumber },
  json: { punctuation: ["[", ",", "]\n"], format: String },
  csv: {
    punctuation: ["", ",", "\r\n"],
    format: String,
    heading: (all) => writeCsv([all.map(asText)]),
  },
  // This is a list, because a table cannot be fitted to the page before all of its rows are known.
  latex: {
    punctuation: ["\\item (", ", ", ")\n"],
    format: latexNumber,
    heading(all) {
      const names = all.map(latexText).join(", ");
      return `${needsOf(names)}{\\raggedright The solutions, as (${names}):\n\\begin{enumerate}\n`;
    },
    footer: "\\end{enumerate}}\n",
  },
};

const CHUNK_BYTES = 1 << 17;

/**
 * How many chunks may be taken and not yet written. The next one reuses the memory of the oldest.
 */
export const MAX_UNWRITTEN_CHUNKS = 4;

/** The most bytes that a formatted double takes, with its punctuation. */
const MAX_VALUE_BYTES = 40;

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

export class LineBuffer {
  private readonly style: LineStyle;
  private readonly names?: Names;
  private readonly formatted = new Map<number, Uint8Array>();
  /** The values on the working line, and the bytes that each takes. */
  private values = new Float64Array(0);
  private widths = new Int32Array(0);
  /** Holds the working line at 0, and the finished lines from `chunkStart` to `chunkEnd`. */
  private bytes = new Uint8Array(0);
  private lineLength = 0;
  private chunkStart = 0;
  private chunkEnd = 0;
  /**
   * Chunks in shared memory. Allocating one and moving it between threads costs more than filling
   * it.
   */
  private readonly ring: Uint8Array[] = [];
  private taken = 0;

  constructor(format: Format, names?: Names) {
    this.style = LINE_STYLES[format];
    this.names = names;
  }

  get isFull(): boolean {
    return this.chunkEnd - this.chunkStart >= CHUNK_BYTES;
  }

  /** The caller must `take` whenever this leaves the buffer full. */
  add(x: readonly number[]): void {
    if (this.bytes.length === 0) this.begin(x);
    const { bytes, values, widths } = this;
    const [start, between, close] = this.style.punctuation;
    for (let j = 0, at = start.length; j < x.length; at += widths[j++]) {
      if (x[j] === values[j]) continue;
      const text = this.format(x[j]);
      const growth = text.length - widths[j];
      if (growth !== 0) bytes.copyWithin(at + text.length, at + widths[j], this.lineLength);
      for (let k = 0; k < text.length; k++) bytes[at + k] = text[k];
      this.lineLength += growth;
      values[j] = x[j];
      widths[j] = text.length;
    }
    const length = this.lineLength - between.length;
    bytes.copyWithin(this.chunkEnd, 0, length);
    this.chunkEnd += length;
    for (let k = 0; k < close.length; k++) bytes[this.chunkEnd++] = close.charCodeAt(k);
  }

  /** Removes and returns the finished lines. */
  take(): Uint8Array {
    const { bytes, chunkStart, chunkEnd, ring } = this;
    if (chunkEnd === chunkStart) return new Uint8Array(0);
    const slot = this.taken++ % MAX_UNWRITTEN_CHUNKS;
    ring[slot] ??= new Uint8Array(new SharedArrayBuffer(bytes.length - chunkStart));
    ring[slot].set(bytes.subarray(chunkStart, chunkEnd));
    this.chunkEnd = this.chunkStart;
    return ring[slot].subarray(0, chunkEnd - chunkStart);
  }

  private begin(x: readonly number[]): void {
    const names = x.map((_, j) => sanitise(variableName(this.names, j)));
    const heading = encode(this.style.heading?.(names) ?? "");
    const start = encode(this.style.punctuation[0]);
    this.values = new Float64Array(x.length).fill(NaN);
    this.widths = new Int32Array(x.length);
    this.chunkStart = MAX_VALUE_BYTES * (x.length + 1);
    this.bytes = new Uint8Array(2 * this.chunkStart + heading.length + CHUNK_BYTES);
    this.bytes.set(start);
    this.lineLength = start.length;
    this.bytes.set(heading, this.chunkStart);
    this.chunkEnd = this.chunkStart + heading.length;
  }

  private format(value: number): Uint8Array {
    let text = this.formatted.get(value);
    if (!text) {
      text = encode(this.style.format(value) + this.style.punctuation[1]);
      this.formatted.set(value, text);
    }
    return text;
  }
}

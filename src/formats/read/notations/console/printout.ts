// Reads one table, as a file holds it or as MATLAB, Octave, R, Julia or pandas prints it. A console
// adds lines that are not values: a size, a common factor, or "Columns 7 through 9". These are
// taken out, delimited.ts splits the rest, and then the factor is applied and the size is checked.
// A CSV file has no such lines, and passes straight through.

import { toAscii } from "../../cells/digits.ts";
import { cleanText } from "../../cells/table.ts";
import type { FoundMatrix, Text } from "../../syntax/contents.ts";
import { asFoundMatrix, combined, numberCell, scalar } from "../../syntax/matrix.ts";
import { ElisionError, LineError } from "../../syntax/tokens.ts";
import { readBlocks } from "../../tables/block.ts";
import { readDelimited, SPACES } from "../delimited/delimited.ts";
import { type ColumnRange, joinPanels, joinRanges } from "./panels.ts";

interface Annotations {
  readonly ranges: ColumnRange[];
  scale?: { readonly line: number; readonly factor: number };
  size?: { readonly line: number; readonly rows: number; readonly columns: number };
  /** Whether a value has been seen. A scale must come before them all. */
  hasValues?: boolean;
}

type Recorder = (annotations: Annotations, line: number, first: number, second: number) => unknown;

const recordSize: Recorder = (annotations, line, rows, columns) => {
  if (annotations.size)
    throw new LineError(line, "found a second matrix, expected one, or a name for each");
  annotations.size = { line, rows, columns: columns || 1 };
};

/** The lines of a printout that are not values. A pattern's numbers are passed to its recorder. */
const ANNOTATIONS: readonly [pattern: RegExp, record?: Recorder][] = [
  [
    /^(?:Columns?|列|Spalten?|Colonnes?) (\d+)(?: (?:through|and|至|bis|à) (\d+))?:?$/,
    ({ ranges }, line, from, to) => ranges.push({ line, from, to: to || from }),
  ],
  [
    /^(1\.0+e[+-]\d+) ?\*$|^Common scale factor is ([\d.e+-]+)$/,
    (annotations, line, matlab, octave) => {
      if (annotations.scale || annotations.hasValues)
        throw new LineError(line, "found a scale, expected it once, above the values");
      annotations.scale = { line, factor: matlab || octave };
    },
  ],
  [
    /^\S{1,12} ?[*×]$/,
    (_, line) => {
      throw new LineError(line, 'found a factor, expected it in the form "1.0e+03 *"');
    },
  ],
  // These are the sizes that Julia, MATLAB and pandas print, in that order.
  [/^(\d+)(?:×(\d+)|-element) [A-Za-z].*[}x\d]:$/, recordSize],
  [/^(\d+)[×x](\d+)(?: (?:single|double|logical|u?int\d+) [a-z ]+)?$/, recordSize],
  [/^\[(\d+) rows x (\d+) columns\]$/, recordSize],
  [
    /^(?:Name: .*, )?(?:Length: \d+, )?dtype: \w+$|^Diagonal Matrix$|^Elapsed time is \S+ seconds\.$|^(?:<\w+> *)+$/,
  ],
];

export function readPrintout(given: Text): FoundMatrix {
  const annotations: Annotations = { ranges: [] };
  const lines = given.text.split("\n").map((text, at) => {
    const plain = text.length < 200 ? toAscii(cleanText(text)) : "0";
    for (const [pattern, record] of ANNOTATIONS) {
      const match = pattern.exec(plain);
      if (!match) continue;
      record?.(annotations, given.line + at, Number(match[1]), Number(match[2]));
      return "";
    }
    annotations.hasValues ||= /^[-.\d]/.test(plain);
    return text;
  });
  const { ranges, scale, size } = annotations;
  const text = lines.join("\n");
  if (size && /(^|\s)(\.\.\.?|[…⋮⋱])(\s|$)/.test(text))
    throw new ElisionError(
      size.line,
      "found a matrix that was printed with parts left out. Save it as CSV",
    );
  const isAligned =
    ranges.length > 0 ||
    (/\[,1\]|^ *\[1,?\] |\\$/m.test(text.replace(/"[^"]*"|\\\\/g, "")) &&
      !/[;\t]|[^[\d],|,[^\]\d]|\d,\d/.test(text));
  const tables = readDelimited(
    { ...given, text },
    (rows) => (ranges.length > 0 ? joinRanges(rows, ranges) : joinPanels(rows)),
    isAligned ? SPACES : undefined,
  );
  if (ranges.length === 0 && !scale && !size) return { tables };

  const [{ cells, rowLabels, columnLabels }] = readBlocks(
    size ? tables[0] : { ...tables[0], labels: {} },
  );
  if (size && (cells.length !== size.rows || cells[0].length !== size.columns))
    throw new LineError(
      size.line,
      `found ${cells.length}×${cells[0].length} values, expected ${size.rows}×${size.columns}`,
    );
  const matrix = { rows: cells, rank: 2, rowLabels, columnLabels } as const;
  if (!scale) return asFoundMatrix(given.source, matrix);
  const factor = scalar(numberCell(scale.factor, scale.line));
  return asFoundMatrix(given.source, combined(matrix, "*", factor, scale.line));
}

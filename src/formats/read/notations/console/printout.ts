// One table, as a file holds it or as a console prints it, with the lines that describe it.

import { toAscii } from "../../cells/digits.ts";
import { cleanText } from "../../cells/table.ts";
import type { Finding, Text } from "../../syntax/finding.ts";
import { combined, findingOf, numberCell, scalar } from "../../syntax/matrix.ts";
import { ElisionError, LineError } from "../../syntax/tokens.ts";
import { readBlocks } from "../../tables/block.ts";
import { readDelimited, SPACES } from "../delimited/delimited.ts";
import { type ColumnRange, joinPanels, joinRanges } from "./panels.ts";

interface Remarks {
  readonly ranges: ColumnRange[];
  scale?: { readonly line: number; readonly factor: number };
  size?: { readonly line: number; readonly rows: number; readonly columns: number };
  /** Whether a value has been seen. A scale must come before them all. */
  isUnderWay?: boolean;
}

type Note = (remarks: Remarks, line: number, first: number, second: number) => unknown;

const noteSize: Note = (remarks, line, rows, columns) => {
  if (remarks.size)
    throw new LineError(line, "found a second matrix, expected one, or a name for each");
  remarks.size = { line, rows, columns: columns || 1 };
};

/** The lines of a printout that are not its values. Numbers in a pattern go to its note. */
const REMARKS: readonly [pattern: RegExp, note?: Note][] = [
  [
    /^(?:Columns?|列|Spalten?|Colonnes?) (\d+)(?: (?:through|and|至|bis|à) (\d+))?:?$/,
    ({ ranges }, line, from, to) => ranges.push({ line, from, to: to || from }),
  ],
  [
    /^(1\.0+e[+-]\d+) ?\*$|^Common scale factor is ([\d.e+-]+)$/,
    (remarks, line, matlab, octave) => {
      if (remarks.scale || remarks.isUnderWay)
        throw new LineError(line, "found a scale, expected it once, above the values");
      remarks.scale = { line, factor: matlab || octave };
    },
  ],
  [
    /^\S{1,12} ?[*×]$/,
    (_, line) => {
      throw new LineError(line, 'found a factor, expected it in the form "1.0e+03 *"');
    },
  ],
  // Julia, then MATLAB, then pandas.
  [/^(\d+)(?:×(\d+)|-element) [A-Za-z].*[}x\d]:$/, noteSize],
  [/^(\d+)[×x](\d+)(?: (?:single|double|logical|u?int\d+) [a-z ]+)?$/, noteSize],
  [/^\[(\d+) rows x (\d+) columns\]$/, noteSize],
  [
    /^(?:Name: .*, )?(?:Length: \d+, )?dtype: \w+$|^Diagonal Matrix$|^Elapsed time is \S+ seconds\.$|^(?:<\w+> *)+$/,
  ],
];

export function readPrintout(given: Text): Finding {
  const remarks: Remarks = { ranges: [] };
  const lines = given.text.split("\n").map((text, at) => {
    const plain = text.length < 200 ? toAscii(cleanText(text)) : "0";
    for (const [pattern, note] of REMARKS) {
      const match = pattern.exec(plain);
      if (!match) continue;
      note?.(remarks, given.line + at, Number(match[1]), Number(match[2]));
      return "";
    }
    remarks.isUnderWay ||= /^[-.\d]/.test(plain);
    return text;
  });
  const { ranges, scale, size } = remarks;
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
  return findingOf(
    given.source,
    scale
      ? combined(matrix, "*", scalar(numberCell(scale.factor, scale.line)), scale.line)
      : matrix,
  );
}

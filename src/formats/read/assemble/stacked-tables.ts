// One sheet may hold several tables, one under another, each with its own title or headings. If the
// titles name the parts, the tables take the sheet's place. Otherwise they are there to be picked.
import { areLabels, isNumeric } from "../cells/labels.ts";
import { type Row, type Table, tableOf } from "../cells/table.ts";
import { partOfVariable } from "../fields/problem-parts.ts";
import { nameIn } from "../fields/titles.ts";
import { partDescribedBy } from "../roles/headings.ts";
import type { Contents, FoundMatrix } from "../syntax/contents.ts";
import { isSheet } from "../tables/sheet.ts";
import { sectionOf } from "../tables/sheet-labels.ts";

/** A table starts at words that stand after an empty row, under some numbers. */
function piecesOf({ rows, notes = [] }: Table): Row[][] {
  const all =
    notes.length > 0
      ? [...rows, ...notes.map((note) => [note])].sort(([above], [below]) => above.row - below.row)
      : rows;
  const pieces: Row[][] = [[]];
  let hasNumbers = false;
  for (const [at, row] of all.entries()) {
    if (hasNumbers && row[0].row > all[at - 1][0].row + 1 && areLabels(row)) {
      pieces.push([]);
      hasNumbers = false;
    }
    pieces[pieces.length - 1].push(row);
    hasNumbers ||= row.some(isNumeric);
  }
  if (!hasNumbers && pieces.length > 1) pieces[pieces.length - 2].push(...(pieces.pop() ?? []));
  return pieces;
}

function matrixOf({ source, kind, isSpaced }: Table, piece: readonly Row[]): FoundMatrix {
  const above = piece.slice(
    0,
    piece.findIndex((row) => row.some(isNumeric)),
  );
  const titles = above
    .map((row) => row.filter(({ text }) => text))
    .filter((row) => row.length === 1);
  const title = titles.at(-1)?.[0].text ?? "";
  const name = nameIn(title) ?? (title.split(" ").length <= 3 ? partDescribedBy(title) : undefined);
  // A worksheet's own name would be taken for the table's.
  const table = tableOf({ source, kind: kind === "sheet" ? "delimited" : kind }, piece);
  return { name, title, tables: [{ ...table, isSpaced }] };
}

export function withStackedTables(contents: Contents): Contents {
  const matrices = contents.matrices.flatMap((matrix): FoundMatrix[] => {
    const [table] = matrix.tables;
    const pieces = table && !table.labels && !isSheet(table) ? piecesOf(table) : [];
    if (pieces.length < 2 || pieces.length > 50) return [matrix];
    const own = pieces.map((piece) => matrixOf(table, piece));
    // An untitled first table is A⁺, unless the rest is in the layout of a sheet's sections.
    const hasSections = pieces
      .slice(1)
      .some((piece) => piece.some((row) => row.length > 1 && sectionOf(row)));
    const named = hasSections ? own : own.with(0, { ...own[0], name: own[0].name ?? "A" });
    const parts = new Set(named.map(({ name = "" }) => partOfVariable(name)));
    if (parts.size === own.length && parts.has("aPlus") && !parts.has(undefined)) return named;
    return [matrix, ...own.map((each) => ({ ...each, isLocal: true, partOfTable: table }))];
  });
  return { ...contents, matrices };
}

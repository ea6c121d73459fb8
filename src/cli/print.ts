// Writes an answer to standard output, in the format that the flags ask for.
import type { Query } from "../backends/query.ts";
import type { AnswerTo, QuestionName } from "../core/host.ts";
import { tablesAsCsv } from "../formats/report/csv.ts";
import { REMEDIES, REMEDIES_HEADING } from "../formats/report/remedies.ts";
import type { AnswerTable } from "../formats/report/table.ts";
import type { Flags } from "./arguments/flags.ts";
import { formatOf } from "./arguments/format.ts";
import { harmless, tell } from "./output/layout.ts";
import { asLatex, asText, isTable, linesOf, type Passage } from "./output/report.ts";
import { phasesLine } from "./output/verbose.ts";
import { VIEWS, type View } from "./views/views.ts";

const REMEDY_LINES = [
  `${REMEDIES_HEADING}:`,
  `  --margin M      ${REMEDIES.margin}`,
  `  bifre closest   ${REMEDIES.closest}`,
  `  bifre outliers  ${REMEDIES.outliers}`,
];

const madeHarmless = (table: AnswerTable): AnswerTable => ({
  ...table,
  rows: table.rows.map((row) =>
    row.map((entry) => (typeof entry === "string" ? harmless(entry) : entry)),
  ),
});

export function print<Name extends QuestionName>(
  query: Query<Name>,
  answer: AnswerTo<Name>,
  flags: Flags,
): void {
  if (flags.verbose && "stats" in answer) console.error(phasesLine(answer.stats));
  process.stdout.write(written(query, answer, flags));
}

function written<Name extends QuestionName>(
  query: Query<Name>,
  answer: AnswerTo<Name>,
  flags: Flags,
): string {
  const view = VIEWS[query.name] as View<Name>;
  const format = formatOf(flags);
  if (format === "json") return `${JSON.stringify(answer)}\n`;
  if ("lp" in answer) return answer.lp;
  const parts: Passage[] = view.parts?.(answer, query) ?? [];
  const tables = parts.filter(isTable);
  const remedies = view.hasNoSolution?.(answer, query) && REMEDY_LINES;
  if (format === "table") {
    const closing = tables.length > 0 && !view.hasTitles && (view.closing?.(answer) ?? parts[0]);
    return asText([...parts, closing, remedies], {
      isShort: process.stdout.isTTY && !flags.all,
      hasTitles: view.hasTitles ?? false,
    });
  }
  // A file of tables has no place for the verdict, or only in a comment.
  const unsaid = format === "csv" || tables.length === 0 ? parts : [];
  for (const line of [...unsaid, remedies].flatMap(linesOf)) tell(line);
  if (format === "latex") return asLatex(parts);
  return tablesAsCsv((view.csvTables?.(tables) ?? tables.slice(0, 1)).map(madeHarmless));
}

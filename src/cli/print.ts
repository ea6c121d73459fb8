// Writes an answer to standard output, in the format that the flags ask for.
import type { Query } from "../backends/query.ts";
import type { AnswerTo, QuestionName } from "../core/host.ts";
import { tablesAsCsv } from "../formats/report/csv.ts";
import { REMEDIES, REMEDIES_HEADING } from "../formats/report/remedies.ts";
import type { AnswerTable } from "../formats/report/table.ts";
import type { Flags } from "./arguments/flags.ts";
import { formatOf } from "./arguments/format.ts";
import { asLatex, asText, isTable, linesOf, type Passage } from "./output/passages.ts";
import { printMessage, sanitise } from "./output/text.ts";
import { phasesLine } from "./output/verbose.ts";
import { VIEWS, type View } from "./views/views.ts";

const REMEDY_LINES = [
  `${REMEDIES_HEADING}:`,
  `  --margin M      ${REMEDIES.margin}`,
  `  bifre closest   ${REMEDIES.closest}`,
  `  bifre outliers  ${REMEDIES.outliers}`,
];

const sanitiseTable = (table: AnswerTable): AnswerTable => ({
  ...table,
  rows: table.rows.map((row) =>
    row.map((entry) => (typeof entry === "string" ? sanitise(entry) : entry)),
  ),
});

export function print<Name extends QuestionName>(
  query: Query<Name>,
  answer: AnswerTo<Name>,
  flags: Flags,
): void {
  if (flags.verbose && "stats" in answer) console.error(phasesLine(answer.stats));
  process.stdout.write(formatAnswer(query, answer, flags));
}

function formatAnswer<Name extends QuestionName>(
  query: Query<Name>,
  answer: AnswerTo<Name>,
  flags: Flags,
): string {
  const view = VIEWS[query.name] as View<Name>;
  const format = formatOf(flags);
  if (format === "json") return `${JSON.stringify(answer)}\n`;
  if ("lp" in answer) return answer.lp;
  const passages: Passage[] = view.passages?.(answer, query) ?? [];
  const tables = passages.filter(isTable);
  const remedies = view.hasNoSolution?.(answer, query) && REMEDY_LINES;
  if (format === "table") {
    const closingLine =
      tables.length > 0 && !view.hasTitles && (view.closingLine?.(answer) ?? passages[0]);
    return asText([...passages, closingLine, remedies], {
      isShort: process.stdout.isTTY && !flags.all,
      hasTitles: view.hasTitles ?? false,
    });
  }
  // CSV has no place for paragraphs. LaTeX has them as comments, which are no use without a table.
  const forStderr = format === "csv" || tables.length === 0 ? passages : [];
  for (const line of [...forStderr, remedies].flatMap(linesOf)) printMessage(line);
  if (format === "latex") return asLatex(passages);
  return tablesAsCsv((view.csvTables?.(tables) ?? tables.slice(0, 1)).map(sanitiseTable));
}

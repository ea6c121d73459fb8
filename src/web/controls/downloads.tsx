import type { JSX } from "preact";
import type { Problem, Result } from "../../core/index.ts";
import { type Mended, solutionTables, verdictTable } from "../../formats/report/solution-tables.ts";
import type { AnswerTable } from "../../formats/report/table.ts";
import { equationName, variableName } from "../../formats/report/words.ts";
import { downloadTables, save } from "../state/actions.ts";
import { Buttons } from "./buttons.tsx";

export interface DownloadsProps {
  readonly problem: Problem;
  readonly result: Result;
  /** Set if the result is that of a remedy, and so not of the problem as it stands. */
  readonly remedy?: {
    readonly name: "closest" | "outliers";
    readonly answer: object;
    readonly note: string;
    readonly table?: AnswerTable;
    readonly mended: Mended;
  };
}

/** Buttons to download a result: as the library's JSON with every name added, or as CSV tables. */
export function Downloads({
  problem: { names, b, margin },
  result,
  remedy,
}: DownloadsProps): JSX.Element {
  const file = remedy?.name ?? "answer";
  const label = (format: string): string =>
    `Download ${remedy ? `${file}.${format}` : format.toUpperCase()}`;
  function asJson(): void {
    const all = {
      variables: result.x?.map((_, j) => variableName(names, j)) ?? names?.variables,
      equations: Array.from(b, (_, i) => equationName(names, i)),
    };
    save(
      `${JSON.stringify({ ...(remedy?.answer ?? result), margin: margin || undefined, names: all })}\n`,
      `${file}.json`,
    );
  }
  const tables = (): AnswerTable[] => [
    verdictTable(result, margin, remedy?.note),
    ...(remedy?.table ? [remedy.table] : []),
    ...solutionTables(result, names, remedy?.mended),
  ];
  return (
    <Buttons
      actions={{
        [label("json")]: asJson,
        [label("csv")]: () => downloadTables(tables(), file),
      }}
    />
  );
}

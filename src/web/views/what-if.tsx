// The next best solutions, and how far each cost may move.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Problem } from "../../core/index.ts";
import {
  alternativeTable,
  COSTS_MEANING,
  COSTS_UNPROVEN,
  costTable,
  describeAlternatives,
  differenceTable,
} from "../../formats/report/what-if-tables.ts";
import { Buttons } from "../controls/buttons.tsx";
import { downloadTables } from "../state/actions.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Pending } from "./pending.tsx";
import { TableView } from "./table-view.tsx";

const MORE = 5;

/** Units of work for the ranges of the costs, which take several solves each. */
const MAX_WORK = 5000;

export function AlternativesView({ problem }: { problem: Problem }): JSX.Element {
  const [max, setMax] = useState(MORE);
  const { answer, error } = useAnswer("alternatives", problem, { max });
  if (!answer) return <Pending error={error} doing="Ranking" />;
  if (answer.solutions.length === 0) return <p class="hint">There is no solution to rank.</p>;
  const tables = [differenceTable(answer, problem.names), alternativeTable(answer, problem.names)];
  return (
    <>
      <p class="hint">{`${describeAlternatives(answer).replace(/^\w+: (.)/, (_, first) => first.toUpperCase())}. A solution is irredundant if no other is as good in every variable.`}</p>
      {tables.map((table) => (
        <TableView key={table.title} table={table} />
      ))}
      <p class="row">
        <Buttons
          actions={{
            [`${MORE} more`]:
              answer.status === "optimal" && !answer.complete && (() => setMax(max + MORE)),
            "Download the ranking": () => downloadTables(tables, "alternatives"),
          }}
        />
      </p>
    </>
  );
}

export function SensitivityView({ problem }: { problem: Problem }): JSX.Element {
  const limited = useMemo(
    () => ({ ...problem, limits: { work: problem.limits?.work ?? MAX_WORK } }),
    [problem],
  );
  const { answer, error } = useAnswer("sensitivity", limited);
  if (!answer) return <Pending error={error} doing="Moving each cost" />;
  if (!answer.costs) return <p class="hint">The costs have ranges only at a proven optimum.</p>;
  const table = costTable(answer, problem.c, problem.names);
  return (
    <>
      <p class="hint">{answer.proven ? COSTS_MEANING : COSTS_UNPROVEN}</p>
      <TableView table={table} />
      <p>
        <Buttons actions={{ "Download the ranges": () => downloadTables([table], "costs") }} />
      </p>
    </>
  );
}

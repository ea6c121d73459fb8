// The views of the three remedies for a system with no solution.
import type { JSX } from "preact";
import type { Problem } from "../../core/index.ts";
import { SETTINGS } from "../../formats/read/fields/settings.ts";
import { enoughMargin } from "../../formats/report/remedies.ts";
import { changeTable } from "../../formats/report/row-tables.ts";
import { FITTED, solutionTables, withoutOutliers } from "../../formats/report/solution-tables.ts";
import { describeOutliers, NOT_ATTAINED, short } from "../../formats/report/words.ts";
import { Downloads, type DownloadsProps } from "../controls/downloads.tsx";
import { showObjective } from "../state/solving.ts";
import { editSetting } from "../state/store.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Pending } from "./pending.tsx";
import { TableView } from "./table-view.tsx";

interface Props {
  readonly problem: Problem;
}

/** The solution that a remedy leads to, and its downloads. */
function Solution({ problem, result, remedy }: Required<DownloadsProps>): JSX.Element {
  const { objective, attained } = result;
  const [point] = solutionTables(result, problem.names, remedy.mended);
  return (
    <>
      {objective === null ? (
        <p>A limit stopped the work before any solution was found.</p>
      ) : (
        <>
          <p>
            {`${point.title} has the objective ${showObjective(objective)}. `}
            {attained === false && NOT_ATTAINED}
          </p>
          <TableView table={point} />
        </>
      )}
      <p class="row">
        <Downloads problem={problem} result={result} remedy={remedy} />
      </p>
    </>
  );
}

export function MarginView({ problem }: Props): JSX.Element {
  const { answer, error } = useAnswer("closest", problem);
  if (!answer) return <Pending error={error} doing="Searching" />;
  const margin = enoughMargin(problem.margin as number | number[] | undefined, answer.distance);
  const text = SETTINGS.margin.write(margin);
  return (
    <div class="remedy-view">
      <p>
        {`A margin lets each equation miss its b by so much. ${answer.proven ? "The least that gives a solution" : "One that gives a solution"} is ${short(answer.distance)}${problem.margin ? " more than you have" : ""}. If you know your own, type it under Margin.`}
      </p>
      <p>
        <button type="button" class="primary" onClick={() => editSetting("margin", text)}>
          {typeof margin === "number" ? `Use a margin of ${text}` : "Widen each margin"}
        </button>
      </p>
    </div>
  );
}

export function ClosestView({ problem }: Props): JSX.Element {
  const { answer, error } = useAnswer("closest", problem);
  if (!answer) return <Pending error={error} doing="Searching" />;
  const { distance, proven, result } = answer;
  const table = changeTable(answer, problem, ["measured", "fitted", "difference"]);
  const note = `No right side moves by more than ${short(distance)}.${proven ? "" : " A smaller change may do."}`;
  return (
    <div class="remedy-view">
      <p>{note} Your b stays as it is.</p>
      <TableView table={table} isMarked />
      <Solution
        problem={problem}
        result={result}
        remedy={{ name: "closest", answer, note, table, mended: FITTED }}
      />
    </div>
  );
}

export function OutliersView({ problem }: Props): JSX.Element {
  const { answer, error } = useAnswer("outliers", problem);
  if (!answer) return <Pending error={error} doing="Searching" />;
  const { result } = answer;
  const mended = withoutOutliers(answer.equations);
  const note = describeOutliers(answer, problem.names);
  return (
    <div class="remedy-view">
      <p>{note}</p>
      <Solution
        problem={problem}
        result={result}
        remedy={{ name: "outliers", answer, note, mended }}
      />
    </div>
  );
}

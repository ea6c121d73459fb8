import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Problem } from "../../core/index.ts";
import { boxTable } from "../../formats/report/set-tables.ts";
import { limitsOf, short } from "../../formats/report/words.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Pending } from "./pending.tsx";
import { Strip } from "./strip.tsx";
import { TableView } from "./table-view.tsx";

const PAGE = 30;

export function SolutionSetView({ problem }: { problem: Problem }): JSX.Element {
  const start = { problem, cursor: undefined as string | undefined, before: 0 };
  const [page, setPage] = useState(start);
  const { cursor, before } = page.problem === problem ? page : start;
  const { answer, error } = useAnswer("solution-set", problem, { max: PAGE, cursor });
  if (!answer) return <Pending error={error} doing="Listing" />;
  const { boxes, complete, greatest, least, open } = answer;
  const point = (x: readonly number[]): string =>
    x.map((value) => short(value, open?.length ? 10 : 6)).join(", ");
  const count =
    complete && before === 0
      ? `${boxes.length} ${boxes.length === 1 ? "box" : "boxes"}`
      : `Boxes ${before + 1} to ${before + boxes.length}`;
  return (
    <>
      <p class="hint">
        <strong>{count}.</strong> Any choice of values from one row is a solution, and every
        solution is in some row.
        {greatest &&
          ` The greatest is (${point(greatest)}), and each row's low ends are a minimal one.`}
        {least && ` The least is (${point(least)}), and each row's high ends are a maximal one.`}
        {Boolean(open?.length) && " A round bracket is an open end: that row leaves its limit out."}
      </p>
      {boxes.length > 0 && (
        <TableView
          table={boxTable(answer, problem.names, before)}
          picture={(at, j) => <Strip pieces={boxes[at][j]} limits={limitsOf(open, at, j)} />}
        />
      )}
      <p class="row">
        {before > 0 && (
          <button type="button" onClick={() => setPage(start)}>
            First boxes
          </button>
        )}
        {answer.cursor && (
          <button
            type="button"
            onClick={() =>
              setPage({
                problem,
                cursor: answer.cursor ?? undefined,
                before: before + boxes.length,
              })
            }
          >
            Next boxes
          </button>
        )}
      </p>
    </>
  );
}

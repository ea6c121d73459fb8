// The tab "All solutions": the solution set as a union of boxes, a page at a time.
import type { JSX } from "preact";
import type { Problem } from "../../core/index.ts";
import { boxTable } from "../../formats/report/set-tables.ts";
import { limitsOf, short } from "../../formats/report/words.ts";
import { Buttons } from "../controls/buttons.tsx";
import { useAnswer } from "../state/use-answer.ts";
import { usePage } from "../state/use-page.ts";
import { IntervalBar } from "./interval-bar.tsx";
import { Pending } from "./pending.tsx";
import { TableView } from "./table-view.tsx";

export function SolutionSetView({ problem }: { problem: Problem }): JSX.Element {
  const { request, before, toFirst, toNext } = usePage(problem);
  const { answer, error } = useAnswer("solution-set", problem, request);
  if (!answer) return <Pending error={error} doing="Listing" />;
  const { boxes, complete, cursor, greatest, least, open } = answer;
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
          picture={(at, j) => <IntervalBar pieces={boxes[at][j]} limits={limitsOf(open, at, j)} />}
        />
      )}
      <p class="row">
        <Buttons
          actions={{
            "First boxes": before > 0 && toFirst,
            "Next boxes": cursor !== null && (() => toNext(cursor, boxes.length)),
          }}
        />
      </p>
    </>
  );
}

// The tab "Optimum".

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Budget, exactInterval, findIntervals, showPiece } from "../../core/host.ts";
import type { Names, Piece, Problem, Result } from "../../core/index.ts";
import { openLimitsOf, standingLines, uniqueness } from "../../formats/report/range-words.ts";
import { rangeTable } from "../../formats/report/set-tables.ts";
import { solutionTables } from "../../formats/report/solution-tables.ts";
import { type AnswerTable, labelled } from "../../formats/report/table.ts";
import { type OpenLimits, short, showPieces, variableName } from "../../formats/report/words.ts";
import { CopyAsLatex } from "../controls/buttons.tsx";
import { Checkbox } from "../controls/inputs.tsx";
import { copy } from "../state/actions.ts";
import { latestSolve } from "../state/solving.ts";
import type { ValidProblem } from "../state/store.ts";
import { type ShownRanges, useRanges } from "../state/use-ranges.ts";
import { IntervalBar } from "./interval-bar.tsx";

const MAX_ROWS_SHOWN = 40;

/** Units of work for the intervals. They get few, since they are found on the page's own thread. */
const MAX_WORK = 100;

function captionOf({ ranges, error }: ShownRanges, problem: Problem, optimal: boolean): string[] {
  if (error) return [`The ranges are not drawn. ${error}`];
  if (!ranges) return [];
  if (!ranges.ranges) return ["The ranges take more work than these bars are given."];
  return [
    ...(optimal ? [uniqueness(ranges)] : []),
    ...standingLines(ranges, problem.names, 10),
    ...(ranges.proven ? [] : ["Not proven: a range may reach as far as its dotted line."]),
  ];
}

/** x, with its ranges beside it once they are known. */
function tableOf(result: Result, { ranges, isStale }: ShownRanges, names?: Names): AnswerTable {
  const [point] = solutionTables(result, names);
  if (!ranges?.ranges || isStale) return point;
  const { title, rows } = rangeTable(ranges, names);
  return {
    title: `${point.title}, and ${title.toLowerCase()}`,
    rows: point.rows.map((row, at) => [...row, ...rows[at].slice(1)]),
  };
}

/**
 * Draws each variable's range, with the optimum on it. If there is no solution, it draws the
 * interval that b allows.
 */
export function RangesView({ problem, system }: ValidProblem): JSX.Element {
  const optimalOnly = useSignal(false);
  const optimal = optimalOnly.value;
  const found = useRanges(problem, system.columns, optimal);
  const { ranges, isStale } = found;
  const { result } = latestSolve.value;
  const { x, status } = result ?? {};
  const isInfeasible = status === "infeasible";
  const intervals = useMemo(
    () => (isInfeasible ? findIntervals(system, new Budget(MAX_WORK)) : null),
    [system, isInfeasible],
  );
  function barOf(j: number): [Piece[], OpenLimits[]] {
    const piece = intervals && exactInterval(intervals, j);
    if (piece) return [[piece], [showPiece(system, piece).limits]];
    return ranges?.ranges ? [[ranges.ranges[j]], openLimitsOf(ranges, j)] : [[], []];
  }
  // With fewer digits, an x just inside an open end would look like the end itself.
  const digits = system.jumps ? 10 : 6;
  const shown = Math.min(MAX_ROWS_SHOWN, system.columns);
  return (
    <>
      <table class="intervals" aria-busy={isStale}>
        <thead>
          <tr>
            <td />
            <th class="scale">
              <span>0</span> {isInfeasible ? "interval" : "range"} <span>1</span>
            </th>
            <th>{isInfeasible ? "ends" : "x"}</th>
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: shown }, (_, j) => {
            const [pieces, limits] = barOf(j);
            const bound = ranges?.proven ? undefined : ranges?.bounds?.[j];
            return (
              <tr key={variableName(undefined, j)}>
                <th scope="row">
                  <span class="name">{variableName(problem.names, j)}</span>
                </th>
                <td>
                  <IntervalBar pieces={pieces} limits={limits} point={x?.[j]} bound={bound} />
                </td>
                <td>{x ? short(x[j], digits) : intervals && showPieces(pieces, limits)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {intervals && (
        <p class="hint row">
          <span class="key">
            <span class="bar" /> the values at which no term passes b
          </span>
          <CopyAsLatex
            about="The intervals"
            table={() =>
              labelled(
                "The interval that b allows each variable",
                Array.from({ length: system.columns }, (_, j) => [showPieces(...barOf(j))]),
                (j) => variableName(problem.names, j),
                () => "interval",
                "variable",
              )
            }
          />
        </p>
      )}
      {result && x && (
        <>
          <p class="hint row">
            <span class="key">
              <span class="dot" /> {status === "optimal" ? "the optimum" : "the best x so far"}
            </span>
            <span class="key">
              <span class="bar" /> least to greatest, over all {optimal && "optimal "}solutions
            </span>
          </p>
          <p class="hint row">
            <Checkbox label="Optimal solutions only" state={optimalOnly} />
            {shown < system.columns && `The first ${shown} of ${system.columns} variables.`}
            <button type="button" class="link" onClick={() => copy(x.join("\n"), "x")}>
              Copy x in full
            </button>
            <CopyAsLatex about="The solution" table={() => tableOf(result, found, problem.names)} />
          </p>
          <p class="hint notes" aria-busy={isStale}>
            {captionOf(found, problem, optimal && ranges?.objective !== null).join("\n")}
          </p>
        </>
      )}
    </>
  );
}

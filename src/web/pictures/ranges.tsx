import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Budget, exactInterval, findIntervals, type System, showPiece } from "../../core/host.ts";
import type { Piece, Problem } from "../../core/index.ts";
import { type OpenLimits, short, showPieces, variableName } from "../../formats/labels.ts";
import { openLimitsOf, standingLines, uniqueness } from "../../formats/range-words.ts";
import { copy } from "../state/actions.ts";
import { run } from "../state/store.ts";
import { type ShownRanges, useRanges } from "../state/use-ranges.ts";
import { Strip } from "./strip.tsx";

const MOST_SHOWN = 40;

/** Intervals are found on the page's own thread, so they are given only a moment. */
const MOST_WORK = 100;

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

/** Each variable's range with the optimum on it, or with no solution the interval that b allows it. */
export function RangesView({ problem, system }: { problem: Problem; system: System }): JSX.Element {
  const [optimal, setOptimal] = useState(false);
  const found = useRanges(problem, system.columns, optimal);
  const { ranges, isStale } = found;
  const { x, status } = run.value.result ?? {};
  const hasNone = status === "infeasible";
  const intervals = useMemo(
    () => (hasNone ? findIntervals(system, new Budget(MOST_WORK)) : null),
    [system, hasNone],
  );
  function barOf(j: number): [Piece[], OpenLimits[]] {
    const piece = intervals && exactInterval(intervals, j);
    if (piece) return [[piece], [showPiece(system, piece).limits]];
    return ranges?.ranges ? [[ranges.ranges[j]], openLimitsOf(ranges, j)] : [[], []];
  }
  // With fewer digits, an x just inside an open end would look like the end itself.
  const digits = system.jumps ? 10 : 6;
  const shown = Math.min(MOST_SHOWN, system.columns);
  return (
    <>
      <table class="intervals" aria-busy={isStale}>
        <thead>
          <tr>
            <td />
            <th class="scale">
              <span>0</span> {hasNone ? "interval" : "range"} <span>1</span>
            </th>
            <th>x</th>
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: shown }, (_, j) => {
            const [pieces, limits] = barOf(j);
            const bound = ranges?.proven ? undefined : ranges?.bounds?.[j];
            return (
              <tr key={variableName(undefined, j)}>
                <th scope="row">{variableName(problem.names, j)}</th>
                <td>
                  <Strip pieces={pieces} limits={limits} point={x?.[j]} bound={bound} />
                </td>
                <td>{x ? short(x[j], digits) : intervals && showPieces(pieces, limits)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {x && (
        <>
          <p class="hint row">
            <label class="switch">
              <input
                type="checkbox"
                checked={optimal}
                onChange={({ currentTarget }) => setOptimal(currentTarget.checked)}
              />
              Optimal solutions only
            </label>
            {shown < system.columns && `The first ${shown} of ${system.columns} variables.`}
            <button type="button" class="link" onClick={() => copy(x.join("\n"), "x")}>
              Copy x in full
            </button>
          </p>
          <p class="hint standings" aria-busy={isStale}>
            {captionOf(found, problem, optimal && ranges?.objective !== null).join("\n")}
          </p>
        </>
      )}
    </>
  );
}

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Budget, exactInterval, findIntervals, type System, showPiece } from "../../core/host.ts";
import type { Names } from "../../core/index.ts";
import { short, showPieces, variableName } from "../../formats/labels.ts";
import { copy } from "../state/actions.ts";
import { Strip } from "./strip.tsx";

const MOST_SHOWN = 40;

/** This runs on the page's own thread, so it is given only a moment. */
const MOST_WORK = 100;

interface Props {
  readonly system: System;
  readonly names?: Names;
  readonly x?: readonly number[] | null;
}

/** The interval to which the right sides confine each variable, with the optimum on it. */
export function Intervals({ system, names, x }: Props): JSX.Element {
  const intervals = useMemo(() => findIntervals(system, new Budget(MOST_WORK)), [system]);
  // With fewer digits, an x just inside an open end would look like the end itself.
  const digits = system.jumps ? 10 : 6;
  const shown = Math.min(MOST_SHOWN, system.columns);
  return (
    <>
      <table class="intervals">
        <thead>
          <tr>
            <td />
            <th class="scale">
              <span>0</span> interval <span>1</span>
            </th>
            <th>x</th>
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: shown }, (_, j) => {
            const piece = intervals && exactInterval(intervals, j);
            const [pieces, limits] = piece
              ? [[piece], [showPiece(system, piece).limits]]
              : [[], []];
            return (
              <tr key={variableName(undefined, j)}>
                <th scope="row">{variableName(names, j)}</th>
                <td>
                  <Strip pieces={pieces} limits={limits} point={x?.[j]} />
                </td>
                <td>{x ? short(x[j], digits) : intervals && showPieces(pieces, limits)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {x && (
        <p class="hint row">
          {shown < system.columns && `The first ${shown} of ${system.columns} variables.`}
          <button type="button" class="link" onClick={() => copy(x.join("\n"), "x")}>
            Copy x in full
          </button>
        </p>
      )}
    </>
  );
}

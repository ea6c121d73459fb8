import type { JSX } from "preact";
import type { AnswerTable, TableEntry } from "../../formats/report/table.ts";
import { equationName, variableName } from "../../formats/report/words.ts";
import { CopyAsLatex } from "../controls/buttons.tsx";
import { GRID_TITLES, type Grids } from "../state/draft.ts";
import { latestSolve } from "../state/solving.ts";
import { Cell, Name } from "./grid-inputs.tsx";

/** A copied table includes b or c, so its title is not that of the grid alone. */
const COPIED_TITLES = { aPlus: "A⁺ and b", aMinus: "A⁻ and c" };

/** The grid as a table, for "Copy as LaTeX". */
function tableOf(grids: Grids, grid: "aPlus" | "aMinus"): AnswerTable {
  const { cells } = grids;
  // Short decimals become numbers, and an interval "a..b" becomes "[a, b]".
  const entry = (text: string): TableEntry =>
    /^-?\d+(\.\d{1,5})?$/.test(text) ? Number(text) : text.replace(/^(.+)\.\.(.+)$/, "[$1, $2]");
  const headings = ["", ...grids.variables.map((_, j) => variableName(grids, j))];
  const rows = cells[grid].map((row, i) => [equationName(grids, i), ...row.map(entry)]);
  return grid === "aPlus"
    ? {
        title: COPIED_TITLES.aPlus,
        rows: [[...headings, "b"], ...rows.map((row, i) => [...row, entry(cells.b[i][0])])],
      }
    : { title: COPIED_TITLES.aMinus, rows: [headings, ...rows, ["c", ...cells.c[0].map(entry)]] };
}

/** A matrix. A⁺ has b at its right and the names to edit, and A⁻ has c beneath it. */
export function Grid({ grids, grid }: { grids: Grids; grid: "aPlus" | "aMinus" }): JSX.Element {
  const isPlus = grid === "aPlus";
  const conflicting = latestSolve.value.result?.conflict?.equations ?? [];
  const columns = [...grids.variables.keys()];
  return (
    <div class="figure">
      <div class="scroll">
        <table class="grid" aria-label={GRID_TITLES[grid]}>
          <thead>
            <tr>
              <th class="corner">{GRID_TITLES[grid]}</th>
              {columns.map((j) => (
                <th key={j} scope="col">
                  {isPlus ? (
                    <Name grids={grids} list="variables" index={j} />
                  ) : (
                    variableName(grids, j)
                  )}
                </th>
              ))}
              {isPlus && <th class="b">b</th>}
            </tr>
          </thead>
          <tbody>
            {[...grids.equations.keys()].map((i) => (
              <tr key={i} class={conflicting.includes(i) ? "flagged" : ""}>
                <th scope="row">
                  {isPlus ? (
                    <Name grids={grids} list="equations" index={i} />
                  ) : (
                    equationName(grids, i)
                  )}
                </th>
                {columns.map((j) => (
                  <Cell key={j} grids={grids} grid={grid} row={i} column={j} />
                ))}
                {isPlus && <Cell grids={grids} grid="b" row={i} column={0} />}
              </tr>
            ))}
            {!isPlus && (
              <tr class="costs">
                <th scope="row">c</th>
                {columns.map((j) => (
                  <Cell key={j} grids={grids} grid="c" row={0} column={j} />
                ))}
              </tr>
            )}
          </tbody>
        </table>
      </div>
      <CopyAsLatex about={COPIED_TITLES[grid]} table={() => tableOf(grids, grid)} />
    </div>
  );
}

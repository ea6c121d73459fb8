import { isDegree, isNoDegree } from "../cells/cell-values.ts";
import { isNumeric, isValue } from "../cells/labels.ts";
import type { Cell, Row, Table } from "../cells/table.ts";
import { isFunctionSetting } from "../fields/function-settings.ts";
import { isSetting } from "../fields/settings.ts";
import { FOOTNOTE } from "../tables/block.ts";
import { isRemark, isRestatement, sectionOf } from "../tables/sheet-labels.ts";
import { signOver } from "./bipolar.ts";
import { mentionsCosts } from "./headings.ts";
import {
  cellOn,
  firstFilled,
  type Guess,
  isOfA,
  linesOf,
  namingCells,
  type Role,
  type TableKind,
} from "./roles.ts";

const isYearOrDate = ({ text, error }: Cell): boolean =>
  /^(19|20)\d\d$|^\d{1,4}([-./])\d\d?\2\d{1,4}$/.test(text) || Boolean(error?.includes("date"));

/** A title is skipped. Any other row goes to the reader of settings, which refuses the unknown. */
function roleOutside(row: Row, table: Table): Role {
  const isTitle =
    (!sectionOf(row) || isRestatement(row, table)) &&
    row.filter(isNumeric).every(isYearOrDate) &&
    isRemark([firstFilled(row)]);
  return isTitle || (!sectionOf(row) && isRemark(row)) ? "skipped" : "setting";
}

export function markRows(
  guess: Guess,
  heading: number,
  kind: TableKind,
  mayBeEmpty: boolean,
): void {
  const { table, rows: roles, chosen, isTransposed } = guess;
  const { rows } = table;
  const start = heading >= 0 ? heading + 1 : rows.findIndex((row) => row.some(isNumeric));
  const first = rows.slice(start, start + 2).find((row) => row.length > 1);
  const width = Math.max(rows[heading]?.length ?? 0, first?.length ?? 0);
  const isShort = (row: Row): boolean =>
    row.length < width || row.slice(1, width).some(({ text }) => !text);
  const standsApart = (at: number): boolean =>
    at > Math.max(start, 0) && rows[at][0].row > rows[at - 1][0].row + 1;

  /** The role that a row's label gives it: the costs, b, a setting, or the headings of A⁻. */
  function roleByLabel(row: Row, at: number): Role | undefined {
    const [section, cells] = [sectionOf(row), row.slice(1, width)];
    if (!isTransposed && row.some(mentionsCosts) && row.some(isNumeric)) {
      const lacksCells = mayBeEmpty ? kind === "problem" && row.length < width : isShort(row);
      if (at < start || lacksCells || cells.some(isNoDegree)) return "c";
    }
    if (at < start) return undefined;
    const hasHeadings = cells.length > 0 && !cells.some(isValue);
    const startsMinus =
      section === "aMinus"
        ? row.length < width || !cells.some(isNumeric)
        : hasHeadings && signOver(row, 0) === "-";
    if (startsMinus && at > start) return "names";
    if (isTransposed && section === "b" && at > start) return "b";
    if (isTransposed && section === "c" && roles.slice(0, at).includes("b")) return "c";
    // A row of margins can be as long as an equation's row. An empty row above it tells them apart.
    const mayBeSetting = section === "tnorm" || section === "transposed" || isSetting(section);
    return isFunctionSetting(section) || (mayBeSetting && (isShort(row) || standsApart(at)))
      ? "setting"
      : undefined;
  }

  /** A label by itself is a note, unless its values may be lost or left empty. */
  function isNote(row: Row, at: number): boolean {
    if (row.length > 1 || isValue(row[0])) return false;
    // With no b, it is no equation.
    if (kind === "problem" && !isTransposed) return true;
    const next = rows[at + 1];
    const isAmid =
      at > start &&
      next?.[0].row === row[0].row + 1 &&
      next.length >= width &&
      !sectionOf(next) &&
      !next.some(mentionsCosts);
    return standsApart(at) || !(isAmid || mayBeEmpty);
  }

  let block: Role = "values";
  for (const [at, row] of rows.entries()) {
    if (chosen.rows.has(at)) continue;
    const labelled = at === heading ? "names" : isOfA(kind) ? roleByLabel(row, at) : undefined;
    if (labelled === "names" && at > heading) block = "aMinus";
    if (labelled) roles[at] = labelled;
    else if (at < start || isNote(row, at)) roles[at] = roleOutside(row, table);
    else
      roles[at] = FOOTNOTE.test(firstFilled(row).text) && !row.some(isDegree) ? "skipped" : block;
  }
}

/**
 * Once the columns are known: "Cost overrun" is an equation after all, if only a cell of remarks was
 * empty. So is a row that only mentions costs in its remarks.
 */
export function unmarkFullCosts(guess: Guess): void {
  const columns = linesOf(guess, "columns", "values");
  const start = guess.rows.indexOf("names");
  for (const at of linesOf(guess, "rows", "c")) {
    const cells = columns.map((column) => cellOn(guess, "rows", at, column));
    const isFull = cells.every((cell) => cell.text && !isNoDegree(cell));
    const [label] = namingCells(guess, "rows", [at]);
    const isOther = label.text !== "" && !mentionsCosts(label);
    if (!guess.chosen.rows.has(at) && !guess.isTransposed && at > start && (isFull || isOther))
      guess.rows[at] = "values";
  }
}

// Finds a table's row of headings, and says what a heading or a label suggests.
import { areLabels, isNumbering, isNumeric, isValue, keywordOf } from "../cells/labels.ts";
import { type Cell, cellAt, type Row, type Table, textsOf } from "../cells/table.ts";
import { sectionOf } from "../tables/sheet-labels.ts";

const MEASUREMENT =
  /^(b|y|rhs|right(hand)?side|(observ|mea?sur|require|beobacht|наблюд|观测|实测)\p{L}*|readings?|targets?|results?|outputs?|outcomes?|responses?|demands?|actual|sollwert|目标值?)$/u;

/** Whether a heading suggests right sides, as "Observed (mean)" does. In "a, b" the b does not. */
export function mentionsB(heading: Row, at: number): boolean {
  const { text } = heading[at];
  const words = [text, ...text.split(/[^\p{L}\p{N}]+/u).filter((word) => word.length > 1)];
  const [before, own, after] = [-1, 0, 1].map((step) => keywordOf(heading[at + step]?.text ?? ""));
  if (/^(a b|x y)$/.test(`${before} ${own}`) && at > 1) return false;
  if (/^(a b c|x y z)$/.test(`${before} ${own} ${after}`)) return false;
  return (
    !/\d$/.test(text) &&
    (words.some((word) => MEASUREMENT.test(keywordOf(word))) || /\(b\)$/.test(text))
  );
}

/** Whether a heading can only mean right sides. "Output shaft" mentions them, but may be a part. */
export function namesB(heading: Row, at: number): boolean {
  const bare = heading[at].text.replace(/\(.*\)|\b(values?|degrees?|levels?)\b|(?<=\S) b$/gi, "");
  return (
    mentionsB(heading, at) &&
    (MEASUREMENT.test(keywordOf(bare)) || /[( ]b\)?$/.test(heading[at].text))
  );
}

const COST = String.raw`(costs?|prices?|fees?|kosten|preise?|co[uû]ts?|prix|c[ou]st[eo]s?|precios?|стоимость|цена|成本|费用|价格|هزینه)(?!\p{L})`;
const HOLDS_COST = new RegExp(String.raw`(?<!\p{L})${COST}`, "iu");

export const mentionsCosts = ({ text }: Cell): boolean =>
  /\p{L}/u.test(text) && (HOLDS_COST.test(text) || /^(c[ij]?|obj(ective)?)$/.test(keywordOf(text)));

/** The part that a variable's or a worksheet's name describes, as "repair_cost" and "y_obs" do. */
export function partDescribedBy(name: string): "b" | "c" | undefined {
  const text = name.replace(/(?<=\p{Ll})(?=\p{Lu})|[_.$]/gu, " ");
  const cell = { text: text.replace(/\bobs\b/i, "observed"), row: 0, column: 0 };
  if (HOLDS_COST.test(cell.text)) return "c";
  return mentionsB([cell], 0) ? "b" : undefined;
}

/** The index of the row of headings, or −1. */
export function headingOf({ rows, labels }: Table): number {
  const isNumbered = (row: Row): boolean =>
    !isValue(row[0]) && isNumbering(textsOf(row.slice(1, -1))) && areLabels(row.slice(-1));
  const standsOverValues = (row: Row, at: number): boolean => {
    // A group of rows, or pandas's index, may have its name on a row of its own.
    const first =
      rows[at + 1]?.length === 1 && row.length > 2 && !sectionOf(rows[at + 1]) ? at + 2 : at + 1;
    const numbers = row.length > 1 ? (rows[first]?.slice(1) ?? []) : [];
    return (
      (areLabels(row) || isNumbered(row)) &&
      (sectionOf(row) ?? "aPlus") === "aPlus" &&
      numbers.some(isNumeric) &&
      // The first rows may end in empty cells.
      rows
        .slice(first, at + 20)
        .some((next) => next.length >= row.length - 1 && next.some(isNumeric)) &&
      // In "Author, Lee" over "Date, 2024" neither row belongs to the wider table below them.
      !(isAboveWiderHeadings(at) && numbers.filter(isNumeric).length < 2)
    );
  };
  const isAboveWiderHeadings = (at: number): boolean =>
    rows.slice(at + 2, at + 10).some((row) => row.length > rows[at].length + 1 && areLabels(row));
  const at = labels ? -1 : rows.findIndex(standsOverValues);
  // The numbers 1, 2, 3 under a merged heading are headings too.
  const [corner, ...next] = (at >= 0 && rows[at + 1]) || [];
  const isSecondTier =
    corner?.text === "" &&
    next.length > 1 &&
    (isNumbering(textsOf(next)) || /^1,2(,\d+)*$/.test(String(textsOf(next)))) &&
    rows[at][2]?.text === "";
  return isSecondTier && rows[at + 2] ? at + 1 : at;
}

/** The headings, with the columns' own, or else the table's. */
function headingsIn(table: Table): Row {
  const texts = table.labels?.columnLabels;
  if (texts) return texts.map((text, column) => ({ text, row: table.rows[0][0].row, column }));
  const at = headingOf(table);
  return at < 0 ? [] : joinedHeading(table, at);
}

export const hasHeadings = (table: Table): boolean => headingOf(table) >= 0;

export function hasColumnOfB(table: Table): boolean {
  const heading = headingsIn(table);
  return heading.some((_, at) => (at === heading.length - 1 ? mentionsB : namesB)(heading, at));
}

/** The rows of words straight above the headings, nearest first. They may be merged headings. */
export function tiersAbove({ rows }: Table, at: number): Row[] {
  const above = rows.slice(Math.max(0, at - 2), at).toReversed();
  const end = above.findIndex(
    (row, step) =>
      row.length < 2 ||
      !areLabels(row) ||
      (sectionOf(row) ?? "aPlus") !== "aPlus" ||
      row[0].row < rows[at][0].row - step - 2,
  );
  return end < 0 ? above : above.slice(0, end);
}

/** A heading that is merged over two rows stands in the upper one, and leaves the lower blank. */
export function joinedHeading(table: Table, at: number): Row {
  const [heading, tiers] = [table.rows[at], tiersAbove(table, at)];
  const widest = Math.max(...tiers.map((tier) => tier.length));
  const length = Math.max(
    heading.length,
    Math.min(widest, Math.max(...table.rows.slice(at + 1, at + 3).map((row) => row.length))),
  );
  return Array.from({ length }, (_, column) => {
    const own = cellAt(heading, column);
    const upper = tiers.find((tier) => tier[column]?.text)?.[column];
    return own.text || column === 0 ? own : (upper ?? own);
  });
}

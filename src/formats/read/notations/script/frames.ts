// The data frames of pandas and R: how they are built, and how columns are taken from them by name.
import { describeValue } from "../../../../core/host.ts";
import { eachWord } from "../../cells/labels.ts";
import { transposed } from "../../syntax/matrix.ts";
import { LineError } from "../../syntax/tokens.ts";
import { bind, type Invocation, typed } from "./functions.ts";
import {
  isKeyed,
  isNumbers,
  type Keyed,
  type Numbers,
  numbers,
  rowsByKey,
  type Value,
  withNames,
} from "./values.ts";

const isText = (value: Value | undefined): value is readonly string[] =>
  Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === "string");

const turned = (matrix: Numbers): Numbers => ({ ...transposed(matrix), steps: [] });

/** Each key heads a column. One column of text names the rows. */
function byColumns(columns: Keyed, line: number): Numbers {
  const names = [...columns].find(([, value]) => isText(value));
  const keys = [...columns.keys()].filter((key) => key !== names?.[0]);
  const values = numbers(new Map(keys.map((key) => [key, columns.get(key) ?? []])), line);
  return withNames(
    values.rank === 2 ? turned(values) : { ...values, rank: 2 },
    names?.[1],
    undefined,
    line,
  );
}

/** Each item is a row, with the same keys. One key's text names the rows. */
function byRecords(records: readonly Keyed[], line: number): Numbers {
  const named = [...records[0]].find(([, value]) => typeof value === "string")?.[0];
  const rows = records.map((record) => new Map([...record].filter(([key]) => key !== named)));
  return rowsByKey(
    named === undefined ? undefined : records.map((record) => String(record.get(named))),
    rows,
    line,
  );
}

function pandasFrame(call: Invocation): Value {
  const { name, line } = call;
  const keys = name.endsWith("from_dict")
    ? (["data", "orient"] as const)
    : (["data", "index"] as const);
  const { data, index, columns, dtype, orient } = bind(call, ...keys, "columns", "dtype", "name");
  const areRecords = Array.isArray(data) && data.length > 0 && data.every(isKeyed);
  const isByColumns = isKeyed(data) && name !== "Series" && orient !== "index";
  const values = typed(
    isByColumns ? byColumns(data, line) : areRecords ? byRecords(data, line) : data,
    dtype,
    line,
  );
  // Where there are labels already, these would pick and reorder them.
  const [down, across] =
    values.rank === 2 ? [values.rowLabels, values.columnLabels] : [values.columnLabels];
  const differs = (known?: readonly string[], given?: Value): boolean =>
    Boolean(known && given) && String(known) !== String(given);
  if (differs(down, index) || differs(across, columns))
    throw new LineError(
      line,
      `found ${name}(…) with other labels than its data's, which bifre does not apply`,
    );
  return withNames(
    name !== "Series" && values.rank === 1 ? turned(values) : values,
    index,
    columns,
    line,
  );
}

function rFrame({ name, items, line }: Invocation): Value {
  const own = items.filter(
    ({ key = "" }) => !/^(row\.names|check\.names|stringsAsFactors)$/.test(key),
  );
  const labels = items.find(({ key }) => key === "row.names")?.value;
  if (own.length === 1 && !own[0].key)
    return withNames(numbers(own[0].value, line), labels, undefined, line);
  const columns = new Map(own.map(({ key, value }, at) => [key ?? `V${at + 1}`, value]));
  if (columns.size < own.length) throw new LineError(line, `found a name twice in ${name}(…)`);
  return withNames(byColumns(columns, line), labels, undefined, line);
}

/** `frame["observed"]`, `frame[["pump", "valve"]]`, `frame$observed` or `problem["A"]`. */
export function select(from: Value, wanted: Value, line: number): Value {
  const keys = typeof wanted === "string" ? [wanted] : isText(wanted) ? wanted : [];
  const item = isKeyed(from) && keys.length === 1 ? from.get(keys[0]) : undefined;
  if (item !== undefined) return item;
  const { rows = [], rowLabels, columnLabels = [], rank } = isNumbers(from) ? from : {};
  const places = keys.map((key) => columnLabels.indexOf(key));
  if (rank !== 2 || keys.length === 0 || places.includes(-1))
    throw new LineError(
      line,
      `found the index ${describeValue(keys[places.indexOf(-1)] ?? "[…]")}, which bifre does not apply`,
    );
  const cells = rows.map((row) =>
    places.map((at) => row[at] ?? { ...row[0], text: "", typed: undefined }),
  );
  return typeof wanted === "string"
    ? { rows: [cells.flat()], rank: 1, columnLabels: rowLabels }
    : { rows: cells, rank: 2, rowLabels, columnLabels: keys };
}

/** The column of text has named the rows already. */
function setIndex(call: Invocation): Value {
  const { x, keys } = bind(call, "x", "keys");
  const frame = numbers(x, call.line);
  if (frame.rowLabels && typeof keys === "string" && !frame.columnLabels?.includes(keys))
    return frame;
  throw new LineError(call.line, "found set_index(…) of numbers, which bifre does not apply");
}

function labels(call: Invocation): Value {
  const { rank, rowLabels, columnLabels } = numbers(bind(call, "x").x, call.line);
  return (rank === 2 && /^(index|rownames)$/.test(call.name) ? rowLabels : columnLabels) ?? [];
}

export const FRAME_FUNCTIONS = new Map<string, (call: Invocation) => Value>([
  ...eachWord("DataFrame Series DataFrame.from_dict", pandasFrame),
  ...eachWord("data.frame as.data.frame tibble data.table", rFrame),
  ...eachWord("set_index", setIndex),
  ...eachWord("index columns rownames colnames names", labels),
]);

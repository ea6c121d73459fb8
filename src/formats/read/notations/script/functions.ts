// The functions that build a matrix, in all the languages. Each applies every argument that it is
// given, or else refuses the call.
import { describeValue } from "../../../../core/host.ts";
import { eachWord } from "../../cells/labels.ts";
import type { Row } from "../../cells/table.ts";
import {
  cellCount,
  evenWidth,
  flattened,
  type MatrixValue,
  numberCell,
  numberIn,
  scalar,
  transposed,
} from "../../syntax/matrix.ts";
import { LineError } from "../../syntax/tokens.ts";
import { beside, stacked } from "./brackets.ts";
import type { Language } from "./dialects.ts";
import {
  counts,
  isKeyed,
  isNumbers,
  type Numbers,
  numbers,
  type Value,
  withNames,
} from "./values.ts";

export interface Invocation {
  readonly name: string;
  readonly line: number;
  readonly language: Language;
  /** The arguments. For a method, its object comes first. */
  readonly items: readonly { readonly key?: string; readonly value: Value }[];
  /** Throws if the script has made too many cells. */
  charge(cells: number): void;
}

/** The arguments under their parameters' names, whether they were named or came in order. */
export function bind<Key extends string>(
  { name, items, line }: Invocation,
  ...keys: Key[]
): Partial<Record<Key, Value>> {
  const free = keys.filter((key) => !items.some((item) => item.key === key));
  const bound: Partial<Record<Key, Value>> = {};
  for (const { key = free.shift(), value } of items) {
    if (!keys.includes(key as Key) || bound[key as Key] !== undefined)
      throw new LineError(
        line,
        `found ${key ? `the argument ${describeValue(key)}` : "too many arguments"} in ${name}(…), which bifre does not apply`,
      );
    bound[key as Key] = value;
  }
  return bound;
}

/** Applies a dtype. An integer type is refused unless the values are whole, since it truncates. */
export function typed(value: Value | undefined, type: Value | undefined, line: number): Numbers {
  const matrix = { ...flattened(numbers(value, line)), isList: false };
  const areWhole = (): boolean =>
    matrix.rows.every((row) => row.every((cell) => Number.isInteger(numberIn(cell))));
  if (
    type === undefined ||
    /^(float|double|single|object|[fd]\d?$)/.test(String(type)) ||
    (/^(u?int(32|64)?)$/.test(String(type)) && areWhole())
  )
    return matrix;
  throw new LineError(line, `found the type ${describeValue(type)}, expected floats`);
}

/** Lays the cells out as a matrix of the given size. A single cell is repeated. */
function filled(call: Invocation, cells: Row, size: number[], byRows: boolean): MatrixValue {
  const { line } = call;
  const [height, width] = size;
  const areCounts = size.every((count) => Number.isInteger(count) && count > 0);
  if (!areCounts || (cells.length !== height * width && cells.length !== 1))
    throw new LineError(line, `found ${cells.length} values for a matrix of ${height}×${width}`);
  call.charge(height * width);
  const rows = Array.from({ length: height }, (_, i) =>
    Array.from(
      { length: width },
      (_, j) => cells[(byRows ? i * width + j : j * height + i) % cells.length],
    ),
  );
  return { rows, rank: 2, steps: byRows || cells.length === 1 ? [] : ["filled by column"] };
}

const byColumn = (matrix: MatrixValue): Row => transposed(flattened(matrix)).rows.flat();

function array(call: Invocation): Value {
  const { object, dtype } = bind(call, "object", "dtype");
  return typed(object, dtype, call.line);
}

function transpose(call: Invocation): Value {
  const matrix = numbers(bind(call, "x").x, call.line);
  // A NumPy list has no second axis to swap.
  if (call.language === "python" && matrix.rank < 2) return matrix;
  return transposed(call.name === "T" ? flattened(matrix) : matrix);
}

/** R's `matrix` fills by column unless it is told otherwise. NumPy's is like `array`. */
function matrix(call: Invocation): Value {
  if (call.language !== "r") return array(call);
  const given = bind(call, "data", "nrow", "ncol", "byrow", "dimnames");
  const { data, nrow, ncol, byrow = false, dimnames } = given;
  const cells = byColumn(numbers(data, call.line));
  const [rows, columns] = [nrow, ncol].map((count) =>
    count === undefined ? undefined : counts([count], call.line)[0],
  );
  const height = rows ?? cells.length / (columns ?? 1);
  const byRows = typeof byrow === "boolean" ? byrow : counts([byrow], call.line)[0] !== 0;
  const values = filled(call, cells, [height, columns ?? cells.length / height], byRows);
  return withDimnames(values, dimnames, call.line);
}

export function withDimnames(values: Numbers, dimnames: Value | undefined, line: number): Numbers {
  const [rows, columns] = Array.isArray(dimnames) ? dimnames : [dimnames];
  return withNames(values, rows, columns, line);
}

const notTwoDimensions = ({ line }: Invocation, size: readonly number[]): LineError =>
  new LineError(line, `found ${size.length} dimensions, expected 2`);

/** R's `dput` writes a matrix as a call of `structure`. */
function structure(call: Invocation): Value {
  const given = bind(call, ".Data", "dim", "dimnames", ".Dim", ".Dimnames");
  const size = counts([given.dim ?? given[".Dim"]], call.line);
  if (size.length !== 2) throw notTwoDimensions(call, size);
  const values = filled(call, byColumn(numbers(given[".Data"], call.line)), size, false);
  return withDimnames(values, given.dimnames ?? given[".Dimnames"], call.line);
}

/** NumPy's `reshape` fills by row, and those of MATLAB and Julia fill by column. */
function reshape(call: Invocation): Value {
  const { x, rows, columns } = bind(call, "x", "rows", "columns");
  const values = numbers(x, call.line);
  const size = counts(columns === undefined ? [rows] : [rows, columns], call.line);
  if (size.length !== 2) throw notTwoDimensions(call, size);
  const byRows = call.language === "python";
  const whole = size.map((count, at) =>
    count === -1 ? values.rows.flat().length / size[1 - at] : count,
  );
  return filled(call, byRows ? values.rows.flat() : byColumn(values), whole, byRows);
}

const constant =
  (value: number) =>
  (call: Invocation): Value => {
    const { rows, columns } = bind(call, "rows", "columns", "dtype");
    const size = counts(columns === undefined ? [rows] : [rows, columns], call.line);
    if (size.length > 2) throw notTwoDimensions(call, size);
    const isList = size.length === 1 && ["python", "julia"].includes(call.language);
    const shape = isList ? [1, size[0]] : [size[0], size[1] ?? size[0]];
    const made = filled(call, [numberCell(value, call.line)], shape, true);
    return { ...made, rank: isList ? 1 : 2 };
  };

function size(call: Invocation): Value {
  const { x, axis } = bind(call, "x", "axis");
  const { rows, rank } = numbers(x, call.line);
  const isList = rank < 2 && call.language === "python";
  const lengths = [rows.length, evenWidth(rows)].slice(isList ? 1 : 0);
  const at =
    axis === undefined ? { len: 0, nrow: 0, ncol: 1 }[call.name] : counts([axis], call.line)[0] - 1;
  if (at === undefined)
    return { rows: [lengths.map((length) => numberCell(length, call.line))], rank: 1 };
  if (axis !== undefined && (call.language === "python" || !lengths[at]))
    throw new LineError(call.line, "found an axis, which bifre does not apply");
  return scalar(numberCell(lengths[at], call.line));
}

/** R's rep(1, n). */
function repeat(call: Invocation): Value {
  const { x, times } = bind(call, "x", "times");
  const size = [1, counts([times], call.line)[0]];
  const { rows, rank } = numbers(x, call.line);
  if (rank > 0)
    throw new LineError(call.line, "found rep(…) of a list, which bifre does not apply");
  return { ...filled(call, rows[0], size, true), rank: 1 };
}

function keysOf({ items }: Invocation): string[] | undefined {
  const keys = items.flatMap(({ key }) => key ?? []);
  return keys.length === items.length ? keys : undefined;
}

function combine(call: Invocation): Value {
  const values = call.items.map(({ value }) => value);
  if (!values.some(isNumbers)) return values.flat();
  const cells = values.flatMap((value) => byColumn(numbers(value, call.line)));
  return withNames({ rows: [cells], rank: 1 }, undefined, keysOf(call), call.line);
}

function bindRows(call: Invocation, turn = (item: MatrixValue): MatrixValue => item): MatrixValue {
  const items = call.items.map(({ value }) => turn(flattened(numbers(value, call.line))));
  if (items.length === 0)
    throw new LineError(call.line, `found ${call.name}(), expected values in it`);
  return withNames(stacked(items), keysOf(call), items[0].columnLabels, call.line);
}

const bindColumns = (call: Invocation): Value => ({
  ...transposed(bindRows(call, (item) => (item.rank === 2 ? transposed(item) : item))),
  steps: ["filled by column"],
});

function row(call: Invocation): Value {
  const values = numbers(bind(call, "x").x, call.line);
  const isMatrix = cellCount(values) > Math.max(values.rows.length, values.rows[0].length);
  if (isMatrix && call.language !== "python")
    throw new LineError(call.line, `found ${call.name}(…) of a matrix, which bifre does not apply`);
  return beside([{ rows: [values.rows.flat()], rank: 1 }], call.line);
}

function list(call: Invocation): Value {
  const { items, language, line } = call;
  const keys = items.length > 0 ? keysOf(call) : undefined;
  if (keys) return new Map(keys.map((key, at) => [key, items[at].value]));
  if (language === "r" || items.length !== 1) return items.map(({ value }) => value);
  return isKeyed(items[0].value) ? [...items[0].value.keys()] : numbers(items[0].value, line);
}

/** MATLAB's struct("A", …, "b", …). */
function struct({ items, line }: Invocation): Value {
  const keys = items.filter((_, at) => at % 2 === 0).map(({ value }) => value);
  if (items.length % 2 > 0 || !keys.every((key) => typeof key === "string"))
    throw new LineError(line, "found struct(…), expected pairs of a name and a value in it");
  return new Map(keys.map((key, at) => [key, items[2 * at + 1].value]));
}

/** The words of a constructor's name, such as fuzzyMatrix, that do not suggest any change. */
const WRAPPING =
  /^(?:as|to|make|create|new|from|convert|fuzzy|fuzz|f|n|nd|dense|sparse|cs[rc]|coo|scipy|real|numeric|float|double|gpu|static|s|data|2|d|_|\.|(matri[xz]|mat|vector|vec|array|tensor|relation|rel|set|table|frame))+$/i;

/** Whether a function that the script does not define only wraps its one argument. */
export const isWrapper = (name: string): boolean =>
  name.length < 40 &&
  WRAPPING.test(name) &&
  /matri|vec|array|tensor|relation|fuzzy|table|frame/i.test(name);

export function unwrap(call: Invocation): Value {
  const values = typed(bind(call, "data").data, undefined, call.line);
  return { ...values, steps: [...(values.steps ?? []), `inside ${call.name}(…)`] };
}

export const FUNCTIONS = new Map<string, (call: Invocation) => Value>([
  ...eachWord("array asarray mat asmatrix tensor Tensor Matrix Array Vector", array),
  ...eachWord("astype copy tolist to_numpy values double single float float32 float64", array),
  ...eachWord(
    "Float64 as.matrix data.matrix as.numeric deepcopy copy.deepcopy sym full sparse N MatrixForm TableForm",
    array,
  ),
  ...eachWord("T t transpose Transpose ctranspose adjoint permutedims", transpose),
  ...eachWord("matrix", matrix),
  ...eachWord("structure", structure),
  ...eachWord("reshape", reshape),
  ...eachWord("ravel flatten vec", row),
  ...eachWord("zeros", constant(0)),
  ...eachWord("ones", constant(1)),
  ...eachWord("size shape len nrow ncol", size),
  ...eachWord("rep", repeat),
  ...eachWord("c", combine),
  ...eachWord("list dict", list),
  ...eachWord("struct", struct),
  ...eachWord("rbind vstack", bindRows),
  ...eachWord("cbind", bindColumns),
]);

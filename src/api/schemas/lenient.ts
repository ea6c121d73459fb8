// Builds the schemas that check requests. They take any spelling that the core's reader takes, and
// report every fault. The message of a Valibot issue holds only what was expected, and `faultsIn`
// makes the whole sentence.
import * as v from "valibot";
import {
  describeRange,
  inRange,
  isRecord,
  MAX_FAULTS,
  matchWord,
  mismatch,
  readFields,
  toNumber,
  unknownWord,
} from "../../core/host.ts";
import type { Fault } from "../../core/index.ts";
import type { NumberRange, Schema, SchemaBuilder } from "./builder.ts";

/** Passed as an issue's input, to carry a fault with a message of its own through Valibot. */
class ReadyFault {
  readonly fault: (path: string) => Fault;

  constructor(fault: ReadyFault["fault"]) {
    this.fault = fault;
  }
}

/**
 * Passed for an input of `undefined`, which Valibot would replace by the whole value being checked.
 */
const NOTHING = Symbol();

interface Issue {
  readonly input: unknown;
  readonly message?: string;
  readonly path?: [v.IssuePathItem, ...v.IssuePathItem[]];
}

const asIssue = (fault: Fault): Issue => ({ input: new ReadyFault(() => fault) });

/** A schema from a function that lists a value's issues. */
const checkedBy = <Value>(issuesOf: (value: unknown) => readonly Issue[]): Schema<Value> =>
  v.pipe(
    v.unknown(),
    v.rawCheck(({ dataset, addIssue }) => {
      for (const { input, message = "", path } of issuesOf(dataset.value))
        addIssue({ input: input === undefined ? NOTHING : input, message, path });
    }),
  ) as Schema<Value>;

const issuesIn = (schema: Schema, value: unknown): readonly Issue[] =>
  v.safeParse(schema, value).issues ?? [];

const atIndex = (list: unknown[], key: number, { input, message, path }: Issue): Issue => ({
  input,
  message,
  path: [{ type: "array", origin: "value", input: list, key, value: list[key] }, ...(path ?? [])],
});

const number = (
  { isWhole, ...range }: NumberRange,
  expected = describeRange(range),
): Schema<number> =>
  v.custom<number, string>(
    (value) => inRange(toNumber(value), range) && (!isWhole || Number.isInteger(toNumber(value))),
    expected,
  );

/** Stops after MAX_FAULTS faults, however long the list is. */
const list = <Item>(item: Schema<Item>, expected: string): Schema<Item[]> =>
  checkedBy((items) => {
    if (!Array.isArray(items)) return [{ input: items, message: expected }];
    const issues: Issue[] = [];
    for (let at = 0; at < items.length && issues.length < MAX_FAULTS; at++)
      for (const issue of issuesIn(item, items[at])) issues.push(atIndex(items, at, issue));
    return issues;
  });

export const LENIENT: SchemaBuilder = {
  object(path, entries, crossCheck) {
    const keys = Object.keys(entries);
    const schema = v.object(entries as v.ObjectEntries);
    // With every key present, a missing field is reported by its own schema.
    const blank = Object.fromEntries(keys.map((key) => [key, undefined]));
    return checkedBy((value) => {
      if (!isRecord(value)) return [{ input: value, message: `an object with ${keys.join(", ")}` }];
      const unknownKeys: Fault[] = [];
      const fields = {
        ...blank,
        ...readFields(value, keys, path, { add: (fault) => void unknownKeys.push(fault) }),
      };
      const crossFaults = crossCheck?.(fields as never) ?? [];
      return [
        ...unknownKeys.map(asIssue),
        ...issuesIn(schema, fields),
        ...crossFaults.map(asIssue),
      ];
    });
  },
  optional: (schema) => v.nullish(schema) as typeof schema,
  // A union would report a fault inside an option as a fault of the whole.
  either: (first, second, isSecond) => v.lazy((value) => (isSecond(value) ? second : first)),
  list,
  cells: (_, expected) => v.custom<never[], string>(Array.isArray, expected),
  interval(range, expected) {
    const ends = list(number(range), expected);
    return checkedBy((value) => {
      if (!Array.isArray(value) || value.length !== 2) return [{ input: value, message: expected }];
      const low = toNumber(value[0]);
      // A valid interval skips Valibot, since a body can hold several hundred thousand of them.
      if (inRange(low, range) && inRange(toNumber(value[1]), { ...range, minimum: low })) return [];
      const issues = issuesIn(ends, value);
      if (issues.length > 0) return issues;
      const message = `a number from the low end, ${low}, to ${range.maximum}`;
      return [atIndex(value, 1, { input: value[1], message })];
    });
  },
  number,
  word: (words) =>
    checkedBy((value) =>
      typeof value === "string" && matchWord(value, words)
        ? []
        : [{ input: new ReadyFault((path) => unknownWord(path, value, words)) }],
    ),
  except: (schema, instead) =>
    checkedBy((value) => instead(value)?.map(asIssue) ?? issuesIn(schema, value)),
};

/** Names a list's item as people count it, such as "equation 3" for b[2]. */
function placeOf([field, index]: readonly unknown[]): string | undefined {
  if (typeof index !== "number") return undefined;
  return ["b", "relation", "margin"].includes(field as string)
    ? `equation ${index + 1}`
    : `x${index + 1}`;
}

/**
 * The first fault at each path. Valibot's own issues are not passed on, since they hold the whole
 * input.
 */
export function faultsIn(schema: Schema, body: unknown): Fault[] {
  const faults = new Map<string, Fault>();
  for (const { input, message = "", path: items = [] } of issuesIn(schema, body)) {
    const keys = items.map(({ key }) => key);
    const path = keys
      .map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`))
      .join("")
      .slice(1);
    const fault =
      input instanceof ReadyFault
        ? input.fault(path)
        : mismatch(path, input === NOTHING ? undefined : input, message, placeOf(keys));
    if (!faults.has(fault.path)) faults.set(fault.path, fault);
  }
  return [...faults.values()];
}

// The bytes that a problem's id is the hash of. Users keep ids, so for a problem that could be
// written before, they must never change: a new field adds nothing at its default. They are laid out in
// docs/internals/stored-formats.md.
import type { System } from "../system/system.ts";
import type { Problem } from "./fields.ts";
import type { RightSides } from "./read-vectors.ts";

type Chunk = string | ArrayBufferView;

/**
 * All that the solver can see, in the order in which it is hashed. Leaving out any of it would let
 * two problems share a cached answer. Any other field of a problem says why it needs no entry.
 */
const HASHED: { readonly [Key in keyof System]-?: (system: System) => Chunk[] } & {
  readonly [Key in Exclude<keyof Problem, keyof System>]:
    | keyof System
    | "no answer that is shared depends on it";
} = {
  tnorm: () => [],
  tnormKey: ({ tnormKey }) => [`bifre 1\n${tnormKey}\n`],
  rows: ({ rows }) => [`${rows} `],
  columns: ({ columns }) => [`${columns} `],
  sense: ({ sense }) => [`${sense} `],
  tolerance: ({ tolerance }) => [`${tolerance}\n`],
  // It is part of `low` and `high`, so a problem with a margin is the one with those intervals.
  margin: () => [],
  low: ({ low }) => [low],
  high: ({ high }) => [high],
  costs: ({ costs }) => [costs],
  sides: ({ sides, rows }) =>
    sides.flatMap(({ start, column, value }) => [
      start,
      column.subarray(0, start[rows]),
      value.subarray(0, start[rows]),
    ]),
  composition: ({ composition }) =>
    composition === "max-t" ? [] : [`\ncomposition ${composition}`],
  negation: ({ negation }) =>
    negation === "standard"
      ? []
      : [
          `\nnegation ${negation === "product" ? negation : `${negation.family}(${negation.parameter})`}`,
        ],
  goal: ({ goal }) => (goal.key ? [`\nobjective ${goal.key}`] : []),
  // These follow from the entries above.
  objective: () => [],
  terms: () => [],
  jumps: () => [],
  // A question sets it on its own copy of the system.
  includesTolerance: () => [],
  aPlus: "sides",
  aMinus: "sides",
  transposed: "sides",
  b: "low",
  relation: "low",
  c: "costs",
  // A result that a limit cut short is cached under its limits.
  limits: "no answer that is shared depends on it",
  names: "no answer that is shared depends on it",
  $schema: "no answer that is shared depends on it",
};

/** Text is to be encoded as UTF-8. */
export const canonicalForm = (system: System, rightSides?: readonly RightSides[]): Chunk[] => [
  ...Object.values(HASHED).flatMap((entry) => (typeof entry === "string" ? [] : entry(system))),
  ...(rightSides
    ? [`\nright sides ${system.margin}\n`, ...rightSides.flatMap(({ low, high }) => [low, high])]
    : []),
];

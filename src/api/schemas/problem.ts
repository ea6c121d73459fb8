import * as v from "valibot";
import { LONGEST_FORMULA } from "../../core/operators/formula.ts";
import { FAMILY_NAMES } from "../../core/operators/tnorms/families.ts";
import { UNIT_NUMBER } from "../../core/problem/numbers.ts";
import { SENSES } from "../../core/problem/read-problem.ts";
import { LARGEST_COST, RELATIONS } from "../../core/problem/read-vectors.ts";
import { isRecord } from "../../core/problem/spelling.ts";
import { type Dialect, described } from "./dialect.ts";

type Schema = v.GenericSchema;

export const unit = v.pipe(v.number(), v.minValue(0), v.maxValue(1));
export const count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const amount = v.pipe(v.number(), v.minValue(0));

const pickObject = (value: unknown): number => (isRecord(value) ? 1 : 0);

/** The core checks the pieces of a sum, which may nest. */
function tnormSchema(dialect: Dialect): Schema {
  const { optional, number, word, list } = dialect;
  const expected = 'a family\'s name, such as "product"';
  const formula = v.pipe(
    v.string("a formula in x"),
    v.maxLength(LONGEST_FORMULA, `at most ${LONGEST_FORMULA} characters`),
  );
  const piece = v.strictObject({
    from: unit,
    to: unit,
    tnorm: described(v.union([v.string(), v.looseObject({})]), "Any t-norm."),
  });
  const full = dialect.object("tnorm", {
    family: word([...FAMILY_NAMES, "generator", "ordinal-sum"], expected),
    parameter: optional(number(v.number(), "a number")),
    formula: optional(
      described(formula, 'For "generator": an additive generator, such as (1-x)^2.'),
    ),
    pieces: optional(described(list(piece, "a list of {from, to, tnorm}"), 'For "ordinal-sum".')),
  });
  return dialect.either([word(FAMILY_NAMES, expected), full], pickObject);
}

function matrixSchema(dialect: Dialect, path: string): Schema {
  const size = dialect.number(v.pipe(count, v.minValue(1)), "a whole number of at least 1");
  const dense = dialect.list(v.array(unit), "a list of rows, or {rows, columns, entries}");
  const entries = dialect.list(
    v.strictTuple([count, count, unit]),
    "a list of [row, column, value]",
  );
  const sparse = dialect.object(path, { rows: size, columns: size, entries });
  return dialect.either([dense, sparse], pickObject);
}

function problemEntries(dialect: Dialect): Record<string, Schema> {
  const { object, either, list, number, word } = dialect;
  const optional = (schema: Schema, description: string): Schema =>
    dialect.optional(described(schema, description));
  const relation = word(RELATIONS, 'one of "=", "<=", ">=", or a list of them');
  const cost = v.pipe(v.number(), v.minValue(-LARGEST_COST), v.maxValue(LARGEST_COST));
  const atLeastZero = number(amount, "a number of at least 0");
  const labels = dialect.optional(list(v.string(), "a list of names"));
  return {
    tnorm: described(tnormSchema(dialect), "The t-norm T. GET /v1/tnorms lists the families."),
    aPlus: described(matrixSchema(dialect, "aPlus"), "The a of each T(a, x). Rows are equations."),
    aMinus: optional(matrixSchema(dialect, "aMinus"), "The a of each T(a, 1 − x). Default all 0."),
    transposed: optional(
      v.boolean("true or false"),
      "Whether the matrices have a row for each variable, as in x∘A = b. Default false.",
    ),
    b: described(
      list(v.union([unit, v.strictTuple([unit, unit])]), "a list with a right side for each row"),
      "For each row a number, or [low, high].",
    ),
    relation: optional(
      either([relation, list(relation, "a list")], (value) => (Array.isArray(value) ? 1 : 0)),
      'One for all rows, or one for each. Default "=", which is all that [low, high] takes.',
    ),
    c: optional(list(cost, "a list with a cost for each variable"), "Costs. Default all 0."),
    sense: optional(word(SENSES, '"min" or "max"'), 'Default "min".'),
    tolerance: optional(number(unit, UNIT_NUMBER), "How far a left side may miss. Default 1e-9."),
    limits: dialect.optional(
      object("limits", {
        work: optional(atLeastZero, "About milliseconds. See GET /v1/limits."),
        gap: optional(atLeastZero, "Stop at this relative distance from the bound. Default 0."),
      }),
    ),
    names: optional(
      object("names", { variables: labels, equations: labels }),
      "For messages and exports. Never part of the id, and never cached.",
    ),
    $schema: dialect.optional(v.string("a URL")),
  };
}

export const problemSchema = (dialect: Dialect): Schema =>
  dialect.object("", problemEntries(dialect));

export const problemWithXSchema = (dialect: Dialect): Schema =>
  dialect.object("", {
    ...problemEntries(dialect),
    x: described(
      dialect.list(unit, "a list with a value for each variable"),
      "The point to check.",
    ),
  });

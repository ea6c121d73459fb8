// The schemas of the bodies that can be posted: a problem, a problem with an x, and a matrix
// problem.
import * as v from "valibot";
import {
  COMBINES,
  COMPOSITION_NAMES,
  EXPECTED_MARGIN,
  FAMILY_NAMES,
  Faults,
  isRecord,
  LARGEST_COST,
  LONGEST_FORMULA,
  matchWord,
  mismatch,
  NEGATION_NAMES,
  RELATIONS,
  ratioGoal,
  readCosts,
  readFields,
  readNegation,
  readObjective,
  readShape,
  readTNorm,
  readUsedTNorm,
  SENSES,
  UNIT_NUMBER,
} from "../../core/host.ts";
import type {
  AnyProblem,
  Fault,
  Limits,
  Matrix,
  Names,
  NegationSpec,
  ObjectiveSpec,
  OrdinalPiece,
  Relation,
  SparseMatrix,
  TNormSpec,
} from "../../core/index.ts";
import {
  described,
  type Entries,
  numberIn,
  type Schema,
  type SchemaBuilder,
  STRICT,
} from "./builder.ts";

const UNIT = { minimum: 0, maximum: 1 };
const ANY_COST = { minimum: -LARGEST_COST, maximum: LARGEST_COST };

export const unit = numberIn(UNIT);
export const count = numberIn({ isWhole: true, minimum: 0 });
export const amount = numberIn({ minimum: 0 });

/** The faults that one of the core's readers finds. */
function faultsOf(read: (faults: Faults) => unknown): readonly Fault[] {
  const faults = new Faults();
  try {
    faults.gather(read);
  } catch {
    // `Faults` throws once it is full, and keeps what it has gathered.
  }
  return faults.any ? faults.error().errors : [];
}

/**
 * Only the core can tell whether a parameter suits its family, a generator decreases, or pieces
 * overlap.
 */
const tnormFaults = (spec: unknown): readonly Fault[] => faultsOf(() => readTNorm(spec, "tnorm"));

const formulaIn = (letters: string): Schema<string> =>
  v.pipe(
    v.string(`a formula in ${letters}`),
    v.maxLength(LONGEST_FORMULA, `at most ${LONGEST_FORMULA} characters`),
  ) as Schema<string>;

interface TNormFields {
  readonly family: string;
  readonly parameter?: number;
  readonly formula?: string;
  readonly pieces?: readonly OrdinalPiece[];
}

function tnormSchema(builder: SchemaBuilder): Schema<TNormSpec> {
  const { optional, number, word, cells, except } = builder;
  const anyTNorm = described(
    v.union([v.string(), v.looseObject({})]),
    "Any t-norm.",
  ) as Schema<TNormSpec>;
  const piece = v.strictObject({
    from: unit,
    to: unit,
    tnorm: anyTNorm,
  } satisfies Entries<OrdinalPiece>);
  const fields = {
    family: word([...FAMILY_NAMES, "generator", "ordinal-sum"]),
    parameter: optional(number({})),
    formula: optional(
      described(formulaIn("x"), 'For "generator": an additive generator, such as (1-x)^2.'),
    ),
    pieces: optional(described(cells(piece, "a list of {from, to, tnorm}"), 'For "ordinal-sum".')),
  };
  const spec = builder.either(
    word(FAMILY_NAMES),
    builder.object<TNormFields>("tnorm", fields, tnormFaults),
    isRecord,
  );
  return except(spec, (value) => {
    // A bare name may lack its parameter, and the library's key "generator" may hold a formula.
    if (typeof value === "string") return tnormFaults(value);
    if (!isRecord(value)) return [mismatch("tnorm", value, 'a family\'s name, such as "product"')];
    return Object.keys(value).some((key) => matchWord(key, ["generator"]))
      ? tnormFaults(value)
      : undefined;
  });
}

function negationSchema(builder: SchemaBuilder): Schema<NegationSpec> {
  const { either, except, object, optional, number, word } = builder;
  const faults = (spec: unknown): readonly Fault[] => faultsOf(() => readNegation(spec));
  const fields = { family: word(NEGATION_NAMES), parameter: optional(number({})) };
  const spec = either(
    word(["standard", "product"]),
    object<Omit<TNormFields, "formula" | "pieces">>("negation", fields, faults),
    isRecord,
  );
  return except(spec, (value) =>
    isRecord(value) ? undefined : faults(value),
  ) as Schema<NegationSpec>;
}

function objectiveSchema(builder: SchemaBuilder): Schema<ObjectiveSpec> {
  const { object, optional, list, number, word } = builder;
  const numbers = list(number(ANY_COST), "a list of numbers");
  const fields = {
    combine: optional(described(word(COMBINES), 'Default "sum".')),
    term: optional(
      described(
        formulaIn("c and x"),
        'A formula in c and x, which turns at most once. Default "c*x".',
      ),
    ),
    denominator: optional(described(numbers, 'For "ratio": the d of (c·x + c₀) / (d·x + d₀).')),
    constants: optional(described(numbers, 'For "ratio": [c₀, d₀].')),
  };
  return object<Partial<Record<keyof typeof fields, unknown>>>("objective", fields, (spec) =>
    faultsOf(() => readObjective(spec)),
  ) as Schema<ObjectiveSpec>;
}

function matrixSchema(builder: SchemaBuilder, path: string): Schema<Matrix> {
  const size = builder.number({ isWhole: true, minimum: 1 }, "a whole number of at least 1");
  const dense = builder.cells(v.array(unit), "a list of rows, or {rows, columns, entries}");
  const entries = builder.cells(
    v.strictTuple([count, count, unit]),
    "a list of [row, column, value]",
  );
  return builder.either(
    dense,
    builder.object<SparseMatrix>(path, { rows: size, columns: size, entries }),
    isRecord,
  );
}

function problemEntries(builder: SchemaBuilder): Entries<AnyProblem> {
  const { object, either, list, number, word } = builder;
  const optional = <Value>(schema: Schema<Value>, description: string): Schema<Value | undefined> =>
    builder.optional(described(schema, description));
  const relation = (orElse = ""): Schema<Relation> =>
    v.picklist(RELATIONS, `one of "=", "<=", ">="${orElse}`);
  const expectedSide = `${UNIT_NUMBER}, or [low, high]`;
  const side = either(
    number(UNIT, expectedSide),
    builder.interval(UNIT, expectedSide),
    Array.isArray,
  );
  const cost = number(ANY_COST);
  const labels = builder.optional(list(v.string("text"), "a list of names"));
  return {
    tnorm: optional(
      tnormSchema(builder),
      "The t-norm T, which only max-average does without. GET /v1/tnorms lists the families.",
    ),
    aPlus: described(matrixSchema(builder, "aPlus"), "The a of each T(a, x). Rows are equations."),
    aMinus: optional(
      matrixSchema(builder, "aMinus"),
      "The a of each T(a, 1 − x). Without it the system is unipolar.",
    ),
    transposed: optional(
      v.boolean("true or false"),
      "Whether the matrices have a row for each variable, as in x∘A = b. Default false.",
    ),
    b: described(
      list(side, "a list with a right side for each row"),
      "For each row a number, or [low, high].",
    ),
    relation: optional(
      either(relation(", or a list of them"), list(relation(), "a list"), Array.isArray),
      'One for all rows, or one for each. Default "=", which is all that [low, high] takes.',
    ),
    c: optional(list(cost, "a list with a cost for each variable"), "Costs. Default all 0."),
    composition: optional(
      word(COMPOSITION_NAMES),
      'How a row\'s terms are made and combined. Default "max-t".',
    ),
    negation: optional(
      negationSchema(builder),
      'What stands for 1 − x in the terms of aMinus. Default "standard".',
    ),
    objective: optional(objectiveSchema(builder), "Default c·x."),
    sense: optional(word(SENSES), 'Default "min".'),
    tolerance: optional(
      number(UNIT),
      "How far a left side may miss, to forgive rounding. Default 1e-9.",
    ),
    margin: optional(
      either(number(UNIT, EXPECTED_MARGIN), list(number(UNIT), "a list"), Array.isArray),
      "Widens every right side, or each by its own amount. The optimum is true over that whole band. Default 0.",
    ),
    limits: builder.optional(
      object<Limits>("limits", {
        work: optional(number({ minimum: 0 }), "About milliseconds. See GET /v1/limits."),
        gap: optional(
          number({ minimum: 0 }),
          "Stop at this relative distance from the bound. Default 0.",
        ),
      }),
    ),
    names: optional(
      object<Names>("names", { variables: labels, equations: labels }),
      "For messages and exports. Never part of the id, and never cached.",
    ),
    $schema: builder.optional(builder.except(v.string(), () => [])),
  };
}

type WithX = AnyProblem & { readonly x: readonly number[] };

/**
 * The rules that involve several fields. A row with an interval in b must have the relation "=", a
 * ratio's denominator must stay above 0, and each list must fit the size of the matrices.
 */
function crossFieldFaults(
  fields: Partial<Record<keyof WithX | "rightSides", unknown>>,
): readonly Fault[] {
  return faultsOf((faults) => {
    const { b, relation, margin, c, x } = fields;
    for (const [row, side] of Array.isArray(b) ? b.entries() : []) {
      const [path, sign] = Array.isArray(relation)
        ? [`relation[${row}]`, relation[row]]
        : ["relation", relation];
      if (Array.isArray(side) && side.length === 2 && (sign === "<=" || sign === ">="))
        faults.add(
          mismatch(path, sign, `"=", since b[${row}] is an interval`, `equation ${row + 1}`),
        );
    }
    if ((fields.tnorm ?? null) === null) faults.gather(() => readUsedTNorm(fields));
    const shape = readShape(fields, faults)?.aPlus;
    if (!shape) return;
    if (fields.objective) {
      faults.gather((own) => {
        const objective = readObjective(fields.objective);
        if (objective.combine === "ratio")
          ratioGoal(objective, readCosts(c ?? undefined, shape.columns, own));
      });
    }
    const names = isRecord(fields.names)
      ? readFields(fields.names, ["variables", "equations"], "", { add: () => undefined })
      : {};
    const sizes = [
      [
        "equation",
        shape.rows,
        { b, rightSides: fields.rightSides, relation, margin, "names.equations": names.equations },
      ],
      ["variable", shape.columns, { c, x, "names.variables": names.variables }],
    ] as const;
    for (const [each, length, lists] of sizes) {
      for (const [path, list] of Object.entries(lists))
        if (Array.isArray(list) && list.length !== length)
          faults.add(mismatch(path, list, `a list of ${length}, one for each ${each}`));
    }
  });
}

export const problemSchema = (builder: SchemaBuilder): Schema<AnyProblem> =>
  builder.object<AnyProblem>("", problemEntries(builder), crossFieldFaults);

export function problemWithXSchema(builder: SchemaBuilder): Schema<WithX> {
  const point = builder.list(builder.number(UNIT), "a list with a value for each variable");
  const x = described(point, "The point to check.");
  return builder.object<WithX>("", { ...problemEntries(builder), x }, crossFieldFaults);
}

/** A cursor can be longer than the 16 KB that Cloudflare allows an address. */
export function pageRequestSchema(
  builder: SchemaBuilder,
): Schema<AnyProblem & { cursor?: string }> {
  const text = builder.except(v.string(), (value) =>
    typeof value === "string"
      ? []
      : [mismatch("cursor", value, "the text of the last page's cursor")],
  );
  const cursor = builder.optional(
    described(text, "From the page before, in place of the query's."),
  );
  return builder.object<AnyProblem & { cursor?: string }>(
    "",
    { ...problemEntries(builder), cursor },
    crossFieldFaults,
  );
}

type WithRightSides = Omit<AnyProblem, "b"> & { readonly rightSides: readonly AnyProblem["b"][] };

function rightSidesSchema(builder: SchemaBuilder): Schema<WithRightSides["rightSides"]> {
  const row = v.array(v.union([unit, v.strictTuple([unit, unit])]));
  return described(
    builder.cells(row, "a list with a row of right sides for each equation"),
    "B, with a row for each equation. A cell is a number, or [low, high].",
  );
}

export function matrixProblemSchema(builder: SchemaBuilder): Schema<WithRightSides> {
  const { b: _, ...entries } = problemEntries(builder);
  const rightSides = rightSidesSchema(builder);
  return builder.object<WithRightSides>("", { ...entries, rightSides }, crossFieldFaults);
}

/** Any fields of any question's body, as the parts of a batch are published. */
export const everyFieldOptional = (): Schema<object> =>
  v.partial(
    v.strictObject({
      ...(problemEntries(STRICT) as v.ObjectEntries),
      rightSides: rightSidesSchema(STRICT),
      x: v.array(unit),
      cursor: v.string(),
    }),
  );

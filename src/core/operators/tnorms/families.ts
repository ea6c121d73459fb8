import { frank } from "./frank.ts";
import { nilpotentMinimum } from "./nilpotent-minimum.ts";
import { ordinalSum } from "./ordinal-sum.ts";
import { aczelAlsina, dombi, yager } from "./power.ts";
import { hamacher, lukasiewicz, product, sugenoWeber } from "./rational.ts";
import { schweizerSklar } from "./schweizer-sklar.ts";
import type { TNorm } from "./tnorm.ts";

/** The values that a parameter may take, in JSON Schema's words. */
export interface ParameterRange {
  readonly exclusiveMinimum?: number;
  readonly minimum?: number;
  readonly maximum?: number;
}

export interface Family {
  /** `null` for a family of one. */
  readonly range: ParameterRange | null;
  create(parameter: number): TNorm;
}

const POSITIVE: ParameterRange = { exclusiveMinimum: 0 };
const UNIT: ParameterRange = { minimum: 0, maximum: 1 };

const below =
  (tnorm: TNorm): Family["create"] =>
  (to) =>
    ordinalSum([{ from: 0, to, tnorm }]);

export const FAMILIES = {
  product: { range: null, create: () => product },
  einstein: { range: null, create: () => hamacher(2) },
  lukasiewicz: { range: null, create: () => lukasiewicz },
  frank: { range: POSITIVE, create: frank },
  yager: { range: POSITIVE, create: yager },
  hamacher: { range: { minimum: 0 }, create: hamacher },
  dombi: { range: POSITIVE, create: dombi },
  "schweizer-sklar": { range: {}, create: schweizerSklar },
  "sugeno-weber": { range: { exclusiveMinimum: -1 }, create: sugenoWeber },
  "aczel-alsina": { range: POSITIVE, create: aczelAlsina },
  minimum: { range: null, create: () => ordinalSum([]) },
  "dubois-prade": { range: UNIT, create: below(product) },
  "mayor-torrens": { range: UNIT, create: below(lukasiewicz) },
  "nilpotent-minimum": { range: null, create: () => nilpotentMinimum },
} satisfies Record<string, Family>;

/**
 * A named family of t-norms.
 *
 * @example
 * ```ts
 * const family: FamilyName = "yager";
 * ```
 */
export type FamilyName = keyof typeof FAMILIES;

export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];

export function inRange(value: number, range: ParameterRange): boolean {
  const { exclusiveMinimum = -Infinity, minimum = -Infinity, maximum = Number.MAX_VALUE } = range;
  return value > exclusiveMinimum && value >= minimum && value <= maximum;
}

export function describeRange({ exclusiveMinimum, minimum, maximum }: ParameterRange): string {
  if (exclusiveMinimum !== undefined) return `a number above ${exclusiveMinimum}`;
  if (maximum !== undefined) return `a number from ${minimum} to ${maximum}`;
  return minimum === undefined ? "a finite number" : `a number of at least ${minimum}`;
}

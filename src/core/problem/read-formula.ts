import { invalid, mismatch, refusal } from "../base/errors.ts";
import {
  type Expression,
  FormulaError,
  LONGEST_FORMULA,
  parseFormula,
} from "../operators/formula/expression.ts";

export function readFormula(
  source: unknown,
  path: string,
  hasCost: boolean,
  most = LONGEST_FORMULA,
): Expression {
  if (typeof source !== "string") {
    const kind = hasCost ? 'c and x, such as "c*x^2"' : 'x, such as "(1-x)^2"';
    throw invalid(mismatch(path, source, `a formula in ${kind}`));
  }
  if (source.length > most)
    throw refusal(path, `found ${source.length} characters, expected at most ${most}`);
  try {
    return parseFormula(source, hasCost);
  } catch (error) {
    throw error instanceof FormulaError ? refusal(path, error.message) : error;
  }
}

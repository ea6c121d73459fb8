import { Faults, invalid, mismatch, refusal } from "../base/errors.ts";
import { LARGEST_COST } from "../operators/formula/expression.ts";
import { showNumber } from "../operators/formula/samples.ts";
import type { Goal } from "../system/goal.ts";
import { LINEAR, LINEAR_OBJECTIVE, linearRange } from "../system/objective.ts";
import type { System } from "../system/system.ts";
import { formulaGoal } from "./formula-goal.ts";
import { isList, readNumber } from "./numbers.ts";
import { readFormula } from "./read-formula.ts";
import { readList } from "./read-vectors.ts";
import { isGiven, readFields, readWord, refuseOthers } from "./spelling.ts";

export const COMBINES = ["sum", "product", "max", "min", "ratio"] as const;

const TERM = "objective.term";
const DENOMINATOR = "objective.denominator";

function readNumbers(given: unknown, path: string, expected: string, length?: number): number[] {
  if (!isList(given) || given.length !== (length ?? given.length))
    throw invalid(mismatch(path, given, expected));
  const range = { minimum: -LARGEST_COST, maximum: LARGEST_COST };
  return Array.from(given, (value, at) => readNumber(value, `${path}[${at}]`, range));
}

/** What can be checked without the costs. */
export function readObjective(given: unknown): System["objective"] {
  if (!isGiven(given)) return LINEAR_OBJECTIVE;
  const fields = readFields(given, ["combine", "term", "denominator", "constants"], "objective");
  const combine = readWord(fields.combine ?? "sum", "objective.combine", COMBINES);
  const used = combine === "ratio" ? ["denominator", "constants"] : ["term"];
  refuseOthers(fields, ["combine", ...used], "objective", `a ${combine}`);
  if (combine === "ratio") {
    return {
      combine,
      denominator: readNumbers(
        fields.denominator,
        DENOMINATOR,
        "a list with a number for each variable",
      ),
      constants: readNumbers(fields.constants, "objective.constants", "[c₀, d₀]", 2),
    };
  }
  const term = fields.term ?? "c*x";
  readFormula(term, TERM, true);
  return { combine, term: term as string };
}

/** Checks the objective for these costs. */
export function goalOf(objective: System["objective"], costs: Float64Array): Goal {
  if (objective === LINEAR_OBJECTIVE) return LINEAR;
  if (objective.combine === "ratio") return ratioGoal(objective, costs);
  const { combine } = objective;
  const formula = readFormula(objective.term, TERM, true);
  const isLinear = combine === "sum" && (formula.text === "(c*x)" || formula.text === "(x*c)");
  return isLinear ? LINEAR : formulaGoal(combine, formula, costs);
}

export function ratioGoal(
  { denominator, constants }: Extract<System["objective"], { combine: "ratio" }>,
  costs: Float64Array,
): Goal {
  readList(denominator, DENOMINATOR, costs.length, "variable", new Faults());
  const [least, most] = linearRange(denominator, constants[1]);
  // What is left of 0.3 − 0.1 − 0.2 is no more than a rounding error.
  if (least <= 1e-13 * constants[1]) {
    const found = `found a denominator that falls to ${showNumber(Math.min(0, least))}`;
    throw refusal(DENOMINATOR, `${found} on the unit cube, expected it to stay above 0`);
  }
  const largest = Math.max(...linearRange(costs, constants[0]).map(Math.abs));
  if ((largest / least) * Math.max(1, most) > LARGEST_COST)
    throw refusal(
      DENOMINATOR,
      `found a ratio that can pass ${LARGEST_COST}, expected smaller numbers`,
    );
  return { ...LINEAR, key: `ratio ${denominator} ${constants}`, term: (x) => x, slope: () => 1 };
}

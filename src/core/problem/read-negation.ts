import { NEGATION_FAMILIES, type NegationSpec } from "../operators/negations.ts";
import { readNumber } from "./numbers.ts";
import { isRecord, readFields, readWord, refuseOthers } from "./spelling.ts";

export const NEGATION_NAMES = ["standard", "product", "sugeno", "yager"] as const;

export function readNegation(given: unknown): NegationSpec {
  if (given === "standard") return given;
  const isBare = !isRecord(given);
  const fields = readFields(
    isBare ? { family: given } : given,
    ["family", "parameter"],
    "negation",
  );
  const family = readWord(fields.family, isBare ? "negation" : "negation.family", NEGATION_NAMES);
  if (family === "sugeno" || family === "yager")
    return {
      family,
      parameter: readNumber(
        fields.parameter,
        "negation.parameter",
        NEGATION_FAMILIES[family].range,
      ),
    };
  refuseOthers(fields, ["family"], "negation", `the ${family} negation`);
  return family;
}

// Which form the answer is printed in.
import { invalid, unknownWord } from "../../core/host.ts";
import { type Flags, usageError } from "./flags.ts";

const FORMATS = ["table", "json", "csv", "latex"] as const;

export type Format = (typeof FORMATS)[number];

export function formatOf({ format, json }: Flags): Format {
  const chosen = FORMATS.find((each) => each === (format ?? (json ? "json" : "table")));
  if (!chosen) throw invalid(unknownWord("--format", format, FORMATS));
  if (json && chosen !== "json") throw usageError(`Give --json or --format ${chosen}, not both.`);
  return chosen;
}

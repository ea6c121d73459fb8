import { canonicalForm, type RightSides, type System } from "../../core/host.ts";
import { concatBytes, sha256 } from "../runtime/bytes.ts";

/** The hash of the system's canonical form, so that spelling, names and limits do not change it. */
export function problemId(system: System, rightSides?: readonly RightSides[]): Promise<string> {
  const encoder = new TextEncoder();
  const chunks = canonicalForm(system, rightSides).map((chunk) =>
    typeof chunk === "string" ? encoder.encode(chunk) : chunk,
  );
  return sha256(concatBytes(chunks));
}

// Writes the command that would settle a refusal: the one that was run, with some flags changed.
import { shellQuoted } from "../../formats/read/fields/shell-quoted.ts";
import { STANDARD_INPUT } from "./read-query.ts";

/** Quotes a word for a POSIX shell, if it needs it. */
const quoted = (word: string): string =>
  /^[\p{L}\p{N}_@%+=:,./-]+$/u.test(word) ? word : shellQuoted(word);

export function proposedCommand(args: readonly string[], flags: readonly string[]): string {
  const isReplaced = (word = ""): boolean =>
    word.startsWith("--") && flags.includes(word.split("=")[0]);
  const isValueOf = (word = ""): boolean => isReplaced(word) && !/=|^--transposed$/.test(word);
  const kept = args.filter((word, at) => !isReplaced(word) && !isValueOf(args[at - 1]));
  const added = flags.map((word) => word.replace(`${STANDARD_INPUT}:`, "-:"));
  // A value that starts with a dash must be joined to its flag.
  return ["bifre", ...kept, ...added]
    .map(quoted)
    .join(" ")
    .replace(/(--[a-z-]+) (?='?-:)/g, "$1=");
}

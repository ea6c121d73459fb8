// The command generate: a random problem, or one for each seed of a range.
import { type GenerateOptions, generate, type Problem } from "../core/index.ts";
import { toPlain } from "../formats/write/plain-problem.ts";
import { writeSheet } from "../formats/write/sheet.ts";
import { type Flags, numberFlag, usageError } from "./arguments/flags.ts";
import { formatOf } from "./arguments/format.ts";
import { settingsOf, tnormOf } from "./arguments/read-query.ts";
import { writeOut } from "./output/text.ts";

export const GENERATE_FLAGS = ["equations", "variables", "seed", "bipolar", "difficulty"] as const;

const TAKEN: readonly string[] = [
  ...GENERATE_FLAGS,
  "tnorm",
  "parameter",
  "composition",
  "relation",
  "format",
  "json",
];

export async function printGenerated(paths: readonly string[], flags: Flags): Promise<void> {
  const other = Object.keys(flags).find((name) => !TAKEN.includes(name));
  if (other || paths.length > 0)
    throw usageError(
      `generate does not take ${other ? `--${other}` : "a file"}. See bifre --help.`,
    );
  if (!flags.equations || !flags.variables)
    throw usageError("Give the size: bifre generate --equations 30 --variables 15.");
  const [first, last] = (flags.seed ?? "1")
    .split(/\.\.(.*)/s, 2)
    .map((seed) => numberFlag("seed", seed) as number);
  const format = flags.format === undefined ? "json" : formatOf(flags);
  if (format !== "json" && (format !== "csv" || last !== undefined))
    throw usageError("generate writes JSON, or for one seed a sheet with --format csv.");
  if (last < first)
    throw usageError("--seed: found a range that falls, expected one such as 1..20.");
  const { difficulty = "0" } = flags;
  const problemOf = (seed: number): Problem =>
    generate({
      equations: numberFlag("equations", flags.equations),
      variables: numberFlag("variables", flags.variables),
      seed,
      tnorm: tnormOf(flags, undefined),
      composition: settingsOf(flags).composition,
      relation: flags.relation,
      bipolar: flags.bipolar,
      difficulty: /^\p{L}/u.test(difficulty) ? difficulty : numberFlag("difficulty", difficulty),
    } as GenerateOptions);
  if (last === undefined)
    return writeOut(
      format === "csv"
        ? writeSheet(toPlain(problemOf(first)))
        : `${JSON.stringify(problemOf(first))}\n`,
    );
  for (let seed = first; seed <= last; seed++)
    await writeOut(`${JSON.stringify({ name: `seed ${seed}`, ...problemOf(seed) })}\n`);
}

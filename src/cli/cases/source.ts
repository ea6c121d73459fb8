// The cases that --cases or --vary give.
import { createReadStream, statSync } from "node:fs";
import type { Query } from "../../backends/query.ts";
import { callOf, Faults, readProblem, readShape } from "../../core/host.ts";
import type { Problem } from "../../core/index.ts";
import type { Case } from "../../formats/read/cases/case.ts";
import { readCases } from "../../formats/read/cases/case-file.ts";
import type { Equations } from "../../formats/read/cases/case-table.ts";
import { readSweep, sweepCases } from "../../formats/read/cases/sweep.ts";
import { type Flags, usageError } from "../arguments/flags.ts";
import { NO_TNORM, STANDARD_INPUT, splitPick } from "../arguments/read-query.ts";
import { printMessage } from "../output/text.ts";

export interface CaseSource {
  /** The cases, some at a time. */
  readonly chunks: AsyncIterable<Case[]> | Iterable<Case[]>;
  readonly variables: number;
  readonly varied: readonly string[];
  /** Set if it is known in advance. */
  readonly total?: number;
}

const CHUNK_CASES = 250;

function* inChunks(cases: Iterable<Case>): Generator<Case[]> {
  let chunk: Case[] = [];
  for (const one of cases) {
    if (chunk.push(one) < CHUNK_CASES) continue;
    yield chunk;
    chunk = [];
  }
  if (chunk.length > 0) yield chunk;
}

function sizeOf(problem: Problem): { rows: number; columns: number } {
  if (!problem.aPlus) return { rows: 0, columns: 0 };
  const faults = new Faults();
  const shape = readShape(problem, faults);
  if (!shape) throw faults.error();
  return shape.aPlus;
}

/** With no other file, each case is a whole problem, and the flags override it as they do a file. */
function underFlags(one: Case, { names: _, limits, ...flagged }: Problem): Case {
  if ("fault" in one) return one;
  const own: Partial<Problem> = one.change;
  return { ...one, change: { ...own, ...flagged, limits: { ...own.limits, ...limits } } };
}

export function sourceOf(
  query: Query,
  { cases, vary = [], encoding }: Flags,
  signal: AbortSignal,
): CaseSource {
  const problem = query.problem as Problem;
  const { rows, columns: variables } = sizeOf(problem);
  if (cases === undefined) {
    const sweeps = vary.map((text) => readSweep(text, problem, variables));
    const varied = sweeps.map(({ name }) => name);
    if (new Set(varied).size < varied.length)
      throw usageError("--vary: found one thing twice, expected each once.");
    const total = sweeps.reduce((product, { count }) => product * count, 1);
    return { chunks: inChunks(sweepCases(sweeps, problem)), variables, varied, total };
  }
  if (vary.length > 0) throw usageError("Give --cases or --vary, not both.");
  const [path, pick] = splitPick(cases);
  const isMissing =
    path !== "-" && (statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? true);
  if (isMissing) throw usageError(`${path}: there is no such file.`);

  function equations(): Equations {
    if (callOf(query.name).takesMatrix)
      throw usageError(`The cases of ${query.name} go in JSON Lines.`);
    if (rows === 0)
      throw usageError("A table of cases has only right sides. Name the problem's file too.");
    if (!problem.tnorm && problem.composition !== "max-average") throw usageError(NO_TNORM);
    // Whatever else is wrong with the problem would be wrong in every row.
    readProblem({ ...problem, b: Array(rows).fill(0) });
    return { count: rows, names: problem.names?.equations, relation: problem.relation };
  }

  async function* chunks(): AsyncGenerator<Case[]> {
    const stream = path === "-" ? process.stdin : createReadStream(path);
    signal.addEventListener("abort", () => stream.destroy(signal.reason));
    const file = { name: path === "-" ? STANDARD_INPUT : path, chunks: stream, pick, encoding };
    const warn = (warning: string): void => printMessage(`warning: ${warning}`);
    for await (const some of readCases(file, { equations, warn }))
      yield* inChunks(rows > 0 ? some : some.map((one) => underFlags(one, problem)));
  }
  return { chunks: chunks(), variables, varied: [] };
}

// A program written against the first release's types. It must always compile.
import { type Client, createClient, type Job, type Reply } from "../../src/client/index.ts";
import {
  closest,
  type Matrix,
  type Problem,
  type Result,
  type SolveOptions,
  type Stats,
  solve,
  verify,
} from "../../src/index.ts";

export const problem: Problem = { tnorm: "product", aPlus: [[0.8]], b: [0.4], c: [1] };
export const costs: readonly number[] | undefined = problem.c;
export const sides = problem.b.map((side) => (typeof side === "number" ? side : side.join()));
export const rowsOf = (matrix: Matrix): number =>
  "rows" in matrix ? matrix.rows : matrix.map((row) => row.length).length;

export interface Timed extends Result {
  readonly milliseconds: number;
}

const stats: Stats = {
  work: 0,
  workLimit: null,
  nodes: 0,
  presolve: { equations: 0, variables: 0, rules: {} },
};
export const made = (status: Result["status"]): Result => ({
  ...solve(problem),
  status,
  x: null,
  stats,
});
export const timed: Timed = { ...solve(problem), milliseconds: 1 };
export const solver: (problem: Problem, options?: SolveOptions) => Result = solve;
export const options: SolveOptions = { onProgress: (soFar: Result) => soFar.gap };

export async function best(client = createClient("")): Promise<unknown> {
  let result = solve(problem);
  if (result.status === "infeasible") result = closest(problem).result;
  if (result.status === "unknown") return [result.x?.length, result.conflict?.message];
  if (result.limit === "work") result = await client.solve(problem, { noStore: true });
  const job: Job = await client.job("id");
  result = job.result;
  const { boxes } = await client.solutionSet(problem, { max: 1, cursor: null });
  const lp: string = await client.toLp(problem);
  return [verify(problem, result.x ?? []), await client.verify(problem, [0.5]), boxes, lp];
}

export const real: Client = createClient("");
export const mock: Client = {
  ...real,
  solve: async (asked: Problem): Promise<Reply<Result>> => ({
    ...made("unknown"),
    id: String(asked),
    cached: false,
  }),
};

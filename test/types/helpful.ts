// types.test.ts compiles this, to check that a status narrows a result and that typed arrays are taken.
import { createSolver } from "../../src/async/index.ts";
import { createClient, type FullClient, type Reply } from "../../src/client/index.ts";
import { type SolveResult, solve, verify } from "../../src/index.ts";

const row = new Float64Array([0.8, 0.5]);
const problem = {
  tnorm: "product",
  aPlus: [row],
  aMinus: [new Float32Array(2)],
  b: row.subarray(1),
  c: new Int32Array(2),
};

export async function narrowed(): Promise<number> {
  const client = createClient("");
  await client.verify(problem, row);
  // @ts-expect-error It needs an x.
  await client.verify(problem);
  const result = solve(problem);
  // @ts-expect-error It may be null.
  verify(problem, result.x);
  if (result.status === "infeasible") return result.conflict.equations.length;
  if (result.status === "optimal") return result.x[0] + result.objective;
  const reply = await client.solve(problem);
  return reply.status === "optimal" ? reply.x[0] + reply.objective : 0;
}

export async function picked(): Promise<unknown> {
  const client = createClient("");
  const some = await client.solve(problem, { fields: ["status", "x"] });
  // @ts-expect-error It was not asked for.
  some.objective;
  // @ts-expect-error There is no such field.
  await client.ranges(problem, { fields: ["x"] });
  const { answers } = await client.batch({
    question: "ranges",
    problem,
    cases: [{ b: [0.2] }],
    options: { optimal: true },
  });
  const solved = await createSolver().solve(problem, { onProgress: ({ bound }) => bound });
  return [
    some.status === "optimal" && some.x[0],
    answers.map((answer) => ("error" in answer ? answer.error.detail : answer.ranges)),
    solved.status === "optimal" && solved.x[0],
  ];
}

/** A wrapper takes its arguments' types from the method that it stands for. */
export const wrapped = (client: FullClient): FullClient => ({
  ...client,
  solve: async (given, options): Promise<Reply<SolveResult>> =>
    client.solve(given, { signal: options?.signal }),
  ranges: (given, options) => client.ranges(given, options),
});

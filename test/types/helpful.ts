// types.test.ts compiles this, to check that a status narrows a result and that typed arrays are taken.
import { createClient } from "../../src/client/index.ts";
import { solve, verify } from "../../src/index.ts";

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

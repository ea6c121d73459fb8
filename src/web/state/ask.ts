// Sends a query to the backend that the user chose: a solver in the page, or the API.
import { createSolver, type Solver } from "../../async/index.ts";
import { askByMethod } from "../../backends/by-method.ts";
import type { Query } from "../../backends/query.ts";
import type { AnswerTo, QuestionName } from "../../core/host.ts";
import type { Result } from "../../core/index.ts";

export type BackendName = "api" | "page";

/** A query takes a solver to itself, so that a long one holds up no other view. */
const idle: Solver[] = [];

export async function ask<Name extends QuestionName>(
  backend: BackendName,
  query: Query<Name>,
  signal: AbortSignal,
  onProgress?: (soFar: Result) => void,
): Promise<AnswerTo<Name>> {
  if (backend === "api")
    return askByMethod((await import("./api-client.ts")).client, query, { signal });
  const solver = idle.pop() ?? createSolver();
  try {
    return await askByMethod(solver, query, { signal, onProgress });
  } finally {
    idle.push(solver);
  }
}

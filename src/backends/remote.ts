import type { Client } from "../client/index.ts";
import type { Answers, Kind, Query } from "./query.ts";

export function askRemotely<Of extends Kind>(
  client: Client,
  query: Query<Of>,
  signal: AbortSignal,
): Promise<Answers[Of]> {
  const { kind, problem, x = [], max, cursor } = query;
  const calls: { [Each in Kind]: () => Promise<Answers[Each]> } = {
    solve: () => client.solve(problem, { signal }),
    verify: () => client.verify(problem, x, { signal }),
    "solution-set": () => client.solutionSet(problem, { max, cursor, signal }),
    conflict: () => client.findConflict(problem, { signal }),
    closest: () => client.closest(problem, { signal }),
    explain: () => client.explain(problem, { signal }),
    export: () => client.toLp(problem, { signal }),
  };
  return calls[kind]();
}

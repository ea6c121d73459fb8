// Loaded on demand, since the page solves by itself unless it is told otherwise.
import type { Query } from "../../backends/query.ts";
import { askRemotely } from "../../backends/remote.ts";
import { createClient } from "../../client/index.ts";
import type { AnswerTo, QuestionName } from "../../core/host.ts";

export const askApi = <Name extends QuestionName>(
  query: Query<Name>,
  signal: AbortSignal,
): Promise<AnswerTo<Name>> =>
  askRemotely(createClient(location.origin, { retries: 0 }), query, signal);

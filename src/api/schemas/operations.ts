// Every route, as the OpenAPI document describes it. A test compares this list with the app's
// routes.

import { SUPPLIER_EXAMPLE } from "../../catalogue/examples.ts";
import { TNORMS } from "../../catalogue/tnorms.ts";
import { ask, callOf, type QuestionName, questionNames, questionOf } from "../../core/host.ts";
import { type Problem, solve } from "../../core/index.ts";
import { SOLVER_VERSION } from "../cache/record.ts";
import { type Parameter, QUESTION_SPECS } from "./questions.ts";

export interface Operation {
  readonly id: string;
  readonly method: "get" | "post" | "delete";
  readonly path: string;
  readonly summary: string;
  readonly description: string;
  readonly parameters?: readonly Parameter[];
  readonly request?: readonly [schema: string, example: object];
  /** The example's problem, if it is not the request's body. */
  readonly problem?: object;
  /**
   * The schema is the name of a file in schemas/, "text" or "object". `id` is the example
   * problem's.
   */
  readonly reply: readonly [schema: string, example: (id: string) => unknown];
  /** Set if success is 202 with a Location, and not 200. */
  readonly isAccepted?: true;
  /** The statuses other than success, 500 and those of any request with a body. */
  readonly statuses?: readonly number[];
}

/** The problem of the examples. */
export const SMALL_PROBLEM: Problem = {
  tnorm: { family: "yager", parameter: 2 },
  aPlus: [
    [0.25, 0.7],
    [0.8, 0.1],
  ],
  aMinus: [
    [0.7, 0],
    [0.3, 0.2],
  ],
  b: [0.5, 0.8],
  c: [1, 0.35],
};

export const textParameter = (
  where: Parameter["in"],
  name: string,
  description: string,
): Parameter => ({ name, in: where, description, schema: { type: "string" } });

const FIELDS = textParameter(
  "query",
  "fields",
  "The only fields to give of an answer, such as status,x,objective. The schema's others are then missing.",
);

const IF_NONE_MATCH = textParameter("header", "If-None-Match", "An earlier reply's ETag.");

const JOB_ID = textParameter("path", "id", "From the job's start.");

const jobReply: Operation["reply"] = [
  "job",
  (id) => ({
    id: "3b241101-e2bb-4255-8caf-4136c566a962",
    state: "done",
    result: { id, ...solve(SMALL_PROBLEM) },
    rounds: 0,
    openParts: 0,
    error: null,
    createdAt: "2026-12-20T09:00:00.000Z",
    expiresAt: "2026-12-27T09:00:00.000Z",
  }),
];

function operationOf(name: QuestionName): Operation {
  const spec = QUESTION_SPECS[name];
  const { summary, description, reply, parameters = {}, problem = SMALL_PROBLEM, given } = spec;
  const { method, takesX, takesMatrix, query, asText = "" } = callOf(name);
  const example = (): Record<string, unknown> => ({ ...ask(questionOf(name), problem, given) });
  return {
    id: asText ? name : method,
    method: "post",
    path: `/v1/${name}`,
    summary,
    description,
    parameters: [
      ...Object.entries(parameters).map(
        ([key, parameter]): Parameter => ({ name: key, in: "query", ...parameter }),
      ),
      ...(asText ? [] : [FIELDS]),
    ],
    request: takesX
      ? ["verify-request", { ...problem, ...given }]
      : [takesMatrix ? "matrix-problem" : query?.cursor ? "page-request" : "problem", problem],
    reply: reply ? [reply[0], (id) => ({ id, ...example() })] : ["text", () => example()[asText]],
  };
}

/** The same question, with its body in the address. */
const asGet = ({ request, parameters = [], ...post }: Operation): Operation => ({
  ...post,
  id: `${post.id}ByAddress`,
  method: "get",
  summary: `${post.summary}, by address`,
  description:
    "What the POST gives. A final answer has an ETag, and may be kept by browsers and at the edge. An address can end up in logs and histories.",
  parameters: [
    {
      ...textParameter(
        "query",
        "problem",
        "The POST's body as JSON, or a share link's fragment (1.…).",
      ),
      required: true,
      example: JSON.stringify(request?.[1]),
    },
    ...parameters,
    IF_NONE_MATCH,
  ],
  problem: request?.[1],
  statuses: [304, 400, 401, 413, 422, 429],
});

const POSTS = questionNames().map(operationOf);
const CASES = [{}, { c: [1, 2] }];

export const OPERATIONS: readonly Operation[] = [
  ...POSTS,
  {
    id: "batch",
    method: "post",
    path: "/v1/batch",
    summary: "Put one question to many cases",
    description:
      "A bad case has {error} for its answer, and spoils no other. The cases share one limit on work.",
    parameters: [{ ...FIELDS, example: "status,x,objective" }],
    request: ["batch", { problem: SMALL_PROBLEM, cases: CASES }],
    problem: SMALL_PROBLEM,
    reply: [
      "batch-result",
      () => ({
        answers: CASES.map((change) => {
          const { status, x, objective } = solve({ ...SMALL_PROBLEM, ...change });
          return { status, x, objective };
        }),
      }),
    ],
  },
  ...POSTS.map(asGet),
  {
    id: "getResult",
    method: "get",
    path: "/v1/results/{id}",
    summary: "Look up a proven result",
    description: "It has an ETag, and browsers may keep it for a day.",
    parameters: [textParameter("path", "id", "From an earlier result."), FIELDS, IF_NONE_MATCH],
    reply: ["result", (id) => ({ id, ...solve(SMALL_PROBLEM) })],
    statuses: [304, 401, 404, 422, 429, 503],
  },
  {
    id: "startJob",
    method: "post",
    path: "/v1/jobs",
    summary: "Start a long solve",
    description:
      "It runs in parts, which can run side by side. limits.work caps its total work. A problem that is already proven is done at once.",
    request: ["problem", SMALL_PROBLEM],
    reply: jobReply,
    isAccepted: true,
    statuses: [403],
  },
  {
    id: "getJob",
    method: "get",
    path: "/v1/jobs/{id}",
    summary: "See how a job stands",
    description: "Its state, and the best result so far with a true bound.",
    parameters: [JOB_ID],
    reply: jobReply,
    statuses: [401, 403, 404, 429],
  },
  {
    id: "cancelJob",
    method: "delete",
    path: "/v1/jobs/{id}",
    summary: "Cancel a job",
    description: "The best result so far is kept. A job that has ended stays as it is.",
    parameters: [JOB_ID],
    reply: jobReply,
    statuses: [401, 403, 404, 429],
  },
  {
    id: "listTNorms",
    method: "get",
    path: "/v1/tnorms",
    summary: "List the t-norm families",
    description: "Each with its formula and the range of its parameter.",
    reply: ["tnorms", () => ({ tnorms: TNORMS.slice(3, 5) })],
  },
  {
    id: "listExamples",
    method: "get",
    path: "/v1/examples",
    summary: "List example problems",
    description: "Each problem is ready to post.",
    reply: [
      "examples",
      () => ({
        examples: [
          { name: "small", title: "Two equations", description: "…", problem: SMALL_PROBLEM },
        ],
      }),
    ],
  },
  {
    id: "getExample",
    method: "get",
    path: "/v1/examples/{name}",
    summary: "Get one example problem",
    description: "The problem alone, to pipe into a request.",
    parameters: [{ ...textParameter("path", "name", "From the list."), example: "supplier" }],
    reply: ["problem", () => SUPPLIER_EXAMPLE],
    statuses: [404],
  },
  {
    id: "getLimits",
    method: "get",
    path: "/v1/limits",
    summary: "Get this deployment's limits and version",
    description: "A request for more than the maximum work is lowered to it.",
    reply: [
      "limits",
      () => ({
        version: "0.1.0",
        solverVersion: SOLVER_VERSION,
        profile: "standard",
        work: { default: 2000, max: 10_000 },
        maxBodyBytes: 12_000_000,
        maxDepth: 32,
        maxSize: { equations: 20_000, variables: 20_000, cells: 500_000 },
        maxSearchSize: 250_000,
        batch: { maxCases: 1000, maxReplyBytes: 8_000_000 },
        needsKey: false,
        jobs: null,
      }),
    ],
  },
  {
    id: "health",
    method: "get",
    path: "/v1/health",
    summary: "Check that the service is up",
    description: "It does nothing else, and is not rate limited.",
    reply: ["object", () => ({ ok: true })],
  },
  {
    id: "getOpenApi",
    method: "get",
    path: "/openapi.json",
    summary: "Get this document",
    description: "OpenAPI 3.1.",
    reply: ["object", () => ({ openapi: "3.1.0" })],
  },
];

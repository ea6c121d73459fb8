// Builds the OpenAPI document from the list in operations.ts. Its example answers are really
// solved.
import manifest from "../../../package.json" with { type: "json" };
import { readMatrixProblem, readProblem } from "../../core/host.ts";
import { problemId } from "../cache/problem-id.ts";
import { ApiError, ERRORS, errorDocument, type ServerErrorCode } from "../runtime/errors.ts";
import { jsonSchemas } from "./json-schema.ts";
import { OPERATIONS, type Operation, SMALL_PROBLEM, textParameter } from "./operations.ts";

const schemaRef = (name: string): object => ({ $ref: `#/components/schemas/${name}` });

const header = (description: string): object => ({ description, schema: { type: "string" } });

const NO_STORE = textParameter(
  "header",
  "Cache-Control",
  "no-store keeps the problem out of the cache altogether.",
);

const CONTENT_ENCODING = {
  name: "Content-Encoding",
  in: "header",
  description: "For a compressed body. The size limit is on the inflated one.",
  schema: { type: "string", enum: ["gzip", "deflate", "identity"] },
};

function errorResponse(status: number): object {
  if (status === 304) return { description: "Not modified" };
  const kinds = Object.entries(ERRORS).filter(([, error]) => error.status === status);
  const detail = "What was found, where, and what was expected.";
  const example = errorDocument(new ApiError(kinds[0][0] as ServerErrorCode, detail), "…");
  return {
    description: kinds.map(([, error]) => error.title).join(". "),
    ...([429, 503].includes(status) && { headers: { "Retry-After": header("Seconds to wait.") } }),
    content: { "application/problem+json": { schema: schemaRef("error"), example } },
  };
}

async function describe(operation: Operation): Promise<object> {
  const { id: operationId, summary, description, parameters = [], request, reply } = operation;
  const { x: _, ...problem }: { x?: unknown } = operation.problem ?? request?.[1] ?? SMALL_PROBLEM;
  const { system, rightSides } =
    "rightSides" in problem ? readMatrixProblem(problem) : readProblem(problem);
  const [schemaName, exampleWith] = reply;
  const example = exampleWith(await problemId(system, rightSides));
  const schema = schemaName === "object" ? { type: "object" } : schemaRef(schemaName);
  const content =
    schemaName === "text"
      ? { "text/plain": { schema: { type: "string" }, example } }
      : { "application/json": { schema, example } };
  const statuses = [
    ...(request ? [400, 401, 413, 415, 422, 429] : []),
    ...(operation.statuses ?? []),
    500,
  ];
  const headers = {
    "Cache-Status": header(
      '"bifre; hit" or "bifre; fwd=miss" (RFC 9211). After a miss, "; stored" or "; stored=?0" tells whether the answer goes to KV.',
    ),
  };
  return {
    operationId,
    summary,
    description,
    parameters: [...parameters, ...(request ? [NO_STORE, CONTENT_ENCODING] : [])].map(
      (parameter) => ({
        ...parameter,
        required: parameter.in === "path" || "required" in parameter,
      }),
    ),
    ...(statuses.includes(401) && { security: [{}, { key: [] }] }),
    ...(request && {
      requestBody: {
        required: true,
        content: { "application/json": { schema: schemaRef(request[0]), example: request[1] } },
      },
    }),
    responses: {
      ...(operation.isAccepted
        ? {
            202: {
              description: "Accepted",
              headers: { ...headers, Location: header("The job's path.") },
              content,
            },
          }
        : {
            200: { description: "OK", ...((request || operation.problem) && { headers }), content },
          }),
      ...Object.fromEntries(
        statuses.map((status) => [status, { $ref: `#/components/responses/${status}` }]),
      ),
    },
  };
}

export async function openApiDocument(): Promise<object> {
  const paths: Record<string, Record<string, object>> = {};
  for (const operation of OPERATIONS) {
    paths[operation.path] = {
      ...paths[operation.path],
      [operation.method]: await describe(operation),
    };
  }
  const statuses = new Set([304, ...Object.values(ERRORS).map(({ status }) => status)]);
  return {
    openapi: "3.1.0",
    info: {
      title: "bifre",
      version: manifest.version,
      description: `${manifest.description}. A body is read as JSON whatever its Content-Type. Indices start at 0.`,
      license: { name: "MIT", identifier: "MIT" },
    },
    servers: [{ url: "/" }],
    paths,
    components: {
      schemas: Object.fromEntries(
        Object.entries(jsonSchemas()).map(([name, { $schema: _, ...schema }]) => [name, schema]),
      ),
      responses: Object.fromEntries([...statuses].map((status) => [status, errorResponse(status)])),
      securitySchemes: {
        key: {
          type: "http",
          scheme: "bearer",
          description: "For jobs, and wherever the owner has set keys.",
        },
      },
    },
  };
}

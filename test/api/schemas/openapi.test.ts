import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import { afterAll, expect, test } from "vitest";
import { startWorker } from "../../../bench/local-worker.ts";
import { app } from "../../../src/api/app.ts";
import { EXAMPLES } from "../../../src/catalogue/examples.ts";
import { steinerProblem } from "../../support/hard.ts";

const worker = await startWorker({ vars: { JOBS: "local", JOB_MAX_RUNNING: 100 } });
afterAll(() => worker.stop());

const document = await (await fetch(`${worker.url}/openapi.json`)).json();
const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({
    path,
    method: method.toUpperCase(),
    ...operation,
  })),
);

const ajv = new Ajv2020({ strict: false }).addSchema({ components: document.components }, "api");

function expectValid(schema, value) {
  const validate = schema.$ref ? ajv.getSchema(`api${schema.$ref}`) : ajv.compile(schema);
  expect(validate(value) || validate.errors).toBe(true);
}

/** Checks a reply against what the document says of its status and its type. */
async function expectDescribed(operation, reply) {
  const response = operation.responses[reply.status];
  const { content } = response.$ref ? document.components.responses[reply.status] : response;
  const type = reply.headers.get("Content-Type").split(";")[0];
  const body = type === "text/plain" ? await reply.text() : await reply.json();
  expectValid(content[type].schema, body);
  return body;
}

const send = ({ method, path }, body) =>
  fetch(worker.url + path, { method, body: body && JSON.stringify(body) });

test("the document is valid OpenAPI 3.1", async () => {
  const validator = new Validator();
  expect([await validator.validate(structuredClone(document)), validator.version]).toEqual([
    { valid: true },
    "3.1",
  ]);
});

test("it has every route, and no other", () => {
  const routes = app.routes
    .filter(({ method }) => method !== "ALL")
    .map(({ method, path }) => `${method} ${path.replace(/:(\w+)/, "{$1}")}`);
  expect(operations.map(({ method, path }) => `${method} ${path}`).sort()).toEqual(
    [...new Set(routes)].sort(),
  );
});

test("every example fits its schema", () => {
  const bodies = [
    ...operations.flatMap(({ requestBody, responses }) => [
      requestBody,
      ...Object.values(responses),
    ]),
    ...Object.values(document.components.responses),
  ];
  const described = bodies.flatMap((body) => Object.values(body?.content ?? {}));
  expect(described.length).toBeGreaterThan(operations.length);
  for (const { schema, example } of described) expectValid(schema, example);
});

test.each(operations.filter(({ requestBody }) => requestBody))(
  "real replies of $path fit",
  async (operation) => {
    const { example } = operation.requestBody.content["application/json"];
    const success = Number(Object.keys(operation.responses)[0]);
    expect((await send(operation, example)).status).toBe(success);
    const hard = [0, 1].map((work) => ({ ...steinerProblem(3), limits: { work } }));
    const statuses = new Set();
    for (const problem of [...EXAMPLES.map((entry) => entry.problem), ...hard, { b: 1 }]) {
      const body = { ...problem };
      if (example.x) body.x = problem.c?.map(() => 0.5);
      if (example.rightSides && Array.isArray(problem.b))
        Object.assign(body, { b: undefined, rightSides: problem.b.map((side) => [side]) });
      const reply = await send(
        operation,
        example.cases ? { problem: body, cases: [{}, { c: [] }] } : body,
      );
      statuses.add(reply.status);
      await expectDescribed(operation, reply);
    }
    expect([...statuses]).toEqual(expect.arrayContaining([success, 422]));
  },
);

test.each(operations.filter(({ method }) => method !== "POST"))(
  "real replies of $method $path fit",
  async (operation) => {
    const path = operation.path.includes("jobs") ? "/v1/jobs" : "/v1/solve";
    const { id } = await (await send({ method: "POST", path }, EXAMPLES[0].problem)).json();
    const problem = operation.parameters.find(({ name }) => name === "problem")?.example;
    const query = problem ? `?${new URLSearchParams({ problem })}` : "";
    const found = await send({
      method: operation.method,
      path: operation.path.replace("{id}", id).replace("{name}", "paper") + query,
    });
    expect(found.status).toBe(200);
    await expectDescribed(operation, found);
    if (operation.path.includes("{") || problem)
      await expectDescribed(operation, await send(operation));
  },
);

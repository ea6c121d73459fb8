// The API reference, drawn from the OpenAPI document so that it cannot fall behind.
import { type JSX, render } from "preact";
import { asCurl } from "../formats/snippets.ts";

interface Schema {
  readonly $ref?: string;
  readonly type?: string;
  readonly description?: string;
  readonly enum?: readonly string[];
  readonly anyOf?: readonly Schema[];
  readonly items?: Schema;
  readonly properties?: Record<string, Schema>;
  readonly required?: readonly string[];
}

interface Body {
  readonly $ref?: string;
  readonly description?: string;
  readonly content?: Record<string, { readonly schema: Schema; readonly example: unknown }>;
}

interface Operation {
  readonly operationId: string;
  readonly summary: string;
  readonly description: string;
  readonly parameters: readonly { name: string; in: string; description: string }[];
  readonly requestBody?: Body;
  readonly responses: Record<string, Body>;
}

interface OpenApi {
  readonly info: { readonly description: string };
  readonly paths: Record<string, Record<string, Operation>>;
  readonly components: {
    readonly schemas: Record<string, Schema>;
    readonly responses: Record<string, Body>;
  };
}

const api: OpenApi = await (await fetch("/openapi.json")).json();

const nameIn = (reference: string): string => reference.split("/").at(-1) ?? "";

function typeOf({ enum: words, anyOf, items, type, properties }: Schema): string {
  if (words) return words.length > 6 ? "string" : words.map((word) => `"${word}"`).join(" | ");
  if (anyOf) return anyOf.map(typeOf).join(" | ");
  if (properties) return `{${Object.keys(properties).join(", ")}}`;
  return items?.type || items?.anyOf ? `list of ${typeOf(items)}` : (type ?? "any");
}

const descriptionOf = (schema: Schema): string | undefined =>
  schema.description ?? schema.anyOf?.[0].description;

function Fields({ title, body }: { title: string; body?: Body }): JSX.Element | null {
  const [media] = Object.values(body?.content ?? {});
  if (!media) return null;
  const { properties = {}, required = [] } = media.schema.$ref
    ? api.components.schemas[nameIn(media.schema.$ref)]
    : media.schema;
  // Lists of numbers stay on one line.
  const json = JSON.stringify(media.example, null, 2).replace(/\[[^[\]{}]*\]/g, (list) =>
    list.replace(/\s+/g, " "),
  );
  return (
    <details>
      <summary>{title}</summary>
      <dl>
        {Object.entries(properties).map(([name, field]) => (
          <div key={name}>
            <dt>
              <code>{required.includes(name) ? name : `${name}?`}</code>{" "}
              <span class="hint">{typeOf(field)}</span>
            </dt>
            <dd>{descriptionOf(field)}</dd>
          </div>
        ))}
      </dl>
      <pre>{typeof media.example === "string" ? media.example : json}</pre>
    </details>
  );
}

function Route({
  method,
  path,
  operation,
}: {
  method: string;
  path: string;
  operation: Operation;
}): JSX.Element {
  const { operationId, summary, description, parameters, requestBody, responses } = operation;
  const example = requestBody?.content?.["application/json"].example;
  const [success, ...others] = Object.entries(responses);
  const meaning = ({ $ref, description: own }: Body): string | undefined =>
    $ref ? api.components.responses[nameIn($ref)].description : own;
  return (
    <section class="card" id={operationId}>
      <h2>
        <span class="method">{method.toUpperCase()}</span> <code>{path}</code>
      </h2>
      <p>
        <strong>{summary}.</strong> {description}
      </p>
      {parameters.map((parameter) => (
        <p key={parameter.name} class="hint">
          <code>{parameter.name}</code> ({parameter.in}): {parameter.description}
        </p>
      ))}
      {example !== undefined && <pre>{asCurl(location.origin + path, example)}</pre>}
      <Fields title="Request" body={requestBody} />
      <Fields title={`Reply (${success[0]})`} body={success[1]} />
      <p class="hint">{others.map(([status, body]) => `${status} ${meaning(body)}`).join(" · ")}</p>
    </section>
  );
}

render(
  <div class="reference">
    <p>
      {api.info.description} This page is made from <a href="/openapi.json">openapi.json</a>.
    </p>
    {Object.entries(api.paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => (
        <Route key={operation.operationId} method={method} path={path} operation={operation} />
      )),
    )}
    <section class="card">
      <h2>Errors</h2>
      <Fields title="An RFC 9457 problem document" body={api.components.responses[422]} />
    </section>
  </div>,
  document.querySelector("main") as HTMLElement,
);

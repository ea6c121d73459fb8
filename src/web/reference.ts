// The API reference: RapiDoc, on the OpenAPI document with a contents list and samples added.
import "rapidoc";
import type { RapiDocElement } from "rapidoc";
import { asCurl, asFetch, asPython } from "../formats/write/snippets.ts";

interface Operation {
  readonly requestBody?: { readonly content: Record<string, { readonly example: unknown }> };
  readonly responses: Record<string, { readonly content?: object }>;
}

interface OpenApi {
  readonly paths: Record<string, Record<string, Operation>>;
}

function withExtras(path: string, operation: Operation): object {
  const example = operation.requestBody?.content["application/json"].example;
  const tag = path.includes("/jobs") ? "Jobs" : example ? "Questions" : "Look-ups";
  const url = location.origin + path;
  const isText = "text/plain" in (operation.responses[200]?.content ?? {});
  const samples = example && [
    { lang: "shell", label: "curl", source: asCurl(url, example) },
    { lang: "javascript", label: "JavaScript", source: asFetch(url, example, isText) },
    { lang: "python", label: "Python", source: asPython(url, example, isText) },
  ];
  return { ...operation, tags: [tag], "x-codeSamples": samples };
}

const mapValues = <From, To>(
  all: Record<string, From>,
  change: (key: string, value: From) => To,
): Record<string, To> =>
  Object.fromEntries(Object.entries(all).map(([key, value]) => [key, change(key, value)]));

/** RapiDoc ignores an `example` that is an object, but shows `examples`. */
const withExamples = (_: string, node: { schema?: object; example?: unknown } | null): unknown =>
  node?.schema && node.example ? { ...node, examples: { Example: { value: node.example } } } : node;

const api: OpenApi = JSON.parse(await (await fetch("/openapi.json")).text(), withExamples);
const paths = mapValues(api.paths, (path, methods) =>
  mapValues(methods, (_, operation) => withExtras(path, operation)),
);
const viewer = document.querySelector("rapi-doc") as RapiDocElement;
if (matchMedia("(prefers-color-scheme: dark)").matches) viewer.setAttribute("theme", "#4fd1c0");
await viewer.loadSpec({ ...api, servers: [{ url: location.origin }], paths });

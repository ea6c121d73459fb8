import { jsonSchemas } from "./json-schema.ts";
import { openApiDocument } from "./openapi.ts";

/** The contents of schemas/, by file name. */
export async function schemaFiles(): Promise<Record<string, object>> {
  const files = Object.entries(jsonSchemas()).map(([name, schema]) => [
    `${name}.schema.json`,
    schema,
  ]);
  return { ...Object.fromEntries(files), "openapi.json": await openApiDocument() };
}

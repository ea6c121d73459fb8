import { writeFileSync } from "node:fs";
import { schemaFiles } from "../src/api/schemas/json-schema.ts";

for (const [name, content] of Object.entries(schemaFiles())) {
  writeFileSync(`schemas/${name}`, `${JSON.stringify(content, null, 2)}\n`);
}

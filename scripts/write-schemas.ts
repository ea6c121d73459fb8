// Writes the files in schemas/ from the API's own schemas.
import { writeFileSync } from "node:fs";
import { schemaFiles } from "../src/api/schemas/files.ts";

for (const [name, content] of Object.entries(await schemaFiles())) {
  writeFileSync(`schemas/${name}`, `${JSON.stringify(content, null, 2)}\n`);
}

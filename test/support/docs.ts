import { readFileSync } from "node:fs";

/** A page's code blocks in these languages, with the local server's address replaced by a test's. */
export const blocksOf = (page, languages, url = "http://127.0.0.1:8787") =>
  [
    ...readFileSync(page, "utf8").matchAll(
      new RegExp(`^\`\`\`(?:${languages})\n(.*?)^\`\`\`$`, "gms"),
    ),
  ].map(([, code]) => code.replaceAll("http://127.0.0.1:8787", url));

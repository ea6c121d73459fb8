import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * The licences of the packages that a bundle's source files belong to, which must travel with it.
 */
export function noticesFor(paths: readonly string[]): string {
  const folders = paths.flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  return [...new Set(folders)]
    .filter(existsSync)
    .sort()
    .map((folder) => {
      const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const own = readdirSync(folder).filter((entry) => /^licen[cs]e/i.test(entry));
      // A package that is itself a bundle has its dependencies' licences in a .LICENSE.txt beside
      // it.
      const files = [
        ...own.slice(0, 1).map((entry) => join(folder, entry)),
        ...paths
          .filter((path) => path.startsWith(`${folder}/`))
          .map((path) => `${path}.LICENSE.txt`),
      ].filter(existsSync);
      return `${name}\n\n${files.map((file) => readFileSync(file, "utf8")).join("\n") || license}\n`;
    })
    .join("\n----\n\n");
}

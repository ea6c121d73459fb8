// Builds public/, the Worker's static assets: the playground, and the modules that other pages import.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { noticesFor } from "./notices.ts";

const shared = {
  outdir: "public",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  write: false,
  metafile: true,
} satisfies BuildOptions;

const pages = await build({
  ...shared,
  entryPoints: ["src/web/main.tsx", "src/web/reference.tsx", "src/web/style.css"],
  splitting: true,
  chunkNames: "chunks/[name]-[hash]",
});
const modules = await build({
  ...shared,
  entryPoints: {
    bifre: "src/index.ts",
    client: "src/client/index.ts",
    worker: "src/web/worker.ts",
  },
});

const files = new Map<string, Uint8Array>([
  ...[...pages.outputFiles, ...modules.outputFiles].map(
    ({ path, contents }): [string, Uint8Array] => [path, contents],
  ),
  ...readdirSync("src/web/static").map((name): [string, Uint8Array] => [
    resolve("public", name),
    readFileSync(join("src/web/static", name)),
  ]),
  [resolve("public/NOTICES.txt"), Buffer.from(noticesFor(pages.metafile))],
]);

// Only what has changed is touched, since a server or another build may be using the folder.
for (const [path, contents] of files) {
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path) || Buffer.compare(readFileSync(path), contents) !== 0)
    writeFileSync(path, contents);
}
for (const entry of readdirSync("public", { recursive: true, withFileTypes: true })) {
  const path = resolve(entry.parentPath, entry.name);
  if (entry.isFile() && !files.has(path)) rmSync(path, { force: true });
}

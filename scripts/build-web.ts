// Builds public/, the Worker's static assets: the playground, and the modules that other pages
// import.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import { build as buildWithRolldown } from "rolldown";
import { noticesFor } from "./notices.ts";
import { threadPieces } from "./thread-pieces.ts";

const modules = await build({
  entryPoints: {
    bifre: "src/index.ts",
    client: "src/client/index.ts",
    files: "src/files/index.ts",
    reference: "src/web/reference.ts",
    style: "src/web/style.css",
    preview: "src/web/styles/preview.css",
  },
  outdir: "public",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  write: false,
  metafile: true,
});

// These two take rolldown: esbuild cannot split the core, all of which is reached through the same two
// entry points.
const OUTPUT = { minify: true, chunkFileNames: "chunks/[name]-[hash].js" };
const { output: solver } = await buildWithRolldown({
  input: { async: "src/async/index.ts" },
  transform: { target: "es2022" },
  plugins: [threadPieces],
  write: false,
  output: OUTPUT,
});
const { output: page } = await buildWithRolldown({
  input: "src/web/main.tsx",
  transform: { target: "es2022" },
  plugins: [
    threadPieces,
    {
      name: "unproven-formulas",
      resolveId: (source) =>
        /(formula-goal|generator-proof)\.ts$/.test(source)
          ? resolve("src/web/unproven-formulas.ts")
          : null,
    },
  ],
  write: false,
  output: {
    ...OUTPUT,
    codeSplitting: {
      groups: [{ name: "page", test: (id) => !id.endsWith("main.tsx"), tags: ["$initial"] }],
    },
  },
});
const scripts = [...solver, ...page].filter((chunk) => chunk.type === "chunk");
const sources = [
  ...Object.keys(modules.metafile.inputs),
  ...scripts.flatMap(({ moduleIds }) => moduleIds),
];

const files = new Map<string, Uint8Array>([
  ...modules.outputFiles.map(({ path, contents }): [string, Uint8Array] => [path, contents]),
  ...scripts.map(({ fileName, code }): [string, Uint8Array] => [
    resolve("public", fileName),
    Buffer.from(code),
  ]),
  ...readdirSync("src/web/static").map((name): [string, Uint8Array] => [
    resolve("public", name),
    readFileSync(join("src/web/static", name)),
  ]),
  [resolve("public/NOTICES.txt"), Buffer.from(noticesFor(sources))],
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

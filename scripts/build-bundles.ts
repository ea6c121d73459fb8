// Builds the bundles in dist/: the command, and each entry point but the library itself.
// The command is bundled with its CSV and xlsx readers, so that the package has no dependencies.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { build as buildWithRolldown } from "rolldown";
import { noticesFor } from "./notices.ts";
import { threadPieces } from "./thread-pieces.ts";

const { metafile } = await build({
  entryPoints: { bifre: "src/cli/main.ts" },
  outdir: "dist/cli",
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  metafile: true,
});
writeFileSync("dist/cli/NOTICES.txt", noticesFor(Object.keys(metafile.inputs)));

// The client takes one table from the core. Unbundled, importing it would load the whole solver.
await build({
  entryPoints: ["src/client/index.ts"],
  outdir: "dist/client",
  bundle: true,
  format: "esm",
  target: "es2022",
});

/** A bundle that carries its libraries, but shares the core with `bifre`, and so its BifreError too. */
async function buildBesideCore(entry: string, outdir: string): Promise<void> {
  const { metafile: bundle } = await build({
    entryPoints: [entry],
    outdir,
    bundle: true,
    format: "esm",
    target: "es2022",
    metafile: true,
    plugins: [
      {
        name: "shared-core",
        setup: ({ onResolve }) =>
          onResolve({ filter: /\/core\/(host|index)\.ts$/ }, ({ path }) => ({
            path: `../core/${basename(path, ".ts")}.js`,
            external: true,
          })),
      },
    ],
  });
  writeFileSync(`${outdir}/NOTICES.txt`, noticesFor(Object.keys(bundle.inputs)));
}

await buildBesideCore("src/files/index.ts", "dist/files");
await buildBesideCore("src/api/create-app.ts", "dist/hono");
// Its types name nothing of ours outside that one file, so the rest of the API needs none.
execFileSync(process.execPath, [
  "node_modules/typescript/bin/tsc",
  ..."src/api/create-app.ts --ignoreConfig --declaration --emitDeclarationOnly".split(" "),
  ..."--noCheck --noResolve --module nodenext --outDir dist/hono".split(" "),
]);

// `bifre/async` shares its BifreError with `bifre`, and takes nothing else from it.
await buildWithRolldown({
  input: ["src/async/index.ts", "src/async/node.ts"],
  transform: { target: "es2022" },
  external: ["node:worker_threads"],
  plugins: [
    threadPieces,
    {
      name: "shared-errors",
      resolveId: (source) =>
        source.endsWith("/base/errors.ts")
          ? { id: "../../core/base/errors.js", external: "absolute" }
          : null,
    },
  ],
  output: { dir: "dist/async/bundle", chunkFileNames: "[name].js" },
});

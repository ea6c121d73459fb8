// The Worker as it would be deployed, bundled by wrangler and run by Miniflare on loopback.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";

export interface WorkerOptions {
  readonly profile?: "free";
  readonly vars?: Record<string, string | number>;
  /** A module to run in place of the bundle, which it can import as "./bundle.js". */
  readonly wrapper?: string;
  /** A folder in which KV and other storage outlive the Worker. */
  readonly persist?: string;
  /**
   * Whether the playground's files are served too. Default true. That doubles a request's CPU time.
   */
  readonly pages?: boolean;
}

export interface LocalWorker {
  readonly url: string;
  readonly miniflare: Miniflare;
  /** What the Worker has printed, line by line. */
  readonly logs: string[];
  stop(): Promise<void>;
}

/**
 * Loading and running wrangler takes seconds, so what it gives is kept here for other processes.
 */
const CACHE = ".wrangler/local-worker";

/** Covers all that wrangler reads: the source, and the root folder's settings and lockfile. */
const inputsHash = fs
  .globSync([
    "{src,schemas}/**/*.*",
    "{package*.json,tsconfig.json,wrangler.toml,.dev.vars*,.env*}",
  ])
  .filter((path) => fs.statSync(path).isFile())
  .sort()
  .reduce((hash, path) => hash.update(path).update(fs.readFileSync(path)), createHash("sha256"))
  .update(process.cwd())
  .digest("hex");

function readCache(name: string): string | undefined {
  const path = join(CACHE, name);
  const text = fs.existsSync(path) ? fs.readFileSync(path, "utf8") : "";
  return text.startsWith(inputsHash) ? text.slice(inputsHash.length) : undefined;
}

function writeCache(name: string, text: string): string {
  // The file is renamed into place, since another process may be reading it.
  const draft = join(CACHE, `${name}.${process.pid}`);
  fs.mkdirSync(CACHE, { recursive: true });
  fs.writeFileSync(draft, inputsHash + text);
  fs.renameSync(draft, join(CACHE, name));
  return text;
}

/** The Worker as one module. Bundling it also builds the pages in public/. */
export function bundle(): string {
  const cached = fs.existsSync("public") && readCache("bundle");
  if (cached) return cached;
  const folder = fs.mkdtempSync(join(tmpdir(), "bifre-"));
  const wrangler = "node_modules/wrangler/bin/wrangler.js";
  execFileSync(process.execPath, [wrangler, "deploy", "--env=", "--dry-run", "--outdir", folder]);
  const bundled = fs.readFileSync(join(folder, "index.js"), "utf8");
  fs.rmSync(folder, { recursive: true });
  return writeCache("bundle", bundled);
}

/** A profile's bindings and vars, as the JSON of Miniflare's options. */
async function optionsOf(profile?: "free"): Promise<string> {
  const { unstable_getMiniflareWorkerOptions } = await import("wrangler");
  const { writeFreeConfig } = await import("../scripts/free-config.ts");
  const config = profile ? writeFreeConfig() : "wrangler.toml";
  const { workerOptions } = unstable_getMiniflareWorkerOptions(config, profile);
  return JSON.stringify({ ...workerOptions, modulesRules: undefined });
}

export async function startWorker(options: WorkerOptions = {}): Promise<LocalWorker> {
  const { profile, vars, wrapper, persist, pages = true } = options;
  const sources = { ...(wrapper && { "wrapper.js": wrapper }), "bundle.js": bundle() };
  const name = profile ?? "standard";
  const workerOptions: { bindings: Record<string, string>; assets: { directory: string } } =
    JSON.parse(readCache(name) ?? writeCache(name, await optionsOf(profile)));
  const logs: string[] = [];
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      ...workerOptions,
      name: "bifre",
      bindings: { ...workerOptions.bindings, ...vars },
      assets: pages ? workerOptions.assets : undefined,
      modules: Object.entries(sources).map(([path, contents]) => ({
        type: "ESModule",
        path,
        contents,
      })),
      host: "127.0.0.1",
      port: 0,
      cf: false,
      resourcePersistencePath: persist,
      handleStructuredLogs: ({ message }) => void logs.push(message),
    }),
  );
  const { origin } = await miniflare.ready;
  return { url: origin, miniflare, logs, stop: () => miniflare.dispose() };
}

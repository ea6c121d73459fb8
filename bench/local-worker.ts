// The Worker as it would be deployed, bundled by wrangler and run by Miniflare on loopback.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { unstable_getMiniflareWorkerOptions } from "wrangler";
import { writeFreeConfig } from "../scripts/free-config.ts";

export interface WorkerOptions {
  readonly profile?: "free";
  readonly vars?: Record<string, string | number>;
  /** A module to run in place of the bundle, which it can import as "./bundle.js". */
  readonly wrapper?: string;
  /** A folder in which KV and other storage outlive the Worker. */
  readonly persist?: string;
}

export interface LocalWorker {
  readonly url: string;
  readonly miniflare: Miniflare;
  /** What the Worker has printed, line by line. */
  readonly logs: string[];
  stop(): Promise<void>;
}

let bundled: string | undefined;

export function bundle(): string {
  if (bundled) return bundled;
  const folder = mkdtempSync(join(tmpdir(), "bifre-"));
  const wrangler = "node_modules/wrangler/bin/wrangler.js";
  execFileSync(process.execPath, [wrangler, "deploy", "--env=", "--dry-run", "--outdir", folder]);
  bundled = readFileSync(join(folder, "index.js"), "utf8");
  rmSync(folder, { recursive: true });
  return bundled;
}

export async function startWorker({
  profile,
  vars,
  wrapper,
  persist,
}: WorkerOptions = {}): Promise<LocalWorker> {
  const { modulesRules: _, ...workerOptions } = unstable_getMiniflareWorkerOptions(
    profile === "free" ? writeFreeConfig() : "wrangler.toml",
    profile,
  ).workerOptions;
  const sources = { ...(wrapper && { "wrapper.js": wrapper }), "bundle.js": bundle() };
  const logs: string[] = [];
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      ...workerOptions,
      name: "bifre",
      bindings: { ...(workerOptions.bindings as Record<string, string>), ...vars },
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

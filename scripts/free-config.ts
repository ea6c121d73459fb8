import { renameSync, writeFileSync } from "node:fs";
import { experimental_readRawConfig } from "wrangler";

/**
 * It is beside wrangler.toml, because wrangler finds the code, .dev.vars and storage relative to
 * it.
 */
const PATH = "wrangler.free.json";

/**
 * Wrangler warns of each top-level binding that an environment lacks, and has no way to say that it
 * is meant. This writes wrangler.toml without the top-level bindings of jobs, and gives its path.
 * No environment inherits them, so `--env free` means the same with either file.
 */
export function writeFreeConfig(): string {
  const { rawConfig } = experimental_readRawConfig({ config: "wrangler.toml" });
  const { workflows: _workflows, durable_objects: _objects, ...config } = rawConfig;
  // Another process may be reading the file, so it is replaced in one atomic rename.
  const temporary = `${PATH}.${process.pid}`;
  writeFileSync(temporary, `${JSON.stringify(config, null, 2)}\n`);
  renameSync(temporary, PATH);
  return PATH;
}

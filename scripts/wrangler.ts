// Runs wrangler, and gives it the free profile's own config when that profile is asked for.
import { spawn } from "node:child_process";
import { watchFile } from "node:fs";
import { parseArgs } from "node:util";

const args = process.argv.slice(2);
const { env = process.env.CLOUDFLARE_ENV, config } = parseArgs({
  args,
  options: { env: { type: "string", short: "e" }, config: { type: "string", short: "c" } },
  strict: false,
}).values;

if (env === "free" && config === undefined) {
  const { writeFreeConfig } = await import("./free-config.ts");
  args.push("--config", writeFreeConfig());
  // `wrangler dev` reloads when its config changes, and outlives a typo in it.
  watchFile("wrangler.toml", { persistent: false, interval: 500 }, () => {
    try {
      writeFreeConfig();
    } catch (error) {
      console.error(`wrangler.toml is not reloaded. ${error}`);
    }
  });
}

const wrangler = spawn(process.execPath, ["node_modules/wrangler/bin/wrangler.js", ...args], {
  stdio: "inherit",
});
for (const signal of ["SIGINT", "SIGTERM"] as const)
  process.on(signal, () => wrangler.kill(signal));
wrangler.on("exit", (code) => process.exit(code ?? 1));

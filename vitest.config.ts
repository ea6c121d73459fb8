import { globSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { cloudflareTest } from "@cloudflare/vitest-plugin";
import { defineConfig } from "vitest/config";

// Generous, because no test is about time and CI machines can be slow.
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

const WORKERD_TESTS = "test/**/*.workerd.test.ts";
const nodeTests = globSync("test/**/*.test.ts", { exclude: [WORKERD_TESTS, "test/web/**"] });
const mocksModules = (path: string): boolean => readFileSync(path, "utf8").includes("vi.mock(");
const inNode = { setupFiles: ["test/support/seed.ts"], ...timeouts };

export default defineConfig({
  test: {
    // The Worker logs a line for each request.
    silent: "passed-only",
    maxWorkers: availableParallelism(),
    globalSetup: ["test/support/build.ts"],
    coverage: {
      provider: "v8",
      include: ["src/core/**/*.ts", "src/api/cache/**/*.ts"],
      reporter: ["text", "html"],
    },
    projects: [
      {
        test: {
          name: "node",
          include: nodeTests.filter((path) => !mocksModules(path)),
          // Files share one process and Node's own imports, so the solver is loaded and warmed up once.
          isolate: false,
          experimental: { viteModuleRunner: false },
          ...inNode,
        },
      },
      { test: { name: "mocked", include: nodeTests.filter(mocksModules), ...inNode } },
      {
        plugins: [cloudflareTest({ wrangler: { configPath: "./wrangler.toml" } })],
        test: { name: "workerd", include: [WORKERD_TESTS], ...timeouts },
      },
    ],
  },
});

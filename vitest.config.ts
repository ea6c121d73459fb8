import { cloudflareTest } from "@cloudflare/vitest-plugin";
import { defineConfig } from "vitest/config";

// Generous, because no test is about time and CI machines can be slow.
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    // The Worker logs a line for each request.
    silent: "passed-only",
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
          include: ["test/**/*.test.ts"],
          exclude: ["test/**/*.workerd.test.ts", "test/web/**"],
          setupFiles: ["test/support/seed.ts"],
          ...timeouts,
        },
      },
      {
        plugins: [cloudflareTest({ wrangler: { configPath: "./wrangler.toml" } })],
        test: { name: "workerd", include: ["test/**/*.workerd.test.ts"], ...timeouts },
      },
    ],
  },
});

import { defineConfig } from "vitest/config";

// Apart from `npm test`, which must pass on a machine with no browser.
export default defineConfig({
  test: {
    include: ["test/web/**/*.test.ts"],
    globalSetup: ["test/support/build.ts", "test/web/support/serve.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});

import { globSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { cloudflareTest } from "@cloudflare/vitest-plugin";
import { defineConfig } from "vitest/config";
import type { ProjectConfig } from "vitest/node";

// Generous, because no test is about time and CI machines can be slow.
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

/** `npm run test:quick` runs these: the quickest files of each folder. */
const QUICK_TESTS = [
  "layout",
  "project",
  "api/cache/{cache.workerd,solver-2}",
  "api/requests/body.workerd",
  "api/routes/{caching,questions}.workerd",
  "api/schemas/openapi",
  "api/version-1",
  "cli/stream/*",
  "client/*",
  "core/{base,covering,presolve,problem}/*",
  "core/operators/**/{corners,generator-proof,interval}",
  "core/parts/frontier",
  "core/questions/**/{export,minimal-solutions,minimal-walk,question,verify}",
  "core/search/{bounds,independent-set,local,sat}/*",
  "core/search/**/{factors,lagrangian-search,lp-search,search}",
  "core/solve/{fallback,limits,monitor}",
  "core/system/margin",
  "docs/examples",
  "files/*",
  "formats/read/{read-files,saved-files,{assemble,fields,roles,tables}/*,notations/*/*}",
  "formats/{report/*,write/escaping}",
  "fuzz/oracle/*",
];

/** The browser's tests have a configuration of their own. */
const testFiles = (patterns: string[]): string[] =>
  globSync(
    patterns.map((pattern) => `test/${pattern}.test.ts`),
    { exclude: ["test/web/**"] },
  );

function projectOf(path: string): "workerd" | "mocked" | "node" {
  if (path.endsWith(".workerd.test.ts")) return "workerd";
  return readFileSync(path, "utf8").includes("vi.mock(") ? "mocked" : "node";
}

export default defineConfig(({ mode }) => {
  const files = testFiles(mode === "quick" ? QUICK_TESTS : ["**/*"]);
  const project = (name: ReturnType<typeof projectOf>): ProjectConfig => ({
    name,
    include: files.filter((path) => projectOf(path) === name),
    setupFiles: name === "workerd" ? [] : ["test/support/seed.ts"],
    ...timeouts,
  });
  return {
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
        // These files share a process and Node's own imports, so the solver is loaded and warmed up once.
        { test: { ...project("node"), isolate: false, experimental: { viteModuleRunner: false } } },
        { test: project("mocked") },
        {
          plugins: [cloudflareTest({ wrangler: { configPath: "./wrangler.toml" } })],
          test: project("workerd"),
        },
      ],
    },
  };
});

// `bifre/async` in a browser: from another origin, and through bundlers that are told nothing of it.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import * as vite from "vite";
import { expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { steinerCover } from "../../bench/clause-generators.ts";
import { PAPER_EXAMPLE } from "../../src/catalogue/examples.ts";
import { solve } from "../../src/index.ts";
import { scratchFolder } from "../support/tools.ts";
import { ORIGIN, open, openElsewhere } from "./support/browser.ts";

const [HARD, ENDLESS] = [steinerCover(27), steinerCover(135)];
const pageWith = (script) => `<!doctype html><script type="module" src="${script}"></script>`;
const bytesOf = async (urls) =>
  (
    await Promise.all(urls.map(async (url) => gzipSync(await (await fetch(url)).bytes()).length))
  ).reduce((sum, size) => sum + size);

async function expectToWork(page) {
  await page.waitForFunction("window.solver");
  const ask = (problem) => page.evaluate((given) => solver.solve(given), problem);
  const scripts = () => page.requested.filter((url) => url.includes(".js"));
  expect(await ask(PAPER_EXAMPLE)).toEqual(solve(PAPER_EXAMPLE));
  const [first, firstBytes] = [scripts(), await bytesOf(scripts())];
  expect(await ask(HARD)).toEqual(solve(HARD));
  expect(scripts().length).toBeGreaterThan(first.length);
  const outcomes = await page.evaluate(
    async ([endless, paper]) => {
      const controller = new AbortController();
      const options = { signal: controller.signal, onProgress: () => controller.abort() };
      return [
        await solver.solve(endless, options).catch(({ name }) => name),
        await solver.solve({}).catch((error) => error instanceof BifreError),
        (await solver.solutionSet(paper)).boxes.length,
      ];
    },
    [ENDLESS, PAPER_EXAMPLE],
  );
  expect(outcomes).toEqual(["AbortError", true, 15]);
  await page.evaluate(() => solver.close());
  await expect.poll(() => page.workers().length).toBe(0);
  return firstBytes;
}

const FROM_WORKER = `<script type="module">
  import { BifreError, createSolver } from "${ORIGIN}/async.js";
  Object.assign(window, { BifreError, solver: createSolver() });
</script>`;

test("/async.js works on another origin, and its first answer takes under 27 KB", async () => {
  expect(await expectToWork(await openElsewhere(FROM_WORKER))).toBeLessThan(27_000);
});

test("a piece that cannot be fetched fails only the call that needs it", async () => {
  const page = await openElsewhere(FROM_WORKER);
  await page.route("**/chunks/*", (route) => route.abort());
  const outcomes = await page.evaluate(
    (problems) =>
      Promise.all(
        problems.map((problem) =>
          solver.solve(problem).then(
            ({ status }) => status,
            ({ name }) => name,
          ),
        ),
      ),
    [HARD, PAPER_EXAMPLE],
  );
  expect(outcomes).toEqual(["TypeError", "optimal"]);
});

test("a policy that forbids the worker is named", async () => {
  const page =
    await openElsewhere(`<meta http-equiv="Content-Security-Policy" content="worker-src 'self'">
    <script type="module">Object.assign(window, await import("${ORIGIN}/async.js"));</script>`);
  await page.waitForFunction("window.createSolver");
  // The browser reports the breach, which would fail any other test.
  page.removeAllListeners("console");
  const message = await page.evaluate(
    (problem) =>
      createSolver()
        .solve(problem)
        .catch((error) => error.message),
    PAPER_EXAMPLE,
  );
  expect(message).toContain("worker-src blob:");
});

/** A user's project, with the built package installed. */
function newProject() {
  const root = scratchFolder();
  for (const path of ["package.json", "dist"])
    cpSync(path, join(root, "node_modules/bifre", path), { recursive: true });
  const code = `import { BifreError } from "bifre"; import { createSolver } from "bifre/async";
    Object.assign(window, { BifreError, solver: createSolver() });`;
  writeFileSync(join(root, "main.js"), code);
  writeFileSync(join(root, "index.html"), pageWith("/main.js"));
  return root;
}

const openBuilt = (folder, html) => openElsewhere(html, (path) => readFileSync(join(folder, path)));

test("Vite's build works", async () => {
  const root = newProject();
  await vite.build({ root, configFile: false, logLevel: "error" });
  const page = await openBuilt(join(root, "dist"), readFileSync(join(root, "dist/index.html")));
  expect(await expectToWork(page)).toBeLessThan(29_000);
});

test("Vite's dev server works", async () => {
  const server = await vite.createServer({
    root: newProject(),
    configFile: false,
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  await expectToWork(await open(server.resolvedUrls.local[0]));
});

test.each(["production", "development"])("webpack works in %s", async (mode) => {
  const [context, folder] = [newProject(), scratchFolder()];
  const stats = await promisify(webpack)({
    mode,
    context,
    entry: "./main.js",
    output: { path: folder },
  });
  expect([...stats.compilation.errors, ...stats.compilation.warnings]).toEqual([]);
  const bytes = await expectToWork(await openBuilt(folder, '<script src="/main.js"></script>'));
  if (mode === "production") expect(bytes).toBeLessThan(29_000);
});

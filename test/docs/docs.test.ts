// The docs' commands and snippets, run as they are written. The install commands are run by
// scripts/check-package.sh, and the guide's web page by the browser's tests.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { startWorker } from "../../bench/local-worker.ts";
import { SUPPLIER_EXAMPLE } from "../../src/catalogue/examples.ts";
import { asPython } from "../../src/formats/write/snippets.ts";
import { blocksOf } from "../support/docs.ts";
import { execute, lacks, scratchFolder } from "../support/tools.ts";

const worker = await startWorker({ vars: { JOBS: "local" } });
afterAll(() => worker.stop());

const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const GUIDE = "docs/guide.md";

const BIFRE = `bifre() { "${process.execPath}" "${resolve("dist/cli/bifre.js")}" "$@"; }\n`;
const shell = (script, cwd) =>
  execute("bash", ["-eo", "pipefail", "-c", BIFRE + script], { cwd }).catch((failure) => failure);

describe("the guide", () => {
  const sessions = blocksOf(GUIDE, "console").join("").split(/^\$ /m).slice(1);

  test.each(sessions.map((session) => session.split(/\n(.*)/s, 2)))(
    "%s",
    async (command, shown) => {
      const { stdout, stderr } = await shell(command, "examples/diagnosis");
      const pieces = shown
        .split(/^…\n/m)
        .map((piece) => piece.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
      expect(stdout).toMatch(new RegExp(`^${pieces.join("(.*\n)+")}$`));
      expect(stderr).not.toContain("warning");
    },
  );

  for (const [language, program, name] of [
    ["python", "python3", "main.py"],
    ["octave", "octave", "main.m"],
  ])
    test.skipIf(lacks(program))(
      `in ${language}, it prints its last line, or the refusal`,
      async () => {
        const cwd = scratchFolder();
        const run = (code) => {
          writeFileSync(join(cwd, name), code);
          return execute(program, [name], { cwd });
        };
        const [code] = blocksOf(GUIDE, language, worker.url);
        expect((await run(code)).stdout).toBe(/\n[#%] (.*\n)$/.exec(code)[1]);
        await expect(run(code.replace("0.45", "4.5"))).rejects.toThrow(
          "found 4.5, expected a number",
        );
      },
    );
});

test("the other pages' commands succeed", async () => {
  const cwd = scratchFolder();
  const quality = [
    [0.5, 0.2],
    [0.1, 0.8],
  ];
  writeFileSync(join(cwd, "quality.xlsx"), await writeXlsxFile(quality).toBuffer());
  const parts = { aPlus: quality.join("\n"), aMinus: "0,0\n0,0", b: "0.5,0.8", c: "1,2" };
  for (const [name, text] of Object.entries(parts)) writeFileSync(join(cwd, `${name}.csv`), text);
  cpSync("examples", join(cwd, "examples"), { recursive: true });
  await shell("bifre template > problem.csv", cwd);
  const scripts = PAGES.flatMap((page) => blocksOf(page, "sh", worker.url)).filter((block) =>
    /^(bifre|curl) /m.test(block),
  );
  expect(scripts.length).toBeGreaterThanOrEqual(6);
  for (const script of scripts) {
    // Exit code 3 is an answer too: no solution. curl is made to fail on a refusal.
    const lenient = script
      .replace(/^bifre .*/gm, "$& || [ $? = 3 ]")
      .replaceAll("curl -s", "curl -fs");
    const { code, stdout, stderr } = await shell(lenient, cwd);
    expect([code, stdout], script + stderr).toEqual([
      undefined,
      expect.stringMatching(/optimal|certain/),
    ]);
  }
});

test.skipIf(lacks("python3"))("the reference's Python sample keeps a name as text", async () => {
  const names = { variables: ['it\'s \\ "é"\n'] };
  const problem = { tnorm: "product", aPlus: [[0.5]], b: [0.9], names };
  const code = `${asPython(`${worker.url}/v1/solve`, problem)}\nprint(json.dumps([result["status"], json.loads(body)]))`;
  expect(JSON.parse((await execute("python3", ["-c", code])).stdout)).toEqual([
    "infeasible",
    problem,
  ]);
});

test("the JavaScript snippets run", async () => {
  const cwd = scratchFolder();
  const entry = (path) => JSON.stringify(pathToFileURL(resolve(path)).href);
  const { aMinus: _, ...unipolar } = SUPPLIER_EXAMPLE;
  const given = { problem: unipolar, url: worker.url };
  const snippets = PAGES.filter((page) => page !== GUIDE).flatMap((page) =>
    blocksOf(page, "js|ts", worker.url),
  );
  expect(snippets.length).toBeGreaterThanOrEqual(8);
  const [library, client] = [entry("src/index.ts"), entry("src/client/index.ts")];
  // Loading the library is slow, so all snippets run in one process, each as a module of its own.
  const imports = snippets.map((snippet, at) => {
    const code = snippet
      .replace('"bifre"', library)
      .replace('"bifre/client"', client)
      .replace('"bifre/async"', entry("dist/async/bundle/node.js"))
      .replace('"bifre/hono"', entry("dist/hono/create-app.js"))
      .replace('"hono"', entry("node_modules/hono/dist/index.js"))
      .replace('"bifre/files"', entry("src/files/index.ts"));
    writeFileSync(join(cwd, `snippet-${at}.mts`), code);
    return `await import("./snippet-${at}.mts");\n`;
  });
  // A snippet takes these for granted.
  const globals = `Object.assign(globalThis, await import(${library}), await import(${client}), ${JSON.stringify(given)}, { key: undefined, signal: undefined });\n`;
  writeFileSync(join(cwd, "all.mjs"), globals + imports.join(""));
  expect((await execute(process.execPath, ["all.mjs"], { cwd })).stderr).toBe("");
});

test("the benchmarks' help lists the subcommands that the docs name, and each has its file", async () => {
  const { stdout } = await execute(process.execPath, ["bench/main.ts", "--help"]);
  const listed = stdout.match(/(?<=^ {2})[a-z-]+/gm);
  const text = PAGES.map((page) => readFileSync(page, "utf8")).join("");
  const named = text.match(/(?<=npm run bench -- )[a-z][a-z-]*/g);
  expect(new Set(listed)).toEqual(new Set(["compare", ...named]));
  expect(listed.filter((name) => !existsSync(`bench/${name}.ts`))).toEqual([]);
});

test.each(PAGES)("every link in %s leads somewhere", (page) => {
  const anchorsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [
    ...readFileSync(page, "utf8").matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g),
  ].filter(([, target, anchor]) => {
    const path = target ? join(dirname(page), target) : page;
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("every path of the repository that the docs name is there", () => {
  const text = PAGES.map((page) => readFileSync(page, "utf8")).join("");
  const paths = text.match(/(?<=`)(?:src|test|bench|scripts|examples)\/[\w./-]+(?=`)/g);
  expect(paths.length).toBeGreaterThan(50);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

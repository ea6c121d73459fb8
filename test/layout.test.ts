// The rules of docs/contributing.md's layout, held against the source.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

const sources = ["src", "bench", "scripts"]
  .flatMap((top) => readdirSync(top, { recursive: true }).map((name) => join(top, name)))
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => {
    const text = readFileSync(path, "utf8");
    const targets = [
      ...text.matchAll(
        /^(?:(?:import|export) (?:type )?(?:\{[^}]*\}|\*(?: as \w+)?|\w+) from |.*\bimport\()"([^"]+)"/gm,
      ),
    ];
    return {
      path,
      text,
      imports: targets.map(([, target]) =>
        target.startsWith(".") ? join(dirname(path), target) : target,
      ),
    };
  });
const isCore = (path) => path.startsWith("src/core/");
const core = sources.filter(({ path }) => isCore(path));
const ENTRY_POINTS = ["src/core/host.ts", "src/core/index.ts"];

/** Each may import only those before it. */
const LAYERS = [
  "base",
  "operators",
  "covering",
  "system",
  "problem",
  "generate",
  "presolve",
  "search",
  "parts",
  "solve",
  "questions",
];

test("the core imports nothing from outside itself, and reads no clock or random source", () => {
  expect(core.flatMap(({ imports }) => imports).length).toBeGreaterThan(300);
  for (const { path, text, imports } of core) {
    expect(text, path).not.toMatch(
      /\bDate\b|\bperformance\.\w+\(|Math\.random|\beval\(|new Function/,
    );
    expect(
      imports.filter((target) => !isCore(target)),
      path,
    ).toEqual([]);
  }
});

test("the core has two entry points, and no other loose file", () => {
  expect(readdirSync("src/core").sort()).toEqual([...LAYERS, "host.ts", "index.ts"].sort());
  const reached = sources.flatMap(({ path, imports }) =>
    isCore(path) ? [] : imports.filter(isCore),
  );
  expect([...new Set(reached)].sort()).toEqual(ENTRY_POINTS);
});

test("the core's imports point downward", () => {
  const layerOf = (path) =>
    ENTRY_POINTS.includes(path) ? Infinity : LAYERS.indexOf(path.split("/")[2]);
  const edges = core.flatMap(({ path, imports }) => imports.map((target) => [path, target]));
  expect(edges.filter(([from, to]) => layerOf(to) > layerOf(from))).toEqual([]);
});

test("no two folders import each other, directly or through others", () => {
  let left = sources
    .flatMap(({ path, imports }) => imports.map((target) => [dirname(path), dirname(target)]))
    .filter(([from, to]) => from !== to);
  expect(left.length).toBeGreaterThan(500);
  // Taking away the folders that import no other, or that none imports, leaves just the cycles.
  for (let before = 0; before !== left.length; ) {
    before = left.length;
    const importers = new Set(left.map(([from]) => from));
    const imported = new Set(left.map(([, to]) => to));
    left = left.filter(([from, to]) => importers.has(to) && imported.has(from));
  }
  expect([...new Set(left.map((ends) => ends.join(" → ")))]).toEqual([]);
});

test("a folder is named for what it holds, and no file stands beside a folder of its name", () => {
  const folders = new Set(sources.map(({ path }) => dirname(path)));
  expect([...folders].filter((path) => /\/(common|shared|utils?|misc)$/.test(path))).toEqual([]);
  expect(sources.filter(({ path }) => folders.has(path.replace(/\.tsx?$/, "")))).toEqual([]);
  expect(readdirSync("src/formats").sort()).toEqual(["read", "report", "write"]);
});

test("no exported type's name has two meanings", () => {
  const names = sources.flatMap(({ text }) =>
    [...text.matchAll(/^export (?:interface|type|class) (\w+)/gm)].map(([, name]) => name),
  );
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});

function bundled(contents) {
  const { metafile } = buildSync({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
}

test("a page that imports solve carries no other question, and the client carries no solver", () => {
  const questions = bundled('export { solve } from "./src/index.ts";').filter((path) =>
    /questions\/(?!contract\/)/.test(path),
  );
  expect(questions).toEqual(["src/core/questions/solve.ts"]);
  expect(bundled('export * from "./src/client/index.ts";').filter(isCore)).toEqual([
    "src/core/questions/table.ts",
  ]);
});

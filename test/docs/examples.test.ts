// The examples in doc comments, which an editor shows on hover.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import * as library from "../../src/index.ts";

const textsIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => readFileSync(join(folder, name), "utf8"));

const source = [...textsIn("src/core"), ...textsIn("src/client"), ...textsIn("src/async")].join(
  "\n",
);

const declaredIn = (text) =>
  [...text.matchAll(/^export (?:interface|type|class|function|const) (\w+)/gm)].map(
    ([, name]) => name,
  );

/** The names that an entry point declares or passes on. A type's starts with a capital. */
function exportsOf(folder) {
  const text = readFileSync(join(folder, "index.ts"), "utf8");
  const listed = [...text.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, names]) =>
    names.match(/\b(?!type\b)\w+/g),
  );
  const starred = [...text.matchAll(/^export type \* from "(.*)"/gm)]
    .flatMap(([, path]) => declaredIn(readFileSync(join(folder, path), "utf8")))
    .filter((name) => /[a-z]/.test(name));
  return [...declaredIn(text), ...listed, ...starred];
}

const [inLibrary, inClient, inAsync] = ["src/core", "src/client", "src/async"].map(exportsOf);

const examplesIn = (text) =>
  [...text.matchAll(/@example\n *\* ```ts\n([\s\S]*?)\n *\* ```/g)].map(([, lines]) =>
    lines.replace(/^ *\* ?/gm, ""),
  );

const COMMENTED = /(\/\*\*(?:(?!\*\/)[\s\S])*\*\/)\nexport (?:async )?\w+ (\w+)/g;
const commentOf = new Map([...source.matchAll(COMMENTED)].map(([, text, name]) => [name, text]));

test("every export has a doc comment with an example", () => {
  expect(inLibrary).toEqual(expect.arrayContaining([...Object.keys(library), "Result", "Problem"]));
  const bare = (name) => examplesIn(commentOf.get(name) ?? "").length === 0;
  expect([...inLibrary, ...inClient, ...inAsync].filter(bare)).toEqual([]);
});

test("every example compiles", () => {
  const folder = mkdtempSync(join(tmpdir(), "bifre-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const importing = (names, path) =>
    `import { ${names.join(", ")} } from ${JSON.stringify(resolve(path))};`;
  const own = inClient.filter((name) => !inLibrary.includes(name));
  const program = [
    importing(inLibrary, "src/index.ts"),
    importing(own, "src/client/index.ts"),
    importing(
      inAsync.filter((name) => !inLibrary.includes(name)),
      "src/async/index.ts",
    ),
    "declare const problem: Problem;",
    'const client = createClient("https://bifre.example.com");',
    ...examplesIn(source).map((example) => `{\n${example.replace(/^import .*/gm, "")}\n}`),
  ];
  const file = join(folder, "examples.mts");
  writeFileSync(file, program.join("\n"));
  const flags =
    "--ignoreConfig --noEmit --strict --module nodenext --target es2023 --allowImportingTsExtensions --skipLibCheck";
  const { status, stdout } = spawnSync("node_modules/.bin/tsc", [...flags.split(" "), file], {
    encoding: "utf8",
  });
  expect([status, stdout]).toEqual([0, ""]);
});

test.each(Object.entries(library).filter(([name]) => name !== "BifreError"))(
  "the example of %s gives what it says",
  (name, call) => {
    const [example] = examplesIn(commentOf.get(name));
    const checked = example.replace(/^(.*); \/\/ (.*)$/gm, "expect($1).toEqual($2);");
    expect(checked).not.toBe(example);
    new Function("expect", name, checked)(expect, call);
  },
);

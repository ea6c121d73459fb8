// What the compiler must accept, and the omissions that it must find.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";

/** On one thread and without garbage collection, these short runs take a third less CPU time. */
const tsc = (cwd, ...args) =>
  spawnSync(resolve("node_modules/.bin/tsc"), [...args, "--singleThreaded"], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, GOGC: "off" },
  });

test("released programs compile, a status narrows, and typed arrays are taken", () => {
  const flags =
    "--ignoreConfig --noEmit --strict --module nodenext --target es2023 --allowImportingTsExtensions --skipLibCheck";
  const { status, stdout } = tsc(
    ".",
    ...flags.split(" "),
    "test/types/released.ts",
    "test/types/helpful.ts",
  );
  expect([status, stdout]).toEqual([0, ""]);
});

/** The files with a type error, once each edit has been made to a copy of the source. */
function brokenBy(...edits) {
  const copy = mkdtempSync(join(tmpdir(), "bifre-"));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const path of ["src", "schemas", "tsconfig.json", "package.json"])
    cpSync(path, join(copy, path), { recursive: true });
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
  for (const [path, anchor, added] of edits) {
    const text = readFileSync(join(copy, "src", path), "utf8");
    expect(text).toContain(anchor);
    writeFileSync(join(copy, "src", path), text.replace(anchor, `${anchor}${added}`));
  }
  // The command and the pages are checked as one project, so that the core is checked once less.
  const front = {
    extends: "./src/web/tsconfig.json",
    compilerOptions: { types: ["node"] },
    include: ["src/cli", "src/web"],
  };
  writeFileSync(join(copy, "front.json"), JSON.stringify(front));
  const output = [".", "front.json"].map((project) => tsc(copy, "-p", project).stdout).join("");
  return [...new Set(output.match(/(?<=^src\/)[^(]+/gm))].sort();
}

const FIELD = ["core/problem/fields.ts", "export interface Problem {", "readonly extra?: number;"];

test("a new setting must be read, hashed, given a schema and given a text form, and nothing else", () => {
  const inSystem = [
    "core/system/system.ts",
    "export interface System {",
    "readonly extra: number;",
  ];
  expect(brokenBy(FIELD, inSystem)).toEqual([
    "api/schemas/problem.ts",
    "core/problem/canonical.ts",
    "core/problem/fields.ts",
    "formats/read/fields/settings.ts",
  ]);
});

test("any other new field must also be placed in the sheet, the flags and the draft", () => {
  expect(brokenBy(FIELD, ["core/problem/fields.ts", "const TRAILING = [", '"extra", '])).toEqual([
    "api/schemas/problem.ts",
    "cli/arguments/read-query.ts",
    "core/problem/canonical.ts",
    "formats/read/tables/sheet-labels.ts",
    "formats/write/sheet.ts",
    "web/state/draft.ts",
  ]);
});

test("a new question needs its schema and its two views, and nothing else", () => {
  const table = "core/questions/table.ts";
  expect(
    brokenBy(
      [table, "export const QUESTIONS = {", "extra: EXPLAIN,"],
      [table, "export const CALLS = {", 'extra: { method: "extra" },'],
    ),
  ).toEqual(["api/schemas/questions.ts", "cli/views/views.ts", "web/components/tabs.tsx"]);
});

test("a question with options cannot leave them out of its cache key", () => {
  const added =
    "export const EXTRA: Question<1, { on: 1 }> = { readOptions() {}, answer: () => 1, isFinal: () => true, outcome: () => 'done' };";
  const anchor = 'from "../contract/question.ts";';
  const file = "core/questions/solution-set/solution-set.ts";
  expect(brokenBy([file, anchor, added])).toEqual([file]);
  expect(brokenBy([file, anchor, added.replace("answer:", "variant: () => '', answer:")])).toEqual(
    [],
  );
});

test("a reply cannot gain a field, even an optional one, in its type or in its schema alone", () => {
  expect(
    brokenBy(["core/solve/result.ts", "export interface Stats {", "readonly extra?: number;"]),
  ).toEqual(["api/schemas/questions.ts", "api/schemas/replies.ts"]);
  expect(
    brokenBy([
      "api/schemas/questions.ts",
      "const closestSchema = v.object({",
      "extra: v.optional(count),",
    ]),
  ).toEqual(["api/schemas/questions.ts"]);
});

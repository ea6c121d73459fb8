import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { schemaFiles } from "../src/api/schemas/files.ts";
import { EXAMPLES } from "../src/catalogue/examples.ts";
import { casesOf, paper, SOLVE_KINDS } from "./support/fixtures.ts";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

test("schemas/ is up to date; if not, run `npm run schemas`", async () => {
  const kept = readdirSync("schemas").map((name) => [name, readJson(join("schemas", name))]);
  expect(Object.fromEntries(kept)).toEqual(JSON.parse(JSON.stringify(await schemaFiles())));
});

test("the problem schema takes every example and case, and refuses a bad cell or key", () => {
  const validate = new Ajv2020().compile(readJson("schemas/problem.schema.json"));
  const all = [...EXAMPLES, ...SOLVE_KINDS.flatMap(casesOf)];
  expect(all.filter(({ problem }) => !validate(problem))).toEqual([]);
  expect(validate({ ...paper.problem, aPlus: [[2]] })).toBe(false);
  expect(validate({ ...paper.problem, aMinsu: [[0]] })).toBe(false);
});

test("the core imports nothing from outside itself, and reads no clock or random source", () => {
  const files = readdirSync("src/core", { recursive: true }).filter((name) => name.endsWith(".ts"));
  expect(files).toContain("solve.ts");
  for (const file of files) {
    const source = readFileSync(join("src/core", file), "utf8");
    expect(source, file).not.toMatch(
      /\bDate\b|\bperformance\.\w+\(|Math\.random|\beval\(|new Function/,
    );
    for (const [, target] of source.matchAll(/(?:from |import\()"([^"]+)"/g)) {
      expect(target, file).toMatch(/^\./);
      expect(relative(".", join(dirname(file), target)), file).not.toMatch(/^\.\./);
    }
  }
});

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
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

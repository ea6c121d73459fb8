import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import semver from "semver";
import { expect, test } from "vitest";
import { unstable_readConfig } from "wrangler";
import { writeFreeConfig } from "../scripts/free-config.ts";
import { schemaFiles } from "../src/api/schemas/files.ts";
import { EXAMPLES, OPENING_EXAMPLE } from "../src/catalogue/examples.ts";
import { TNORMS } from "../src/catalogue/tnorms.ts";
import { inRange } from "../src/core/host.ts";
import { solve } from "../src/index.ts";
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

test("the opening example has a solution under every t-norm", () => {
  for (const { family, parameter } of TNORMS) {
    const parameters = parameter
      ? [0.02, 1, 30].filter((value) => inRange(value, parameter))
      : [null];
    expect(parameters).not.toEqual([]);
    for (const value of parameters) {
      const problem = { ...OPENING_EXAMPLE.problem, tnorm: { family, parameter: value } };
      expect(solve(problem).status, `${family} ${value}`).toBe("optimal");
    }
  }
});

const locked = Object.entries(readJson("package-lock.json").packages);
const OLDEST_FOR_SCRIPTS = "22.19.0";

test("npm ci has no engine to warn of on any Node from 20; if it has, run `npm run lockfile`", () => {
  const supported = readJson("package.json").engines.node;
  // npm leaves out an optional package that does not suit, and says nothing.
  const narrower = locked.filter(
    ([, { engines, optional }]) => !optional && !semver.subset(supported, engines?.node ?? "*"),
  );
  expect(narrower.map(([path]) => path)).toEqual([]);
});

test.each([readJson("scripts/node/package.json").optionalDependencies.node, OLDEST_FOR_SCRIPTS])(
  "every installed tool runs on Node %s",
  (version) => {
    const manifests = locked.map(([path]) => join(path, "package.json")).filter(existsSync);
    expect(manifests).toContain(join("node_modules/wrangler/package.json"));
    const refuses = (path) => !semver.satisfies(version, readJson(path).engines?.node ?? "*");
    expect(manifests.filter(refuses)).toEqual([]);
  },
);

test.each([
  ["20.20.2", 1],
  ["22.18.0", 1],
  [OLDEST_FOR_SCRIPTS, 0],
  ["24.0.0", 0],
])("the build's check of Node %s exits with %i", (version, expected) => {
  const pretend = `Object.defineProperty(process.versions, "node", { value: "${version}" });`;
  const code = `${pretend} import("./scripts/check-node.js");`;
  const { status, stderr } = spawnSync(process.execPath, ["-e", code], { encoding: "utf8" });
  expect([status, stderr.includes("needs Node 22.19")]).toEqual([expected, expected === 1]);
});

test("the free profile's own config means the same as wrangler.toml", () => {
  const read = (config) => ({
    ...unstable_readConfig({ config, env: "free" }, { hideWarnings: true }),
    configPath: null,
    userConfigPath: null,
  });
  const free = read(writeFreeConfig());
  expect(free).toEqual(read("wrangler.toml"));
  expect(free.name).toBe("bifre-free");
});

import { expect, test } from "vitest";
import { readFiles } from "../../src/files/index.ts";
import { BifreError, solve } from "../../src/index.ts";

const fileOf = (name, text, more) => ({ name, bytes: new TextEncoder().encode(text), ...more });
const TABLE = "sign,pump,valve,Razem,observed\nnoise,0.5,,0.5,0.4\nleak,0.1,0.4,0.5,0.2\ncost,2,1";

test("gives a problem to solve, a report and the warnings", async () => {
  const { name, bytes } = fileOf("faults.csv", TABLE);
  const { problem, report, warnings } = await readFiles([{ name, bytes: bytes.buffer }], {
    skip: ["Razem"],
    empty: 0,
  });
  expect(solve({ ...problem, tnorm: "product" }).x).toEqual([0.8, 0.5]);
  expect([report, warnings]).toEqual([
    expect.stringContaining('variables "pump", "valve"; equations'),
    [],
  ]);
});

test("takes picks and settings, and keeps a script's x out of the problem", async () => {
  const script = "R = [0.8 0.5];\nb = 0.4;\nx = [0.5 0];";
  const files = [fileOf("m.m", script), fileOf("m.m", script, { part: "aPlus", pick: "R" })];
  expect(await readFiles(files, { composition: "max-average" })).toMatchObject({
    problem: { aPlus: [[0.8, 0.5]], b: [0.4], composition: "max-average" },
    x: [0.5, 0],
  });
  expect((await readFiles(files)).problem).not.toHaveProperty("x");
});

test.each([
  [[fileOf("faults.csv", TABLE)], {}, "faults.csv, cell D1"],
  [[], {}, "files: found none"],
  [[{ name: "p.csv", bytes: "0.5" }], {}, "files[0]: expected a name, and bytes"],
  [[fileOf("p.csv", TABLE, { pick: "R" })], {}, "files[0].part"],
  [[fileOf("p.csv", TABLE)], { skip: "Razem" }, "options.skip"],
  [[fileOf("p.csv", TABLE)], { skp: ["Razem"] }, "skp"],
  [[fileOf("p.csv", TABLE)], { roles: { Razem: "total" } }, "options.roles"],
])("rejects case %# with a BifreError", async (files, options, words) => {
  const error = await readFiles(files, options).catch((refusal) => refusal);
  expect([error instanceof BifreError, error.message]).toEqual([
    true,
    expect.stringContaining(words),
  ]);
});

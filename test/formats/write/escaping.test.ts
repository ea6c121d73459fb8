// What bifre writes must read back unchanged, whatever the names in it hold.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { EXAMPLES } from "../../../src/catalogue/examples.ts";
import { toPlain } from "../../../src/formats/write/plain-problem.ts";
import { fromFragment, toFragment } from "../../../src/formats/write/share-link.ts";
import { writeSheet } from "../../../src/formats/write/sheet.ts";
import { asCurl, asFetch } from "../../../src/formats/write/snippets.ts";
import { PROBLEM, read } from "../../support/files.ts";
import { listOf, problems } from "../../support/problems.ts";

describe("what we write", () => {
  const awkwardName = fc.oneof(
    fc.constantFrom(
      "=1+1",
      "+A1",
      "-2",
      "@SUM(A1)",
      "1/3",
      "007",
      "'",
      "c",
      "b",
      "A-",
      "sense",
      "relation",
      "TRUE",
      "March 3",
      'a,"b";\tc',
      "x\ny",
      "# no",
      "$(touch x)`id`'; #",
      "</script>",
      "a & b \\\\",
    ),
    fc.string({ minLength: 1 }).map((text) => text.trim() || "x"),
  );
  const named = fc
    .tuple(problems(), listOf(awkwardName, 7), listOf(awkwardName, 5))
    .map(([problem, equations, variables]) => ({
      ...problem,
      names: {
        equations: equations.slice(0, problem.b.length),
        variables: variables.slice(0, problem.c.length),
      },
    }));

  test("a sheet reads back as it was, and no cell of it is a formula", async () => {
    const property = fc.asyncProperty(named, async (problem) => {
      const csv = writeSheet(toPlain(problem));
      expect(toPlain(await read("problem.csv", csv))).toEqual(toPlain(problem));
      expect(
        Papa.parse(csv, { delimiter: "," })
          .data.flat()
          .filter((cell) => /^[=+\-@\t\r]/.test(cell) && Number.isNaN(Number(cell))),
      ).toEqual([]);
    });
    await fc.assert(property, { numRuns: 600 });
  });

  test.each([
    { family: "generator", formula: "-ln(x)" },
    { family: "ordinal-sum", pieces: [{ from: 0, to: 0.5, tnorm: "product" }] },
  ])("so does the t-norm $family", async (tnorm) => {
    expect((await read("problem.csv", writeSheet(toPlain({ ...PROBLEM, tnorm })))).tnorm).toEqual(
      tnorm,
    );
  });

  test("a shell hands the curl command's body over untouched, and the fetch call holds no markup", () => {
    const property = fc.property(named, (problem) => {
      const script = `curl() { printf %s "$4"; }; ${asCurl("http://127.0.0.1/v1/solve", problem)}`;
      expect(execFileSync("sh", ["-c", script], { encoding: "utf8" })).toBe(
        JSON.stringify(problem),
      );
      expect(asFetch("/v1/solve", problem)).not.toContain("<");
    });
    fc.assert(property, { numRuns: 25 });
  });

  test("a share link opens, and one of version 1 always will", async () => {
    for (const { problem } of EXAMPLES)
      expect(await fromFragment(await toFragment(problem))).toEqual(problem);
    expect(
      await fromFragment("#1.q1YqycsvylWyUiooyk8pTS5R0lFKDMgpLVayio420LOIjdVRSlKyijbQM4mtBQA"),
    ).toEqual({ tnorm: "product", aPlus: [[0.8]], b: [0.4] });
    await expect(fromFragment((await toFragment(PROBLEM)).slice(0, -9))).rejects.toThrow("damaged");
    await expect(fromFragment("#2.abc")).rejects.toThrow("later version");
  });
});

// Adds totals, notes, merged headings and unrelated code to random problems. Each must read back
// as the same problem or be refused, and the flags that a refusal names must then settle it.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../../bench/random.ts";
import { BifreError } from "../../../src/core/base/errors.ts";
import { openFiles } from "../../../src/formats/read/open-files.ts";
import { previewTables, readPreview } from "../../../src/formats/read/preview.ts";
import { CHANGING_CODE, clutteredTable, UNRELATED_CODE } from "../../support/clutter.ts";
import { file, read } from "../../support/files.ts";
import { smallProblems, textOf, write } from "../../support/notations.ts";

const check = (numRuns, run) =>
  fc.assert(
    fc.asyncProperty(smallProblems, fc.noBias(fc.nat()), (problem, seed) =>
      run(problem, new Random(seed)),
    ),
    { numRuns: numRuns * Number(process.env.MORE ?? 1), endOnFailure: true },
  );

const refusal = (error) => (error instanceof BifreError ? error : Promise.reject(error));

const WRITERS = {
  "plant.csv": (rows) => rows.join("\n"),
  "plant.tsv": (rows) =>
    rows
      .map((row) => row.join("\t"))
      .join("\n")
      .replace(/(?<=\d)\./g, ","),
  "plant.html": (rows) =>
    `<table>\n${rows.map((row) => `<tr><td>${row.join("<td>")}\n`).join("")}</table>`,
};

test.each(Object.keys(WRITERS))("a table in %s", async (name) => {
  const seen = { read: 0, refused: 0, totals: 0 };
  await check(400, async ({ aPlus, b, c }, random) => {
    const { rows, added, names } = clutteredTable({ aPlus, b, c }, random);
    // A total that only repeats one line, or one of crisp sets, is not told from a line of data.
    const isOrdinary = (lines) =>
      lines.some((line) => lines.every((other) => other.every((value, at) => value <= line[at])));
    const columns = c.map((_, j) => aPlus.map((row) => row[j]));
    const isFlat = [aPlus, columns].some(
      (lines) => isOrdinary(lines) || new Set(lines.map((line) => Math.max(...line))).size === 1,
    );
    if (added.length > 0 && (isFlat || aPlus.flat().every(Number.isInteger))) return;
    const [text, expected] = [WRITERS[name](rows), { aPlus, b, c, names }];
    const found = await read(name, text).catch(refusal);
    seen[found instanceof Error ? "refused" : "read"]++;
    seen.totals += added.length;
    if (found instanceof Error) {
      const options = {
        skip: added,
        roles: { [rows.flat().find((cell) => /^(cost|Price)$/.test(cell))]: "cost" },
      };
      expect(found.message, text).toMatch(/--skip|--role|--b-column/);
      expect(await read(name, text, undefined, options), text).toEqual(expected);
      return;
    }
    expect(found, text).toEqual(expected);
    // The preview marks a table as the reader reads it.
    const opened = await openFiles([file(name, text)]);
    expect(readPreview(opened, previewTables(opened, {}), {}).fields, text).toEqual(expected);
  });
  expect(Math.min(seen.read / 5, seen.refused, seen.totals / 5)).toBeGreaterThan(20);
});

test.each(Object.keys(UNRELATED_CODE))("a script in .%s", (extension) =>
  check(100, async (problem, random) => {
    const pick = (options) => options[random.integer(0, options.length - 1)];
    const code = () =>
      Array.from(
        { length: random.integer(0, 3) },
        () => `${pick(UNRELATED_CODE[extension])}\n`,
      ).join("");
    const name = `model.${extension}`;
    const data = textOf(write(name, problem, random))
      .replace(/^(Aplus|A_plus|aPlus)\b/m, "A")
      .replace(/^clc; clear/, "");
    // Some of the unrelated code has a c of its own.
    const text = `${code().replace(/^.*\bA\b.*$/s, "")}${data.replace(/^c (?=[=<])/m, "cost ")}\n${code()}`;
    expect(await read(name, text), text).toEqual({ ...problem, names: {} });
    const changed = `${text}${pick(CHANGING_CODE[extension])}\n${code()}`;
    await expect(read(name, changed), changed).rejects.toThrow(BifreError);
  }),
);

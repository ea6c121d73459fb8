// Files that real tools wrote. test/fixtures/README.md says which.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { read } from "../../support/files.ts";

const FOLDER = "test/fixtures/saved";
const bytesOf = (name) => readFileSync(`${FOLDER}/${name}`);
const { names, ...problem } = JSON.parse(bytesOf("problem.json"));
const parts = readdirSync(FOLDER).flatMap((name) => {
  const part = /\.(aPlus|b|c)\./.exec(name)?.[1];
  return part && !name.includes("scaled") ? [[name, part]] : [];
});

test.each(parts)("%s", async (name, part) => {
  for (const given of [part, undefined])
    expect((await read(name, bytesOf(name), given))[part]).toEqual(problem[part]);
});

test.each([
  "pandas-print.aPlus.txt",
  "pandas-axis.aPlus.txt",
  "pandas-markdown.aPlus.md",
  "pandas-grid.aPlus.txt",
  "pandas-simple.aPlus.txt",
  "pandas-latex.aPlus.tex",
  "r-named.aPlus.txt",
  "r-dput.aPlus.txt",
])("%s keeps its names", async (name) => {
  expect((await read(name, bytesOf(name))).names).toEqual(names);
});

test("NumPy's commented heading names the variables, and R's [,1] does not", async () => {
  const namesIn = async (name) => (await read(name, bytesOf(name))).names;
  expect(await namesIn("numpy-savetxt.aPlus.txt")).toEqual({ variables: names.variables });
  expect(await namesIn("r-named.c.txt")).toEqual({ variables: names.variables });
  expect(await namesIn("r-print.aPlus.txt")).toEqual({});
});

test.each([
  ["octave-save.txt", 17],
  ["octave.txt", 5],
])("%s is the whole problem, to the %i digits that it holds", async (name, digits) => {
  const c = problem.c.map((cost) => Number(cost.toPrecision(digits)));
  expect(await read(name, bytesOf(name))).toMatchObject({ ...problem, c });
});

test("so is R's printed list", async () => {
  const { aMinus: _, ...unipolar } = problem;
  expect(await read("r-list.txt", bytesOf("r-list.txt"))).toMatchObject(unipolar);
});

test("a printed scale is applied across the panels, to the digits that were printed", async () => {
  const { c } = await read("c.txt", bytesOf("octave-scaled.c.txt"));
  expect(c.map((cost, j) => Math.abs(cost - problem.c[j]))).toEqual(
    problem.c.map((cost) => Math.abs(cost % 1)),
  );
});

test.each([
  ["pandas-shortened.txt", "line 6: found a matrix that was printed with parts left out"],
  ["numpy.npy", 'CSV: np.savetxt("aPlus.csv", np.load("numpy.npy"), delimiter=",")'],
  ["numpy.npz", 'CSV: np.savetxt("aPlus.csv", np.load("numpy.npz")["A"]'],
  ["octave.mat", 'CSV: load("octave.mat"); writematrix(A, "aPlus.csv")'],
  ["r.rds", 'CSV: write.csv(readRDS("r.rds")'],
])("%s is refused", async (name, words) => {
  await expect(read(name, bytesOf(name), "aPlus")).rejects.toThrow(words);
});

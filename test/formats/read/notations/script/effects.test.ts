import { describe, expect, test } from "vitest";
import { CHANGING_CODE, UNRELATED_CODE } from "../../../../support/clutter.ts";
import { read } from "../../../../support/files.ts";

const A = [
  [0.9, 0.6, 0.2],
  [0.3, 0.8, 0.5],
];
const DATA = {
  m: "A = [0.9 0.6 0.2; 0.3 0.8 0.5];\nb = [0.36; 0.4];\n",
  py: `A = np.array(${JSON.stringify(A)})\nb = [0.36, 0.4]\n`,
  r: "A <- rbind(c(0.9, 0.6, 0.2), c(0.3, 0.8, 0.5))\nb <- c(0.36, 0.4)\n",
  jl: "A = [0.9 0.6 0.2; 0.3 0.8 0.5]\nb = [0.36, 0.4]\n",
};
const PROBLEM = { aPlus: A, b: [0.36, 0.4], names: {} };

describe.each(Object.keys(DATA))(".%s", (extension) => {
  const name = `model.${extension}`;

  test.each(UNRELATED_CODE[extension])("is not refused for %j", async (code) => {
    expect(await read(name, DATA[extension] + code)).toEqual(PROBLEM);
    expect(await read(name, DATA[extension].replace("\n", `\n${code}\n`))).toEqual(PROBLEM);
  });

  test.each(CHANGING_CODE[extension])("is refused for %j", async (code) => {
    await expect(read(name, DATA[extension] + code)).rejects.toThrow(
      /line [3-9]: found .*bifre does not/,
    );
  });
});

test.each([
  ["a copy of a list shares its rows", "A = LISTS\nB = A.copy()\nB[0][0] = 0"],
  ["a view shows a change to its base", "R = np.array(LISTS)\nA = R.reshape(2, 3)\nR[0, 0] = 0"],
  ["main runs after the data is set", "def main():\n  A[0][0] = 0\nA = LISTS\nmain()"],
  ["an entry is part of its dictionary", 'p = {"A": LISTS, "n": "x"}\np["A"][0][0] = 0'],
])("%s", async (_, code) => {
  await expect(read("model.py", code.replace("LISTS", JSON.stringify(A)), "aPlus")).rejects.toThrow(
    "found a change",
  );
});

test("a function with no end, and with the names of the parts, changes none of them", async () => {
  const text = `function demo\n${DATA.m}disp(f(A))\nfunction c = f(A)\nb = 0;\nif A, return, end\nc = A + b;\nfunction A = g(b)\nA = [1 2; 3 4];`;
  expect(await read("demo.m", text)).toEqual(PROBLEM);
});

test("the one function with data is the program, unless its result is worked on", async () => {
  const text = `def example():\n${DATA.py.replace(/^(?=.)/gm, "  ")}  return A, b\n`;
  expect(await read("model.py", `${text}example()`)).toEqual(PROBLEM);
  await expect(read("model.py", `A = load()\nb = load()\n${text}`)).rejects.toThrow(
    'line 1: found "load"',
  );
  await expect(read("model.py", `${text}R, y = example()\nR = R.T`)).rejects.toThrow(
    "--a-plus model.py:example.A --b model.py:example.b",
  );
});

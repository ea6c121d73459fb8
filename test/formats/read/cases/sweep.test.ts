import { expect, test } from "vitest";
import { readSweep, sweepCases } from "../../../../src/formats/read/cases/sweep.ts";

const problem = {
  tnorm: { family: "Yager", parameter: 2 },
  aPlus: [
    [1, 1],
    [1, 1],
  ],
  b: [0.5, 0.6],
  names: { variables: ["Fuel pump", "a=b"], equations: ["Noise", "Heat"] },
};
const casesOf = (...texts) => [
  ...sweepCases(
    texts.map((text) => readSweep(text, problem, 2)),
    problem,
  ),
];

test.each([
  ["parameter=3", "parameter=3", { tnorm: { family: "yager", parameter: 3 } }],
  ["margin=5%", "margin=0.05", { margin: 0.05 }],
  ["c[fuel pump]=-2", "c[Fuel pump]=-2", { c: [-2, 0] }],
  ["c[a=b]=4", "c[a=b]=4", { c: [0, 4] }],
  ["c[x2]=4", "c[a=b]=4", { c: [0, 4] }],
  ["b[2]=0.1", "b[Heat]=0.1", { b: [0.5, 0.1] }],
])("%s makes a case", (text, name, change) => {
  expect(casesOf(text)).toMatchObject([{ name, change }]);
});

test.each([
  ["0..0.4:5", [0, 0.1, 0.2, 0.3, 0.4]],
  ["0.3..-0.1:5", [0.3, 0.2, 0.1, 0, -0.1]],
  ["1e-20..3e-20:3", [1e-20, 2e-20, 3e-20]],
  ["1, 2,5", [1, 2, 5]],
])("the values %s are short decimals", (values, expected) => {
  expect(casesOf(`c[1]=${values}`).map(({ values: [value] }) => value)).toEqual(expected);
});

test("two sweeps make every pair, even in one list", () => {
  expect(casesOf("c[1]=1,2", "c[2]=3,4").map(({ change }) => change.c)).toEqual([
    [1, 3],
    [1, 4],
    [2, 3],
    [2, 4],
  ]);
});

test.each([
  ["margin", "NAME=FROM"],
  ["tolerance=1", "parameter, margin"],
  ["margin=0..1", "STEPS"],
  ["margin=0..1:1", "at least 2"],
  ["margin=0,,1", "a number"],
  ["b[0]=1", "from 1 to 2"],
  ["b[Nose]=1", 'Did you mean "Noise"?'],
])("%s is refused", (text, words) => {
  expect(() => casesOf(text)).toThrow(words);
});

test("an interval is refused, since one number in its place would make an equation", () => {
  const banded = { ...problem, b: [0.5, [0.4, 0.6]] };
  expect(() => readSweep("b[Heat]=0.1", banded, 2)).toThrow("an interval as b[Heat]");
});

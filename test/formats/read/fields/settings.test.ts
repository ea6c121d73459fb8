import { expect, test } from "vitest";
import {
  parseNegation,
  parseObjective,
} from "../../../../src/formats/read/fields/operator-text.ts";
import { toPlain } from "../../../../src/formats/write/plain-problem.ts";
import { writeSheet } from "../../../../src/formats/write/sheet.ts";
import { draftOf, readDraft } from "../../../../src/web/state/draft.ts";
import { read } from "../../../support/files.ts";

const THREE_ROWS = "A+,x,y,b\nr,0.8,0.1,0.4\ns,0.5,0.2,0.3\nt,0.9,0.3,0.5\n";

test.each([0, 0.05, [0.01, 0, 1e-7]].map((margin) => [margin]))(
  "a margin of %j goes through a sheet and the playground, and leaves b as it is",
  async (margin) => {
    const problem = {
      tnorm: "product",
      aPlus: [[0.8], [0.5], [1]],
      b: [0.4, 0.02, [0.1, 1]],
      margin,
    };
    const kept = { b: problem.b, margin };
    expect(await read("problem.csv", writeSheet(toPlain(problem)))).toMatchObject(kept);
    expect(readDraft(draftOf(problem)).problem).toMatchObject(kept);
  },
);

test.each([
  ["problem.csv", `margin,0.01,0.02,0.03\n${THREE_ROWS}`],
  ["problem.csv", `${THREE_ROWS}\nmargin,0.01,0.02,0.03\n`],
  [
    "problem.m",
    "A = [0.8 0.1; 0.5 0.2; 0.9 0.3]; b = [0.4; 0.3; 0.5]; margin = [0.01; 0.02; 0.03];",
  ],
])("a margin for each equation is read from %s", async (name, text) => {
  expect(await read(name, text)).toMatchObject({ b: [0.4, 0.3, 0.5], margin: [0.01, 0.02, 0.03] });
});

test.each([
  [`Margin\n${THREE_ROWS}`, 3],
  [`Margin study\n${THREE_ROWS}`, 3],
  [`${THREE_ROWS}margin,0.1,0.2,0.2\n`, 4],
])("a sheet that only uses the word opens as it always did: %j", async (text, rows) => {
  const { b, margin } = await read("problem.csv", text);
  expect([b.length, margin]).toEqual([rows, undefined]);
});

test("a margin in one cell with its label is refused, not skipped", async () => {
  await expect(read("problem.csv", `margin: 0.1\n${THREE_ROWS}`)).rejects.toThrow(/cell A1/);
});

test.each(["sugeno 2", "Sugeno:2", "sugeno(2)", '{"family":"sugeno","parameter":2}'])(
  "the negation %s",
  (text) => expect(parseNegation(text, {})).toEqual({ family: "sugeno", parameter: 2 }),
);

const RATIO = { combine: "ratio", denominator: [1, 2], constants: [0, 1] };

test.each([
  ["max min(c, x)", { combine: "max", term: "min(c, x)" }],
  ["min(c, x)", { combine: "sum", term: "min(c, x)" }],
  ["x ^ 2", { combine: "sum", term: "x ^ 2" }],
  ["ratio 1,2 constants 0,1", RATIO],
  ["ratio [1, 2], constants [0, 1]", RATIO],
  [JSON.stringify(RATIO), RATIO],
])("the objective %s", (text, objective) => expect(parseObjective(text, {})).toEqual(objective));

const BLOCK = "A+,p,q,b\nr,0.8,0.1,0.4\ns,0.5,0.2,0.3\n";
const TABLE = "fault,p,q,observed\nr,0.8,0.1,0.4\ns,0.5,0.2,0.3\n";
const SCRIPT = "A = [0.8 0.1; 0.5 0.2]; b = [0.4; 0.3]; c = [1 2];\n";
const ROWS = "composition,min-s\nnegation,sugeno,2\nobjective,max,min(c, x)\n";

test.each([
  ["p.csv", ROWS + BLOCK],
  ["p.csv", BLOCK + ROWS],
  ["p.csv", ROWS + TABLE],
  ["p.csv", TABLE + ROWS.split("\n").reverse().join("\n")],
  ["p.m", `${SCRIPT}composition = 'min-s'; negation = 'sugeno 2'; objective = 'max min(c, x)';`],
])("the composition, negation and objective are read from %s: %j", async (name, text) => {
  expect(await read(name, text)).toMatchObject({
    b: [0.4, 0.3],
    composition: "min-s",
    negation: { family: "sugeno", parameter: 2 },
    objective: { combine: "max", term: "min(c, x)" },
  });
});

test.each([
  ["p.csv", `Objective\nComposition study\nObjective: least cost\nObjective: min c*x\n${BLOCK}`, 2],
  ["p.csv", `${BLOCK}objective,0.1,0.2,0.2\nnegation,0.1,0.2,>= 0.1\n`, 4],
  ["p.csv", TABLE.replace("fault", "composition"), 2],
  ["p.csv", TABLE.replace("fault,p,q", "objective,x,y"), 2],
  ["p.csv", `Objective,least cost\nComposition,max-min\n${TABLE}`, 2],
  ["p.csv", `Objective,min c*x\n${TABLE}`, 2],
  ["p.m", `${SCRIPT}x = [1 1]; objective = c * x';`, 2],
  ["p.m", `${SCRIPT}objective = 0; negation = @(x) 1 - x; composition = 'max-min';`, 2],
  ["p.m", `${SCRIPT}objective = 'min c*x';`, 2],
  ["p.m", `${SCRIPT}objective = 'max c*x'; sense = 'max';`, 2],
  ["p.m", `${SCRIPT}objective = 'max profit';`, 2],
  ["p.m", `objective = [1 2];\n${SCRIPT.replace("[1 2]", "objective")}`, 2],
])("%s only uses the words, and opens as it always did: %j", async (name, text, rows) => {
  const { b, composition, negation, objective } = await read(name, text);
  expect([b.length, composition ?? negation ?? objective]).toEqual([rows, undefined]);
});

test.each([
  ["p.csv", `${BLOCK}\nA-,p,q\nr,0,0\ns,0,0\nobjective,1,2`, 'The costs are called "cost"'],
  ["p.csv", `objective,max\n${BLOCK}`, 'is the "sense"'],
  ["p.csv", `composition: min-s\n${BLOCK}`, "cell A1"],
  ["p.csv", `composition,min-max\n${TABLE}`, "Write min-s"],
  ["p.m", `${SCRIPT}composition = 'min-max';`, "line 2"],
  ["p.m", SCRIPT.replace("c =", "objective ="), "If it is c, call it c"],
])("%s is refused: %j", async (name, text, words) => {
  await expect(read(name, text)).rejects.toThrow(words);
});

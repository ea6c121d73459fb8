import { readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { steinerCover } from "../../../bench/clause-generators.ts";
import { startWorker } from "../../../bench/local-worker.ts";
import { PAPER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { ask, questionNames, questionOf } from "../../../src/core/host.ts";
import { generate, solve } from "../../../src/index.ts";
import { commandWith, expectOutputsOf } from "../../support/command.ts";
import { lacks, typeset } from "../../support/tools.ts";

const TINY = { tnorm: "product", aPlus: [[1, 0.5]], b: [0.4], c: [1, 1] };
const CAR = readFileSync("examples/diagnosis/car.csv", "utf8");
const lines = (...values) => values.map((value) => JSON.stringify(value)).join("\n");
const MANY = Array.from({ length: 1200 }, (_, at) => (at + 1) / 2000);

const bifre = commandWith({
  "car.csv": CAR,
  "matrix.csv": CAR.replace(/,[^,\n]*$/gm, ""),
  "fleet.csv": readFileSync("examples/diagnosis/fleet.csv"),
  "tiny.json": TINY,
  "bad.json": { ...TINY, aPlus: [[1, 7]] },
  "paper.json": PAPER_EXAMPLE,
  "endless.json": steinerCover(81),
  "many.csv": `name,b1\n${MANY.map((side, at) => `m${at},${side}`).join("\n")}`,
  "names.csv": "name,b1\n=1+1,0.4\n50% & \u001b[31m,0.2",
  "stalls.jsonl": lines({ name: "quick", ...TINY }, { name: "endless", ...steinerCover(81) }),
  "mixed.jsonl": lines({}, { b: [0.2], name: "low" }, { b: [7] }, { aPlus: [[0, 0]] }, { c: [1] }),
  "whole.jsonl": lines(TINY),
  "A.csv": "0.5,0.7",
  "B.csv": "0.6,0.9",
});
const FLEET = "car.csv --tnorm product --cases fleet.csv";
const jsonLines = ({ stdout }) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

test.each([
  [
    `solve ${FLEET}`,
    2,
    /^case +status +objective +Battery.*\nVan +optimal +2.65 +0 +0.75.*\nCoupe +infeasible +Equation.*\nPickup +invalid +fleet.csv, cell E7.*\n\n6 cases: 4 answered, 1 with no solution, 1 invalid\n$/s,
    /read car/,
  ],
  [`solve ${FLEET.replace("car", "matrix")}`, 2, /Van +optimal +2.65 /, /no b/],
  [
    "solve tiny.json --cases names.csv --format csv",
    0,
    /^\ufeffcase,status,objective,x1,x2,note\r\n'=1\+1,optimal,0.4,0.4,0,\r\n'50% & \?\[31m,/,
    /2 cases: 2 answered/,
  ],
  [
    "solve tiny.json --vary b[1]=0.4,1 --vary c[2]=0..1:2 --format csv",
    0,
    /^\ufeffb\[1\],c\[x2\],status.*\n0.4,0,optimal,0,0,0.8,\r\n0.4,1,.*\n1,0,.*\n1,1,/s,
    /4 cases/,
  ],
  [
    "solve tiny.json --tnorm yager --vary parameter=1,2 --json",
    0,
    /^\{"name":"parameter=1","varied":\{"parameter":1\},"status"/,
    /2 cases/,
  ],
  ["solve car.csv --tnorm product --vary b[Stalling]=0.6,0.1", 3, /0.1 +infeasible/, /read/],
  [
    "solve endless.json --vary margin=0,0.01 --work 100",
    4,
    /feasible .* Cut short, with the bound.*2 cut short/s,
    /^$/,
  ],
  [
    "solve --cases stalls.jsonl --time-limit 5",
    4,
    /quick +optimal +0.4 +x1 0.4, x2 0\n\nstopped by the time limit, after 1 case: 1 answered/,
    /^$/,
  ],
  ["solve endless.json --time-limit 5", 4, /^feasible, objective/, /^$/],
  ["minimal-solutions endless.json --count --time-limit 1", 4, /^$/, /time limit/],
  [
    "explain paper.json --vary margin=0 --format csv",
    0,
    /paths,paths after rules,.*paper nodes,.*bifre nodes.*\n0,optimal,10.717,6912,8,.*,6,10,10,10.717,0,/s,
    /1 case/,
  ],
  ["solve-matrix A.csv B.csv --tnorm minimum", 3, /x2 +0.6 +none\n\ncolumn 2: no solution/, /read/],
  ["alternatives tiny.json", 0, /no more.*2 +0.8 +0.4 +100 +x1 0.4 to 0, x2 0 to 0.8/s, /^$/],
  ["sensitivity tiny.json", 0, /x1 +0.4 +1 +no limit +2\nx2 +0 +1 +0.5 +no limit/, /^$/],
  ["solve --cases whole.jsonl --tnorm lukasiewicz --sense max", 0, /1 +optimal +1.3 /, /^$/],
  [
    "solve tiny.json --vary margin=0 --vary c[1]=1 --format latex",
    0,
    /margin=0, c\[x1\]=1 & optimal/,
    /1 case/,
  ],
  ["solve car.csv --cases fleet.csv", 2, /^$/, /Give one, such as --tnorm/],
  ["solve tiny.json --cases .", 2, /^$/, /no such file/],
  ["solve bad.json --cases many.csv", 2, /^$/, /aPlus\[0\]\[1\]/],
  ["solve tiny.json --cases none.csv", 2, /^$/, /no such file/],
  ["solve tiny.json --cases many.csv --vary margin=0", 2, /^$/, /not both/],
  ["solve tiny.json --vary parameter=1", 2, /^$/, /one that has a parameter/],
  ["export tiny.json --vary margin=0", 2, /^$/, /needs --json/],
  ["solve tiny.json --time-limit 0", 2, /^$/, /above 0/],
  ["solve tiny.json --seed 1", 2, /^$/, /goes with generate/],
  ["generate --equations 2", 2, /^$/, /Give the size/],
  ["generate --equations 2 --variables 2 --margin 0.1", 2, /^$/, /does not take --margin/],
])("%s", expectOutputsOf(bifre));

test.each(["table", "csv", "json"])(
  "a long run in %s has one heading, and every row in order",
  async (format) => {
    const { stdout, code } = await bifre(`solve tiny.json --cases - --format ${format}`, {
      input: readFileSync(`${bifre.folder}/many.csv`),
    });
    expect([code, stdout.match(/\bm\d+/g), stdout.match(/objective[ ,]+x1/g)?.length]).toEqual([
      0,
      MANY.map((_, at) => `m${at}`),
      format === "json" ? undefined : 1,
    ]);
  },
);

test("a row is printed before the input ends, and Ctrl-C keeps it", async () => {
  function onStart(child) {
    child.stdin.end = () => child.stdin.write('{"name": "first"}\n');
    child.stdout.once("data", () => child.kill("SIGINT"));
  }
  expect(await bifre("solve tiny.json --cases -", { onStart })).toMatchObject({
    code: 130,
    stdout: expect.stringMatching(/first +optimal.*interrupted, after 1 case/s),
  });
});

test.skipIf(lacks("pdflatex"))("LaTeX keeps names as text", async () => {
  expect(
    await typeset((await bifre("solve tiny.json --cases names.csv --format latex")).stdout),
  ).toMatch(/50% & .*optimal/);
});

test("generate gives the library's problems, as JSON, as a sheet and as cases", async () => {
  const command =
    "generate --equations 9 --variables 6 --tnorm yager:2 --composition min-s --bipolar --difficulty 0.5 --seed";
  const made = (seed) =>
    generate({
      equations: 9,
      variables: 6,
      tnorm: { family: "yager", parameter: 2 },
      composition: "min-s",
      bipolar: true,
      difficulty: 0.5,
      seed,
    });
  expect(jsonLines(await bifre(`${command} 4`))).toEqual([made(4)]);
  const piped = async (from, to) =>
    jsonLines(await bifre(to, { input: (await bifre(from)).stdout })).map(
      ({ objective }) => objective,
    );
  expect(await piped(`${command} 4 --format csv`, "solve - --json")).toEqual([
    solve(made(4)).objective,
  ]);
  expect(await piped(`${command} 4..6`, "solve --cases - --json")).toEqual(
    [4, 5, 6].map((seed) => solve(made(seed)).objective),
  );
});

describe("with a deployment", async () => {
  const worker = await startWorker({ pages: false, vars: { MAX_CASES: 100 } });
  afterAll(() => worker.stop());

  test.each(questionNames().filter((name) => name !== "solve-matrix"))(
    "%s answers each case as the library does, here and there",
    async (name) => {
      const command = `${name} tiny.json --cases mixed.jsonl --json${name === "verify" ? " --x 0.4,0" : ""}`;
      const [here, there] = await Promise.all([
        bifre(command),
        bifre(`${command} --url ${worker.url}`),
      ]);
      const expected = JSON.parse(
        JSON.stringify(ask(questionOf(name), { ...TINY, b: [0.2] }, { x: [0.4, 0] })),
      );
      expect(jsonLines(here)[1]).toMatchObject({ name: "low", ...expected });
      const comparable = (run) =>
        JSON.parse(
          JSON.stringify([run.code, jsonLines(run)], (key, value) =>
            ["id", "workLimit"].includes(key) ? undefined : value,
          ),
        );
      expect(comparable(there)).toEqual(comparable(here));
      if (name !== "export")
        expect(
          (await bifre(command.replace("--json", "--format csv"))).stdout.trim().split("\n"),
        ).toHaveLength(6);
    },
  );

  test("a long run goes in batches that the deployment takes", async () => {
    const command = "solve tiny.json --cases many.csv --format csv";
    worker.logs.length = 0;
    expect(await bifre(`${command} --url ${worker.url}`)).toEqual(await bifre(command));
    const routes = worker.logs.map((line) => JSON.parse(line).route);
    expect([new Set(routes), routes.length < 30]).toEqual([new Set(["/v1/batch"]), true]);
  });
});

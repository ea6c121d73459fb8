import { expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { readCases } from "../../../../src/formats/read/cases/case-file.ts";

const NAMED = { count: 2, names: ["Noise", "Öl, hot"] };
const UNNAMED = { count: 2 };

/** Each case as its name and its change or fault, and then the warnings. The file arrives `size` bytes at a time. */
async function read(content, equations = NAMED, size = 65_536) {
  const bytes = Buffer.from(content);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const [found, warnings] = [[], []];
  const reader = { equations: () => equations, warn: (warning) => warnings.push(warning) };
  for await (const cases of readCases({ name: "f", chunks: chunks() }, reader))
    found.push(...cases.map(({ name, change, fault }) => [name, change ?? fault.message]));
  return [...found, ...warnings];
}

const BOTH = [
  ["Van", { b: [0.5, 0.25] }],
  ["Bus", { b: [1, 0] }],
];
const PLAIN = 'name,"Öl, hot",Noise\nVan,0.25,0.5\nBus,0,1\n';

test.each([
  ["commas, in another order", PLAIN],
  ["Excel's UTF-8", `\ufeff${PLAIN.replaceAll("\n", "\r\n")},,\r\n`],
  ["semicolons and decimal commas", "sep=;\n;noise;ÖL, HOT\nVan;0,5;25%\nBus;1;0"],
  [
    "tabs in UTF-16",
    Buffer.from("\ufeffNoise\tÖl, hot\tid\r\n0.5\t1/4\tVan\r\n1\t0\t'Bus", "utf16le"),
  ],
  ["old Mac line ends and a comment", `# made up\r${PLAIN.replaceAll("\n", "\r")}`],
  ["a heading of #", "#\tNoise\tÖl, hot\nVan\t0.5\t0.25\nBus\t1\t0"],
  ["R's headings", '"Öl, hot" "Noise"\n"Van" 0.25 0.5\n"Bus" 0 1'],
  ["a heading over two lines", PLAIN.replace("Öl, hot", "Öl,\nhot")],
  ["the equations' numbers", "case,b2,b1\nVan,0.25,0.5\nBus,0,1"],
  ["JSON Lines", '{"name": "Van", "b": [0.5, 0.25]}\n\n{"b": [1, 0], "name": "Bus"}'],
])("a file with %s is read, however it arrives", async (_, content) => {
  for (const size of [65_536, 64, 40]) expect(await read(content, NAMED, size)).toEqual(BOTH);
});

test("a workbook is read", async () => {
  const bytes = await writeXlsxFile([
    ["name", "Öl, hot", "Noise"],
    ["Van", 0.25, 0.5],
    ["Bus", 0, 1],
  ]).toBuffer();
  expect(await read(bytes, NAMED, 500)).toEqual(BOTH);
});

test.each([
  [`Fleet\nMarch\nAll of the garage's vehicles\n${PLAIN}`, NAMED, "above its headings"],
  ['Rust,name,"Öl, hot",Noise\n0.7,Van,0.25,0.5\n0.1,Bus,0,1', NAMED, '"Rust"'],
  [`Fleet\n${PLAIN}`, NAMED, "above its headings"],
  ['name,"Öl, hot",Noise,driver\nVan,0.25,0.5,Al\nBus,0,1', NAMED, '"driver"'],
  ["Van,0.5,0.25\nBus,1,0", NAMED, "no headings"],
  ["name,p,q\nVan,0.5,0.25\nBus,1,0", UNNAMED, "no names"],
  [Buffer.from(PLAIN, "latin1"), NAMED, "Windows-1252"],
])("what is guessed or left out of file %# is said", async (content, equations, words) => {
  for (const size of [65_536, 42])
    expect(await read(content, equations, size)).toEqual([...BOTH, expect.stringContaining(words)]);
});

test("rows of bare numbers are cases from the first, with a warning if that looks like headings", async () => {
  const cases = [
    ["1", { b: [0, 1] }],
    ["2", { b: [0.5, 0.25] }],
  ];
  expect(await read("[0, 1]\n[0.5, 0.25]", UNNAMED)).toEqual(cases);
  for (const text of ["0,1\n0.5,0.25", "0 1\n0.5  0.25"])
    expect(await read(text, UNNAMED)).toEqual([
      ...cases,
      expect.stringContaining("not as headings"),
    ]);
});

test.each([
  ["# b2 b1\n0.25 0.5", [["1", { b: [0.5, 0.25] }]]],
  ["name,b1,b2\n# 1,0.5,0.25", [["# 1", { b: [0.5, 0.25] }]]],
  [
    'name,b1,b2\n"Van\nblue",0.5,0.25\n5" pipe,0,0',
    [
      ["Van blue", { b: [0.5, 0.25] }],
      ['5" pipe', { b: [0, 0] }],
    ],
  ],
  [
    "45,40\n0.5,0.25",
    [
      ["1", expect.stringContaining('found "45"')],
      ["2", { b: [0.5, 0.25] }],
    ],
  ],
  ["Van,0.5,\nBus,1,0", [["Van", expect.stringContaining("empty cell")], BOTH[1]]],
])("no row of %j is lost or gained", async (text, expected) => {
  expect(await read(text, UNNAMED)).toEqual(expected);
});

test("a byte that is not UTF-8 is warned of, however late it comes", async () => {
  const late = Buffer.from(`b1,b2,name\n${"0,0,a\n".repeat(50)}0,0,Müller`, "latin1");
  expect((await read(late, UNNAMED, 64)).at(-1)).toContain("not UTF-8");
});

test("a cell's own relation or interval replaces only its equation's", async () => {
  const text = "Noise;Öl, hot\n<= 0.5;0.25\n0.5;0.1..0.2";
  expect((await read(text, { ...NAMED, relation: ">=" })).map(([, change]) => change)).toEqual([
    { b: [0.5, 0.25], relation: ["<=", ">="] },
    { b: [0.5, [0.1, 0.2]], relation: [">=", "="] },
  ]);
});

test("a bad row is that case's fault, with its place", async () => {
  const rows = await read(`${PLAIN}A,7,0\nB,,0\nC,0\nD,0,0,5\n"E,0,0\nF,0,0`);
  expect(rows.slice(2).map(([, fault]) => fault)).toEqual([
    ...[
      /cell B4: found "7"/,
      /cell B5: found an empty/,
      /cell C6: found an empty/,
      /cell D7: .* to end/,
      /8: found an empty/,
    ].map((pattern) => expect.stringMatching(pattern)),
    { b: [0, 0] },
  ]);
  const lines = await read('{"b": [1]}\n{"b": [1}\n7\n{"b": 1, "b": 2}');
  expect(lines.slice(1).map(([, fault]) => fault)).toEqual(
    [2, 3, 4].map((line) => expect.stringMatching(`^f, line ${line}: `)),
  );
});

test.each([
  ['name,"Öl, hot",Nose\nVan,0,0', NAMED, 'no column for "Noise"'],
  ['Noise,"Öl, hot",noise\n0,0,0', NAMED, "again"],
  ['Noise,"Öl, hot",margin\n0,0,0.1', NAMED, "JSON Lines"],
  ["case,b1\n1,0.9", UNNAMED, 'no column for "b2"'],
  ["case,p\n1,0.9", UNNAMED, "found 2 columns"],
  ["b3,b2\n0,0", UNNAMED, 'no column for "b1"'],
  ["b1,b2,b3\n0,0,0", UNNAMED, 'found "b3"'],
  ["b0,b1,b2\n0,0,0", UNNAMED, 'found "b0"'],
  ["0.1,0.2,0.3\n0,0,0", UNNAMED, "found 3 columns"],
  ["A,B\n0,0", { count: 2, names: ["A", "A"] }, "one name"],
  ['Noise,"Öl, hot"', NAMED, "no cases"],
  ["", NAMED, "no rows"],
  ['[\n{"b": [0, 0]}\n]', NAMED, "a case on each line"],
])("the file %j is refused", async (text, equations, words) => {
  await expect(read(text, equations)).rejects.toThrow(words);
});

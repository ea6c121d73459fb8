import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { columnLetters } from "../../../../../src/formats/read/cells/table.ts";
import { load, read } from "../../../../support/files.ts";

/** A workbook from the XML of its rows, since no writing library makes such cells. */
function workbook(sheets, { book = "", strings = "" } = {}) {
  const names = Object.keys(sheets);
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
  const files = {
    "xl/workbook.xml": `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="s${at}"/>`).join("")}</sheets>${book}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => link(`s${at}`, "worksheet", `worksheets/${at}.xml`)).join("")}${link("t", "sharedStrings", "/xl/strings.xml")}</Relationships>`,
    "xl/strings.xml": `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/${at}.xml`,
        `<x:worksheet><sheetData>${sheets[name]}</sheetData></x:worksheet>`,
      ]),
    ),
  };
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])),
  );
}

const number = (value) => `<c><v>${value}</v></c>`;
const text = (words, reference = "") =>
  `<c ${reference && `r="${reference}"`} t="inlineStr"><is><t>${words}</t></is></c>`;
const row = (...cells) => `<row>${cells.join("")}</row>`;
const matrix = (last) => row(number(0.9), last) + row(number(0.3), last);

test.each([
  ['<c t="e"><v>#DIV/0!</v></c>', 'cell B1: found the error "#DIV/0!"'],
  ["<c><f>2/10</f><v/></c>", 'cell B1: found the formula "=2/10" with no saved value'],
  ['<c t="str"><f>A1</f></c>', "with no saved value"],
  ['<c><f t="shared" si="0"/></c>', "with no saved value"],
  ['<c t="b"><v>1</v></c>', 'cell B1: found "true"'],
])("a column of %s does not vanish", async (cell, words) => {
  await expect(read("m.xlsx", workbook({ Data: matrix(cell) }), "aPlus")).rejects.toThrow(words);
});

test("a formula's 0 counts only if the workbook was calculated", async () => {
  const sheets = { aPlus: matrix("<c><f>A1*0</f><v>0</v></c>") };
  expect((await read("m.xlsx", workbook(sheets))).aPlus[0]).toEqual([0.9, 0]);
  const book = '<calcPr fullCalcOnLoad="1"/>';
  await expect(read("m.xlsx", workbook(sheets, { book }))).rejects.toThrow("no saved value");
});

test("nor does a whole sheet vanish", async () => {
  const aPlus = matrix(number(0.5));
  const errors = row('<c t="e"><v>#REF!</v></c>');
  await expect(read("m.xlsx", workbook({ aPlus, aMinus: errors }))).rejects.toThrow(
    'sheet "aMinus", cell A1',
  );
  const { warnings } = await load("m.xlsx", workbook({ aPlus, aMinus: "", Other: aPlus }));
  expect(warnings).toEqual([
    'm.xlsx, sheet "aMinus": it holds no numbers, and was left out.',
    'm.xlsx: left out "Other".',
  ]);
});

test("rich text is joined, without its phonetic guide", async () => {
  const strings =
    '<si><r><t>R&amp;</t></r><r><t xml:space="preserve">D _x0031_</t></r><rPh><t>no</t></rPh></si>';
  const bytes = workbook(
    { c: row('<c t="s"><v>0</v></c>', text("q")) + row(number(1), number(2)) },
    { strings },
  );
  expect(await read("m.xlsx", bytes)).toEqual({ c: [1, 2], names: { variables: ["R&D 1", "q"] } });
});

test("a note in the last cell of a sheet is skipped, and a number there is refused", async () => {
  const far = (cell) => workbook({ aPlus: `${matrix(number(0.5))}<row r="1048576">${cell}</row>` });
  const { fields, summary } = await load("m.xlsx", far(text("checked", "XFD1048576")));
  expect(fields.aPlus).toHaveLength(2);
  expect(summary).toContain("skipped the text in cell XFD1048576");
  await expect(read("m.xlsx", far('<c r="XFD1048576"><v>1</v></c>'))).rejects.toThrow("XFD1048576");
});

test("an empty cell with no reference still takes up its column", async () => {
  const aPlus = matrix(number(0.5)) + row("<c/>", number(0.5));
  await expect(read("m.xlsx", workbook({ aPlus }))).rejects.toThrow("cell A3: found an empty cell");
});

test("scattered cells, and a file that unzips to too much, are refused by their size", async () => {
  const diagonal = Array.from({ length: 2000 }, (_, at) =>
    row(`<c r="${columnLetters(at)}${at + 1}"><v>1</v></c>`),
  ).join("");
  await expect(read("m.xlsx", workbook({ aPlus: diagonal }))).rejects.toMatchObject({
    code: "too-large",
  });
  // The reader must refuse by the size in the zip's directory, before it inflates anything.
  const bytes = Buffer.from(zipSync({ "xl/worksheets/0.xml": new Uint8Array(1000) }, { level: 0 }));
  bytes.writeUInt32LE(251e6, bytes.indexOf("PK\x01\x02") + 24);
  await expect(read("m.xlsx", bytes)).rejects.toThrow("MB when unzipped");
});

test("XML that is cut short is refused, and not read as far as it goes", async () => {
  await expect(
    read("m.xlsx", workbook({ aPlus: `${matrix(number(0.5))}<row><c>` })),
  ).rejects.toThrow("damaged");
});

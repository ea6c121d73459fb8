// Reads an .xlsx workbook (SpreadsheetML, ECMA-376 part 1). Each worksheet that holds values
// becomes one table, under the worksheet's name. The XML is read directly, because the usual
// libraries return an error cell as an empty one, and allocate every cell up to the furthest.
import { unzipSync } from "fflate";
import { describeValue } from "../../../../core/host.ts";
import { BifreError } from "../../../../core/index.ts";
import { isValue } from "../../cells/labels.ts";
import { errorIn, tableOf, tooLarge } from "../../cells/table.ts";
import { partOfFile } from "../../fields/problem-parts.ts";
import { NPZ_ADVICE } from "../../syntax/binary.ts";
import type { Contents, FoundMatrix } from "../../syntax/contents.ts";
import { decode } from "../../syntax/decode.ts";
import { dateStyles, sharedStrings, sheetRows } from "./cells.ts";
import { elements } from "./xml.ts";

/** The most bytes to unzip. Two dense matrices of 1,000×1,000 take about 80 MB. */
const MOST_BYTES = 250_000_000;

export function readWorkbook(source: string, bytes: Uint8Array): Contents {
  const refuse = (found: string): Error => errorIn(source, `found ${found}`);
  let size = 0;
  const count = (more: number): void => {
    size += more;
    if (size > MOST_BYTES)
      throw tooLarge(
        source,
        `found more than ${MOST_BYTES / 1e6} MB when unzipped. Save it as CSV or JSON`,
      );
  };
  try {
    const files = unzipSync(bytes, {
      filter({ name, originalSize, size: zipped }) {
        if (name.endsWith(".npy")) throw refuse(NPZ_ADVICE.replace("FILE", source));
        if (name === "mimetype") throw refuse("an OpenDocument file. Save it as .xlsx or CSV");
        const isWanted = /^xl\/[^/]+\.xml$|^xl\/worksheets\/[^/]+$|^xl\/_rels\//.test(name);
        if (isWanted) count(Math.max(originalSize, zipped));
        return isWanted;
      },
    });
    size = 0;
    // The bytes are counted again as they are read, since many worksheets could link to one file.
    return readSheets(source, (path) => {
      count(files[path].length);
      return decode(files[path]).text;
    });
  } catch (error) {
    throw error instanceof BifreError
      ? error
      : refuse("a damaged or unknown kind of file, expected an .xlsx workbook");
  }
}

function readSheets(file: string, read: (path: string) => string): Contents {
  const workbook = read("xl/workbook.xml");
  const links = elements(read("xl/_rels/workbook.xml.rels"), "Relationship", [
    "Id",
    "Type",
    "Target",
  ]);
  const linked = ({ Target }: (typeof links)[number]): string =>
    read(Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`);
  const ofType = (type: string): typeof links =>
    links.filter(({ Type }) => Type.endsWith(`/${type}`));
  const book = {
    strings: ofType("sharedStrings").map(linked).flatMap(sharedStrings),
    isDate: ofType("styles").map(linked).flatMap(dateStyles),
    isUncalculated: /fullCalcOnLoad="(1|true)"/.test(workbook),
  };
  const worksheets = new Map(ofType("worksheet").map((link) => [link.Id, link]));
  const matrices: FoundMatrix[] = [];
  const warnings: string[] = [];
  for (const { name, id } of elements(workbook, "sheet", ["name", "id"])) {
    const link = worksheets.get(id);
    // A chart has a sheet of its own, with no cells.
    if (!link) continue;
    const source = `${file}, sheet ${describeValue(name)}`;
    const { rows, hidesSome } = sheetRows(source, linked(link), book);
    const table = tableOf({ source, kind: "sheet" }, rows);
    const isNamed = partOfFile(name) !== undefined;
    if (rows.some((row) => row.some(isValue)) || (isNamed && rows.length > 1)) {
      matrices.push({ name, tables: [table] });
      if (hidesSome) warnings.push(`${source}: its hidden rows and columns count like the others.`);
    } else if (isNamed) warnings.push(`${source}: it holds no numbers, and was left out.`);
  }
  return { matrices, warnings };
}

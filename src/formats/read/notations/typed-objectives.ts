// Finds an objective that is typed as a line of text, among code or above a table. A reader of code
// or of tables would skip it, and the problem would lose its costs.
import { toAscii } from "../cells/digits.ts";
import type { Text, TypedObjective } from "../syntax/contents.ts";
import { numberIn } from "../syntax/matrix.ts";
import { attempt, LineError } from "../syntax/tokens.ts";
import { readLatex } from "./latex/passage.ts";

const SENSE = /^(?:(?:objective|goal)(?: function)?[\s:,;]+)?(min|max)(?:imi[sz]e)?\b[\s:.]*/i;
const NAMED = /^(?:[zf]|obj\w*|cost)(?: ?\(x\))? *= */i;
const TERM = String.raw`[\d.]+ ?[*·×]? ?`;
const IN_X = new RegExp(
  String.raw`${TERM}x ?[_([{]*\d+[)\]}]* ?[+-] ?(?:${TERM})?x|x_?\d+ ?[+-] ?${TERM}x`,
  "i",
);
const IN_WORDS = new RegExp(String.raw`^[+-]? ?${TERM}\p{L}[\p{L}\d_ ]*[+-] ?${TERM}\p{L}`, "u");

function costsIn(sum: string, given: Text): number[] | undefined {
  const formula = sum.replace(/x ?[_([{]*(\d+)[)\]}]*/gi, "x_{$1}").replace(/[×·]/g, "*");
  const found = attempt(() => readLatex({ ...given, text: `$\\min z = ${formula}$` }));
  const table =
    found instanceof LineError || /\[|x_\{0\}/.test(sum + formula)
      ? undefined
      : found.matrices[0]?.tables[0];
  return table?.rows[0].map(numberIn);
}

/** Returns the text with the typed lines blanked. Code that only looks like one stays. */
export function takeObjectives(given: Text): { text: string; objectives: TypedObjective[] } {
  const objectives: TypedObjective[] = [];
  if (!/m(in|ax)|x ?[_([{]*[\d₀-₉]+[)\]}]* ?[-+−]/i.test(given.text))
    return { text: given.text, objectives };
  const lines = given.text.split("\n").map((written, at) => {
    if (written.length > 5000 || /^\s*(?:[#%]|\/\/)/.test(written)) return written;
    const text = toAscii(written.replace(/[₀-₉]/g, (digit) => digit.normalize("NFKC")))
      .replace(/^[\s,;"]+/, "")
      .replace(/(?<![\s,;".])[\s,;".]+$/, "");
    const [start = "", word] = SENSE.exec(text) ?? [];
    const named = NAMED.exec(text.slice(start.length))?.[0] ?? "";
    const sum = text
      .slice(start.length + named.length)
      .replace(/,? +(?:s\.t|subject to|\(\d+\))[.:]*$/i, "");
    const sense = word?.toLowerCase() as TypedObjective["sense"];
    const found = { line: given.line + at, text, sense };
    if (word && /^c ?(?:['ᵀ]|\^?T)? ?[*·.]? ?x$/i.test(sum) && !/^(objective|goal)/i.test(text)) {
      objectives.push(found);
      return "";
    }
    const isTyped = (word !== undefined && !sum.startsWith("(")) || named !== "";
    const costs =
      isTyped && /^[-+\d. *·×/x_()[\]{}]+$/i.test(sum) && /x/i.test(sum) && (word || IN_X.test(sum))
        ? costsIn(sum, given)
        : undefined;
    const isOther =
      word !== undefined &&
      isTyped &&
      (/x_?\d/i.test(sum) ? named !== "" || IN_X.test(sum) : IN_WORDS.test(sum));
    if (costs || isOther) objectives.push({ ...found, costs });
    // In code, a sum such as 12*x(1) + 35*x(2) may be the objective, unless it is a constraint.
    else if (IN_X.test(text) && !/[<>≤≥]|[=]= ?[\d.]|= ?[\d.]+$|\bm(in|ax) ?\(/.test(text))
      objectives.push({ ...found, sense: undefined });
    return (costs || isOther) && (word || !/^\w+ *= *[\d.]+ ?\*/.test(text)) ? "" : written;
  });
  return { text: lines.join("\n"), objectives };
}

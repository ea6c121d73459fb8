// Finds an objective or a system that is typed as a line of text, among code or above a table. A
// reader of code or of tables would skip it, and the problem would lose its costs or its relation.
import { relationOf } from "../cells/cell-values.ts";
import { toAscii } from "../cells/digits.ts";
import type { Fields } from "../fields/problem-parts.ts";
import type { Text, TypedObjective } from "../syntax/contents.ts";
import { numberIn } from "../syntax/matrix.ts";
import { attempt, LineError } from "../syntax/tokens.ts";
import { readLatex } from "./latex/passage.ts";
import { hasScriptExtension } from "./script/dialects.ts";

const WORD = String.raw`(min|max)(?:imi[sz]e)?\b`;
/** A sense after any number or label, and then any words up to "=": "1. Maximise the profit Z =". */
const SENSE_FIRST = new RegExp(
  String.raw`^(?:\(\w{1,3}\) *|\d\.? +)?(?:(?:objective|goal)(?: function)?[\s:,;]+|[zf]_?)?${WORD}[\s:.]*(?:[\p{L} ]{0,40}(?:\(x\))? *= *)?`,
  "iu",
);
const SENSE_LAST = new RegExp(` *(?:→|-?->|=>) *${WORD}!?$`, "i");
const NAMED = /^[\p{L} ]{1,40}(?:\(x\))? *= */u;
const TERM = String.raw`[\d.]+ ?[*·×]? ?`;
/** Code for the objective, which the reader does not follow: `f = @(x) 12*x(1) + 35*x(2)`. */
const AS_FUNCTION = new RegExp(
  String.raw`^(?:f|fun|obj\w*|cost\w*)(?:\(x\) *=| *= *(?:@\(x\)|lambda x:)| *<- *function\(x\)) *-?${TERM}x[([]\d+[)\]] *[+-]`,
  "i",
);
const LINEAR = /^[-+\d. *·×/]*x_?\{?\d(?:[-+\d. *·×/}]|x_?\{?\d)*$/i;
const IN_WORDS = new RegExp(
  String.raw`^[+-]? ?${TERM}\p{L}[\p{L}\d_ ()[\]]*[+-] ?${TERM}\p{L}`,
  "u",
);
const IN_SYMBOLS = /^c ?(?:'|\^?T)? ?[*·.]? ?x$/i;
const SYSTEM = /^(?:(?:s\.t\.?|subject to)[ :]*)?[A-Z] ?[*·o]? ?x ?(=|[<>]=|[≤≥]) ?b$/i;

/** Word's italic letters and its subscripts become plain ones, and a sheet's empty cells go. */
const plain = (line: string): string =>
  line.length > 5000 || /^\s*(?:[#%]|\/\/)/.test(line)
    ? ""
    : toAscii(line.replace(/[₀-₉ᵀ\u{1d400}-\u{1d7ff}]/gu, (sign) => sign.normalize("NFKC")))
        .replace(/^[\s,;"]+/, "")
        .replace(/(?<![\s,;".])[\s,;".]+$/, "")
        .replace(/,? +(?:s\.t|subject to|\(\d+\))[.:]*$/i, "");

function costsIn(sum: string, given: Text): number[] | undefined {
  if (!LINEAR.test(sum) || /x_?\{?0/.test(sum)) return undefined;
  const formula = sum.replace(/x_?\{?(\d+)\}?/gi, "x_{$1}").replace(/[×·]/g, "*");
  const found = attempt(() => readLatex({ ...given, text: `$\\min z = ${formula}$` }));
  return found instanceof LineError
    ? undefined
    : found.matrices[0]?.tables[0].rows[0].map(numberIn);
}

/** Returns the text with the typed lines blanked. In a script's own file, only "min" starts one. */
export function takeTypedLines(given: Text): {
  text: string;
  objectives: TypedObjective[];
  settings: Fields;
} {
  const objectives: TypedObjective[] = [];
  let settings: Fields = {};
  if (!/[x\u{1d400}-\u{1d7ff}]|min/iu.test(given.text))
    return { text: given.text, objectives, settings };
  const lines = given.text.split("\n");
  const isCode = hasScriptExtension(given);
  /** The sense of a "Maximize" on a line of its own, and that line. */
  let pending: { word: string; at: number } | undefined;
  for (let at = 0; at < lines.length; at++) {
    let [text, end] = [plain(lines[at]), at + 1];
    if (!text) continue;
    const relation = isCode ? undefined : SYSTEM.exec(text)?.[1];
    if (relation) [settings, lines[at]] = [{ relation: relationOf(relation) }, ""];
    const [start = "", first] = SENSE_FIRST.exec(text) ?? [];
    const above = pending;
    pending = first && start === text ? { word: first, at } : undefined;
    if (AS_FUNCTION.test(text)) objectives.push({ line: given.line + at, text });
    if (!first && !above && (isCode || !(NAMED.test(text) || SENSE_LAST.test(text)))) continue;
    // A long sum goes on in the next line.
    while (end < at + 50 && (/[+-]$/.test(text) || /^[+-][^,;\t]*x/i.test(plain(lines[end] ?? ""))))
      text += ` ${plain(lines[end++] ?? "")}`;
    const word = first ?? SENSE_LAST.exec(text)?.[1] ?? above?.word;
    const rest = text.slice(start.length).replace(SENSE_LAST, "");
    const sum = rest.replace(NAMED, "");
    // With no word of its own for the sense, only "12x1" tells the line from code.
    const isAssignment = /^\w+ *=/.test(text) && !above && !SENSE_LAST.test(text);
    if ((isAssignment || !word) && !/\b[\d.]+ ?x/i.test(sum)) continue;
    const costs = costsIn(sum, given);
    const isOther = /x_?[\d([]/i.test(sum)
      ? text.includes("=") || /^[-+]?[\d.x].*[+-]/i.test(sum)
      : IN_WORDS.test(sum);
    // "Objective, max c*x" is a sheet's own setting.
    const isSymbolic = IN_SYMBOLS.test(sum) && !/^(objective|goal)/i.test(text);
    if (!costs && !(word && (isSymbolic || isOther))) continue;
    const sense = word?.toLowerCase() as TypedObjective["sense"];
    objectives.push({ line: given.line + at, text, sense, costs });
    lines.fill("", above?.at ?? at, end);
  }
  return { text: lines.join("\n"), objectives, settings };
}

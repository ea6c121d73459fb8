// Recognises the notation of a text, and calls its reader. A text that matches no notation is read
// as one table, which is the path that CSV takes. Each reader accounts for every token: it is data,
// a label, a comment, known to have no effect on the data, or the cause of a refusal.

import type { Contents, Text } from "../syntax/contents.ts";
import { attempt, LineError, withFileName } from "../syntax/tokens.ts";
import { readPrintout } from "./console/printout.ts";
import { isSession, readSession } from "./console/session.ts";
import { hasHtmlTable, takeHtmlTables } from "./html.ts";
import { isLatex, readLatex } from "./latex/passage.ts";
import { isMarkdown, readMarkdown } from "./markdown.ts";
import { isNotebook, readNotebook } from "./notebook.ts";
import { withPlainBrackets } from "./pastes/brackets.ts";
import { withDigitsJoined, withWordMatrices } from "./pastes/equations.ts";
import { withElements, withSetsAsLists } from "./pastes/fuzzy-sets.ts";
import { hasScriptExtension } from "./script/dialects.ts";
import { isScript, readScript } from "./script/script.ts";
import { takeTypedLines } from "./typed-objectives.ts";

interface Notation {
  matches(text: Text): boolean;
  read(text: Text): Contents;
}

/** Reads CSV and its relatives. `readPrintout` passes an ordinary file on to delimited.ts. */
const readTable = (text: Text): Contents => ({ matrices: [readPrintout(text)] });

/** A sheet's labels may look like code or LaTeX, so its layout is looked for first. */
const isSheetText = ({ text }: Text): boolean =>
  /^[,;\t ]{0,80}"?A ?(\+|⁺|_?plus)"? *[,;\t]/im.test(text) &&
  /[,;\t] ?"?b"?[,;\t ]{0,80}$|^[,;\t ]{0,80}"?(t-?norm|costs?|transposed)"? *[,;\t]/im.test(text);

const CODE: readonly Notation[] = [
  { matches: isSession, read: readSession },
  { matches: isScript, read: readScript },
];

/** Reads code, a printout or a table, any of which may have an objective typed among its lines. */
function readPlainText(given: Text, notations = CODE): Contents {
  const { text, objectives, settings } = takeTypedLines(given);
  const rest = { ...given, text };
  if (objectives.length > 0 && !/\p{Nd}/u.test(text)) return { matrices: [], objectives };
  const read = notations.find(({ matches }) => matches(rest))?.read ?? readTable;
  const contents = read(rest);
  return { ...contents, objectives, settings: { ...settings, ...contents.settings } };
}

function readHtml(given: Text): Contents {
  const { matrices, rest } = takeHtmlTables(given);
  const others = readMarkdown(mended(rest), readText);
  return { ...others, matrices: [...matrices, ...others.matrices] };
}

/** The first that matches reads the text. */
const NOTATIONS: readonly Notation[] = [
  { matches: isSheetText, read: (text) => readPlainText(text, []) },
  { matches: isMarkdown, read: (text) => readMarkdown(text, readText) },
  { matches: isLatex, read: readLatex },
];

/** Undoes what copying does to a text. Each line stays where it was. */
function mended(given: Text): Text {
  // R Markdown and reprex put a mark before each line that R printed.
  const isKnitted = /^(?:##|#>) +\[,?1,?\]/m.test(given.text) && !/<-/.test(given.text);
  const text = isKnitted ? given.text.replace(/^(?:##|#>)/gm, "") : given.text;
  if (hasScriptExtension(given)) return { ...given, text };
  return {
    ...given,
    text: withDigitsJoined(
      withWordMatrices(withPlainBrackets(text.replaceAll("◦", "∘"), given.line)),
    ),
  };
}

function readAny(given: Text): Contents {
  if (isNotebook(given.text)) return readNotebook(given, readAny);
  if (hasHtmlTable(given) && !hasScriptExtension(given) && !isSheetText(given))
    return readHtml(given);
  const plain = mended(given);
  const { text, sets } = isSheetText(given)
    ? { text: given.text, sets: [] }
    : withSetsAsLists(plain);
  const ready = { ...given, text };
  const contents = (NOTATIONS.find(({ matches }) => matches(ready))?.read ?? readPlainText)(ready);
  return { ...contents, matrices: contents.matrices.map((matrix) => withElements(matrix, sets)) };
}

/** Throws a BifreError. */
export function readText(given: Text): Contents {
  const contents = attempt(() => readAny(given));
  if (contents instanceof LineError) throw withFileName(given.source, contents);
  return contents;
}

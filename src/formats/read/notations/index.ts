// Recognises the notation of a text, and calls its reader. A text that matches no notation is read
// as one table, which is the path that CSV takes. Each reader accounts for every token: it is data,
// a label, a comment, known to have no effect on the data, or the cause of a refusal.

import type { Contents, Text } from "../syntax/contents.ts";
import { attempt, LineError, withFileName } from "../syntax/tokens.ts";
import { readPrintout } from "./console/printout.ts";
import { isSession, readSession } from "./console/session.ts";
import { isLatex, readLatex } from "./latex/passage.ts";
import { isMarkdown, readMarkdown } from "./markdown.ts";
import { isScript, readScript } from "./script/script.ts";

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

/** The first that matches reads the text. */
const NOTATIONS: readonly Notation[] = [
  { matches: isSheetText, read: readTable },
  { matches: isMarkdown, read: (text) => readMarkdown(text, readText) },
  { matches: isLatex, read: readLatex },
  { matches: isSession, read: readSession },
  { matches: isScript, read: readScript },
];

/** Throws a BifreError. */
export function readText(given: Text): Contents {
  // R Markdown and reprex put a mark before each line that R printed.
  const isKnitted = /^(?:##|#>) +\[,?1,?\]/m.test(given.text) && !/<-/.test(given.text);
  const text = isKnitted ? { ...given, text: given.text.replace(/^(?:##|#>)/gm, "") } : given;
  const read = NOTATIONS.find(({ matches }) => matches(text))?.read ?? readTable;
  const contents = attempt(() => read(text));
  if (contents instanceof LineError) throw withFileName(text.source, contents);
  return contents;
}

// Reads a Jupyter notebook (nbformat 4) as one script: its code cells, from the first to the last.
import { isRecord } from "../../../core/host.ts";
import { errorIn } from "../cells/table.ts";
import type { Contents, Text } from "../syntax/contents.ts";
import { attempt, LineError, withFileName } from "../syntax/tokens.ts";
import { extensionOf } from "./script/dialects.ts";

export const isNotebook = (text: string): boolean =>
  /^\s*\{/.test(text) &&
  /"nbformat"\s*:\s*\d/.test(text) &&
  /"(cells|worksheets)"\s*:\s*\[/.test(text);

/** IPython's own commands set no variable, except for those that run or restore other code. */
function withoutMagics(code: string): string {
  const isOtherLanguage = /^%%(?!time|capture|prun)/.test(code);
  return code.replace(
    isOtherLanguage
      ? /^.+/gm
      : /^[ \t]*(?:%%?(?:time(?:it)?|capture|prun)\b ?|[%!].*)|^\?.*|^[\w.]+\?+$/gm,
    (line) => (/^\s*%(run|load |store|reset)/.test(line) ? "run()" : ""),
  );
}

export function readNotebook(given: Text, readCode: (code: Text) => Contents): Contents {
  const notebook = parsed(given);
  if (!isRecord(notebook) || !Array.isArray(Object(notebook).cells))
    throw errorIn(
      given.source,
      "found a notebook that is damaged, or older than format 4. Save it as a script",
    );
  const { cells, metadata } = Object(notebook);
  const language = String(
    metadata?.kernelspec?.language ?? metadata?.language_info?.name ?? "python",
  );
  const extension = extensionOf(language.toLowerCase());
  const code = (cells as unknown[])
    .map(Object)
    .filter((cell) => cell.cell_type === "code")
    .map((cell) => [cell.source].flat().join("").replace(/\r/g, "").trimEnd());
  const text = (extension === "py" ? code.map(withoutMagics) : code).join("\n");
  // Lines are counted through the code alone, since nobody reads a notebook as JSON.
  const source = `${given.source} (its code)`;
  if (!/\d/.test(text))
    throw errorIn(given.source, "found no numbers in the notebook's code cells");
  const contents = attempt(() => readCode({ ...given, source, text, extension }));
  if (contents instanceof LineError) throw withFileName(source, contents);
  return contents;
}

function parsed({ text }: Text): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

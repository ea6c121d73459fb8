// The dialog for files that the reader is not certain of. It shows their tables, takes corrections,
// and says what would be read. The problem on the page stays as it is until the user accepts.
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { readProblem } from "../../core/host.ts";
import { type PreviewTable, previewTables, readPreview } from "../../formats/read/preview.ts";
import type { ReadOptions } from "../../formats/read/read-files.ts";
import { options } from "../controls/inputs.tsx";
import { applyImport, previewed } from "../state/actions.ts";
import { type Imported, tryReading, type Uncertain, withLoaded } from "../state/importing.ts";
import { draft } from "../state/store.ts";
import { MarkedTableView } from "./preview-table.tsx";

const ENCODINGS = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic and Persian",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  gbk: "Chinese, simplified",
  big5: "Chinese, traditional",
  shift_jis: "Japanese",
  "euc-kr": "Korean",
  macintosh: "Mac Roman",
  "utf-8": "UTF-8",
};

/** The most tables to draw. A script may have hundreds of small lists. */
const MOST_TABLES = 30;

/** The page has controls in place of the command's flags, so the sentences about those are dropped. */
const withoutFlags = (message: string): string =>
  message
    .replace("give --empty 0", "tick the box above")
    .split(/(?<=\.) (?=[A-Z])/)
    .filter((sentence, at) => at === 0 || !/--[a-z]/.test(sentence))
    .join(" ");

function outcomeOf(
  { opened, inputs, options }: Uncertain,
  tables: readonly PreviewTable[],
): Imported | Error {
  try {
    if (!tables.some(({ part }) => part)) return new Error("Say which part each table is.");
    const loaded = readPreview(opened, tables, options);
    const { x: _, ...fields } = loaded.fields;
    if (fields.aPlus && fields.b) readProblem({ ...fields, tnorm: "product" });
    return withLoaded(draft.value, loaded, inputs);
  } catch (error) {
    return error as Error;
  }
}

export function Preview({ files: dropped }: { files: Uncertain }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const marked = (files: Uncertain): PreviewTable[] =>
    previewTables(files.opened, files.options, files.refusal);
  const [{ files, tables }, setState] = useState(() => ({
    files: dropped,
    tables: marked(dropped),
  }));
  const [fault, setFault] = useState<Error>();
  const outcome = useMemo(() => fault ?? outcomeOf(files, tables), [files, tables, fault]);
  useEffect(() => dialog.current?.showModal(), []);

  /** Another encoding or orientation changes what the reader guesses, so the marks start afresh. */
  async function reread(change: ReadOptions): Promise<void> {
    try {
      const next = await tryReading(files.inputs, { ...files.options, ...change });
      setState({ files: next, tables: marked(next) });
      setFault(undefined);
    } catch (error) {
      setFault(error as Error);
    }
  }
  const setEmpty = (empty?: 0): void =>
    setState({ tables, files: { ...files, options: { ...files.options, empty } } });
  const change = (at: number, table: PreviewTable): void =>
    setState({
      files,
      tables: tables.map((other, place) =>
        place === at ? table : other.part === table.part ? { ...other, part: undefined } : other,
      ),
    });
  const isGuessed = dropped.opened.some((file) => "contents" in file && file.isEncodingGuessed);
  const isTransposed = tables.some(({ part, marked }) => part === "aPlus" && marked.isTransposed);
  const reasons = files.refusal ? [files.refusal.message] : files.warnings;
  return (
    <dialog
      ref={dialog}
      class="preview"
      aria-labelledby="preview-title"
      onClose={() => (previewed.value = null)}
    >
      <link rel="stylesheet" href="/preview.css" />
      <h2 id="preview-title">Check what each row and column is</h2>
      {reasons.map((reason) => (
        <p key={reason} class="hint reason">
          {withoutFlags(reason)}
        </p>
      ))}
      <div class="row">
        <label class="switch">
          <input
            type="checkbox"
            checked={isTransposed}
            onChange={({ currentTarget }) => reread({ transposed: currentTarget.checked })}
          />
          Each variable has a row
        </label>
        <label class="switch">
          <input
            type="checkbox"
            checked={files.options.empty === 0}
            onChange={({ currentTarget }) => setEmpty(currentTarget.checked ? 0 : undefined)}
          />
          Empty cells are 0
        </label>
        {isGuessed && (
          <label>
            Encoding
            <select
              value={files.options.encoding ?? "windows-1252"}
              onChange={({ currentTarget }) => reread({ encoding: currentTarget.value })}
            >
              {options(ENCODINGS)}
            </select>
          </label>
        )}
      </div>
      <div class="tables">
        {tables.map(
          (table, at) =>
            (at < MOST_TABLES || table.part) && (
              <MarkedTableView
                key={table.title}
                table={table}
                isTransposed={isTransposed}
                onChange={(next) => change(at, next)}
              />
            ),
        )}
      </div>
      <p role="status" class={outcome instanceof Error ? "outcome error" : "outcome"}>
        {outcome instanceof Error
          ? withoutFlags(outcome.message)
          : `This reads ${outcome.summary}.`}
      </p>
      <div class="row">
        <button
          type="button"
          class="primary"
          disabled={outcome instanceof Error}
          onClick={() => outcome instanceof Error || applyImport(outcome)}
        >
          Accept
        </button>
        <button type="button" onClick={() => dialog.current?.close()}>
          Cancel
        </button>
      </div>
    </dialog>
  );
}

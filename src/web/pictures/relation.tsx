import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Problem } from "../../core/index.ts";
import type { Reading } from "../../formats/read/fields/problem-parts.ts";
import { relationTable } from "../../formats/report/solution-tables.ts";
import { columnNotes } from "../../formats/report/words.ts";
import { downloadTables } from "../state/actions.ts";
import { outputsText } from "../state/store.ts";
import { useAnswer } from "../state/use-answer.ts";
import { TYPING_MS, useTyped } from "../state/use-typed.ts";
import { Pending } from "./pending.tsx";
import { TableView } from "./table-view.tsx";

// It outlives the view, which goes whenever a cell of A is half typed.
const approximate = signal(false);

function Solved({ problem, reading }: { problem: Problem; reading: Reading }): JSX.Element {
  const { rightSides = [], outputs } = reading.fields;
  const asked = useMemo(() => {
    const { b: _, ...rest } = problem;
    return { ...rest, rightSides };
  }, [problem, reading]);
  const given = { approximate: approximate.value };
  const { answer, error } = useAnswer("solve-matrix", asked, given, TYPING_MS);
  if (!answer) return <Pending error={error} doing="Solving" />;
  const { x } = answer;
  const table = x && relationTable(x, problem.names, outputs);
  const notes = [...(reading.warnings ?? []), ...columnNotes(answer, outputs)];
  return (
    <>
      {table && <TableView table={table} />}
      {notes.length > 0 && <p class={`standings ${x ? "hint" : "error"}`}>{notes.join("\n")}</p>}
      {table && (
        <p>
          <button type="button" onClick={() => downloadTables([table], "X")}>
            Download X
          </button>
        </p>
      )}
    </>
  );
}

/** A∘X = B, with the editor's A and a pasted B. */
export function RelationView({ problem }: { problem: Problem }): JSX.Element {
  const reading = useTyped("readOutputs", outputsText.value, problem);
  return (
    <div class="typed">
      <label>
        Paste B, with a row for each equation and a column for each output. It takes the place of b.
        <textarea
          rows={5}
          spellcheck={false}
          value={outputsText.value}
          onInput={({ currentTarget }) => {
            outputsText.value = currentTarget.value;
          }}
        />
      </label>
      <label class="switch">
        <input
          type="checkbox"
          checked={approximate.value}
          onChange={({ currentTarget }) => {
            approximate.value = currentTarget.checked;
          }}
        />
        Approximate a column that has no solution
      </label>
      {typeof reading === "string" ? (
        <p class="error">{reading}</p>
      ) : (
        reading && <Solved problem={problem} reading={reading} />
      )}
    </div>
  );
}

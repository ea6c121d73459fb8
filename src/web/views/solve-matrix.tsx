import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Problem } from "../../core/index.ts";
import type { Reading } from "../../formats/read/fields/problem-parts.ts";
import { relationTable } from "../../formats/report/solution-tables.ts";
import { columnNotes } from "../../formats/report/words.ts";
import { Buttons } from "../controls/buttons.tsx";
import { Checkbox, TextArea } from "../controls/inputs.tsx";
import { downloadTables } from "../state/actions.ts";
import { outputsText } from "../state/store.ts";
import { useAnswer } from "../state/use-answer.ts";
import { TYPING_DEBOUNCE_MS, useParsedText } from "../state/use-parsed-text.ts";
import { Pending } from "./pending.tsx";
import { TableView } from "./table-view.tsx";

// This is kept outside the component, which is unmounted whenever a cell of A is half typed.
const approximate = signal(false);

function Solved({ problem, reading }: { problem: Problem; reading: Reading }): JSX.Element {
  const { rightSides = [], outputs } = reading.fields;
  const asked = useMemo(() => {
    const { b: _, ...rest } = problem;
    return { ...rest, rightSides };
  }, [problem, reading]);
  const given = { approximate: approximate.value };
  const { answer, error } = useAnswer("solve-matrix", asked, given, TYPING_DEBOUNCE_MS);
  if (!answer) return <Pending error={error} doing="Solving" />;
  const { x } = answer;
  const table = relationTable(answer, problem.names, outputs);
  const notes = [...(reading.warnings ?? []), ...columnNotes(answer, outputs)];
  return (
    <>
      {table && <TableView table={table} />}
      {notes.length > 0 && <p class={`notes ${x ? "hint" : "error"}`}>{notes.join("\n")}</p>}
      {table && (
        <p>
          <Buttons actions={{ "Download X": () => downloadTables([table], "X") }} />
        </p>
      )}
    </>
  );
}

/** A∘X = B, with the editor's A and a pasted B. */
export function SolveMatrixView({ problem }: { problem: Problem }): JSX.Element {
  const reading = useParsedText("readOutputs", outputsText.value, problem);
  return (
    <div class="typed">
      <TextArea
        label="Paste B, with a row for each equation and a column for each output. It takes the place of b."
        rows={5}
        state={outputsText}
      />
      <Checkbox label="Approximate a column that has no solution" state={approximate} />
      {typeof reading === "string" ? (
        <p class="error">{reading}</p>
      ) : (
        reading && <Solved problem={problem} reading={reading} />
      )}
    </div>
  );
}

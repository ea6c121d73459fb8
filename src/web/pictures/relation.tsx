import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Problem } from "../../core/index.ts";
import { columnNotes, outputName, variableName } from "../../formats/labels.ts";
import type { Reading } from "../../formats/parts.ts";
import { save } from "../state/actions.ts";
import { attempt } from "../state/store.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Values } from "./values.tsx";

type Reader = typeof import("../state/outputs.ts");

/** B is typed, and a half-typed one is not worth solving. */
const REST_MS = 300;

// They outlive the view, which goes whenever a cell of A is half typed.
const text = signal("");
const approximate = signal(false);

interface Props {
  readonly problem: Problem;
  readonly reading: Reading;
  readonly reader: Reader;
}

function Solved({ problem, reading, reader }: Props): JSX.Element {
  const { rightSides = [], outputs } = reading.fields;
  const asked = useMemo(() => {
    const { b: _, ...rest } = problem;
    return { ...rest, rightSides };
  }, [problem, reading]);
  const given = { approximate: approximate.value };
  const { answer, error } = useAnswer("solve-matrix", asked, given, REST_MS);
  if (!answer) return <p class={error ? "error" : "hint"}>{error ?? "Solving…"}</p>;
  const { x } = answer;
  const rowName = (j: number): string => variableName(problem.names, j);
  const columnName = (k: number): string => outputName(outputs, k);
  const notes = [...(reading.warnings ?? []), ...columnNotes(answer, outputs)];
  return (
    <>
      {x && <Values rows={x} rowName={rowName} columnName={columnName} />}
      {notes.length > 0 && <p class={`standings ${x ? "hint" : "error"}`}>{notes.join("\n")}</p>}
      {x && (
        <p>
          <button
            type="button"
            onClick={() => save(reader.writeLabelled(x, rowName, columnName), "X.csv")}
          >
            Download X
          </button>
        </p>
      )}
    </>
  );
}

/** A∘X = B, with the editor's A and a pasted B. */
export function RelationView({ problem }: { problem: Problem }): JSX.Element {
  const [reader, setReader] = useState<Reader>();
  useEffect(() => {
    attempt(async () => setReader(await import("../state/outputs.ts")));
  }, []);
  const reading = useMemo(() => {
    try {
      return text.value.trim() ? reader?.readOutputs(text.value, problem) : undefined;
    } catch (error) {
      return (error as Error).message;
    }
  }, [reader, text.value, problem]);
  return (
    <div class="relation">
      <label>
        Paste B, with a row for each equation and a column for each output. It takes the place of b.
        <textarea
          rows={5}
          spellcheck={false}
          value={text.value}
          onInput={({ currentTarget }) => {
            text.value = currentTarget.value;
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
        reading && reader && <Solved problem={problem} reading={reading} reader={reader} />
      )}
    </div>
  );
}

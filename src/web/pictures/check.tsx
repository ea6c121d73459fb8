import type { JSX } from "preact";
import type { Problem } from "../../core/index.ts";
import { checkTable } from "../../formats/report/row-tables.ts";
import { short } from "../../formats/report/words.ts";
import { showObjective } from "../controls/band-note.tsx";
import { run } from "../state/run.ts";
import { pointText } from "../state/store.ts";
import { useAnswer } from "../state/use-answer.ts";
import { TYPING_MS, useTyped } from "../state/use-typed.ts";
import { Pending } from "./pending.tsx";
import { TableView } from "./table-view.tsx";

const MOST_ROUNDING = 1e-3;

function Checked({ problem, x }: { problem: Problem; x: readonly number[] }): JSX.Element {
  const { answer, error } = useAnswer("verify", problem, { x }, TYPING_MS);
  if (!answer) return <Pending error={error} doing="Checking" />;
  const { satisfied, objective, residual, equations } = answer;
  const missed = equations.filter((equation) => !equation.satisfied).length;
  const { result, solved } = run.value;
  const best = solved === problem && result?.status === "optimal" ? result.objective : null;
  return (
    <>
      <p class={satisfied ? "" : "error"} role="status">
        <strong>{satisfied ? "A solution." : "Not a solution."}</strong>
        {!satisfied &&
          ` It misses ${missed} of ${equations.length} equations, by up to ${short(residual, 3)}.`}
        {` Its objective is ${showObjective(objective)}`}
        {best === null ? "." : `, and the optimum is ${showObjective(best)}.`}
      </p>
      {!satisfied && residual > 0 && residual < MOST_ROUNDING && (
        <p class="hint">
          {`So small a miss may come of rounding x. A tolerance of 1e${Math.ceil(Math.log10(residual))} accepts it.`}
        </p>
      )}
      <TableView table={checkTable(answer, problem)} isMarked />
    </>
  );
}

export function CheckView({ problem }: { problem: Problem }): JSX.Element {
  const read = useTyped("readPoint", pointText.value, problem);
  const optimum = run.value.result?.x;
  const write = (text: string): void => {
    pointText.value = text;
  };
  return (
    <div class="typed">
      <label>
        Your x, with a value for each variable
        <textarea
          rows={3}
          spellcheck={false}
          value={pointText.value}
          onInput={({ currentTarget }) => write(currentTarget.value)}
        />
      </label>
      {optimum && !pointText.value.trim() && (
        <p>
          <button type="button" onClick={() => write(optimum.join(", "))}>
            Start from the answer
          </button>
        </p>
      )}
      {typeof read === "string" ? (
        <p class="error">{read}</p>
      ) : (
        read?.fields.x && (
          <>
            {read.warnings.length > 0 && <p class="hint standings">{read.warnings.join("\n")}</p>}
            <Checked problem={problem} x={read.fields.x} />
          </>
        )
      )}
    </div>
  );
}

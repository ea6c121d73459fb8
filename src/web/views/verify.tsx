// The tab "Check my x".
import type { JSX } from "preact";
import type { Problem } from "../../core/index.ts";
import { checkTable } from "../../formats/report/row-tables.ts";
import { short } from "../../formats/report/words.ts";
import { Buttons } from "../controls/buttons.tsx";
import { TextArea } from "../controls/inputs.tsx";
import { latestSolve, showObjective } from "../state/solving.ts";
import { pointText } from "../state/store.ts";
import { useAnswer } from "../state/use-answer.ts";
import { TYPING_DEBOUNCE_MS, useParsedText } from "../state/use-parsed-text.ts";
import { Pending } from "./pending.tsx";
import { TableView } from "./table-view.tsx";

/** A residual below this may come from rounding x, and gets a hint that says so. */
const MAX_ROUNDING_ERROR = 1e-3;

function Checked({ problem, x }: { problem: Problem; x: readonly number[] }): JSX.Element {
  const { answer, error } = useAnswer("verify", problem, { x }, TYPING_DEBOUNCE_MS);
  if (!answer) return <Pending error={error} doing="Checking" />;
  const { satisfied, objective, residual, equations } = answer;
  const missed = equations.filter((equation) => !equation.satisfied).length;
  const { result, solved } = latestSolve.value;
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
      {!satisfied && residual > 0 && residual < MAX_ROUNDING_ERROR && (
        <p class="hint">
          {`So small a miss may come of rounding x. A tolerance of 1e${Math.ceil(Math.log10(residual))} accepts it.`}
        </p>
      )}
      <TableView table={checkTable(answer, problem)} isMarked />
    </>
  );
}

export function VerifyView({ problem }: { problem: Problem }): JSX.Element {
  const read = useParsedText("readPoint", pointText.value, problem);
  const optimum = latestSolve.value.result?.x;
  const fillIn = (): void => {
    pointText.value = optimum?.join(", ") ?? "";
  };
  return (
    <div class="typed">
      <TextArea label="Your x, with a value for each variable" rows={3} state={pointText} />
      {optimum && !pointText.value.trim() && (
        <p>
          <Buttons actions={{ "Start from the answer": fillIn }} />
        </p>
      )}
      {typeof read === "string" ? (
        <p class="error">{read}</p>
      ) : (
        read?.fields.x && (
          <>
            {read.warnings.length > 0 && <p class="hint notes">{read.warnings.join("\n")}</p>}
            <Checked problem={problem} x={read.fields.x} />
          </>
        )
      )}
    </div>
  );
}

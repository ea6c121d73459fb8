import type { JSX } from "preact";
import type { Problem } from "../../core/index.ts";
import { describeOutliers, short, variableName } from "../../formats/labels.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Values } from "./values.tsx";

export function OutliersView({ problem }: { problem: Problem }): JSX.Element {
  const { answer, error } = useAnswer("outliers", problem);
  if (!answer) return <p class={error ? "error" : "hint"}>{error ?? "Searching…"}</p>;
  const { x, objective, status } = answer.result;
  return (
    <div class="outliers">
      <p>
        {describeOutliers(answer, problem.names)}
        {objective !== null &&
          ` The rest has ${status === "optimal" ? "its optimum" : "a solution"} at ${short(objective, 10)}:`}
      </p>
      {x && (
        <Values rows={[x]} rowName={() => "x"} columnName={(j) => variableName(problem.names, j)} />
      )}
    </div>
  );
}

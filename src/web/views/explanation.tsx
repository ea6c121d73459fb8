// The tab "Explanation": the tables, rules and search tree of the paper's method.
import type { JSX } from "preact";
import type { Problem } from "../../core/index.ts";
import {
  describeStep,
  describeTreeValues,
  explanationTables,
  stepTable,
  treeTable,
} from "../../formats/report/explanation-tables.ts";
import type { AnswerTable } from "../../formats/report/table.ts";
import { CopyAsLatex } from "../controls/buttons.tsx";
import type { ValidProblem } from "../state/store.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Pending } from "./pending.tsx";
import { SearchTree } from "./search-tree.tsx";
import { TableView } from "./table-view.tsx";

function SetTable({ table, open }: { table: AnswerTable; open?: boolean }): JSX.Element {
  return (
    <details open={open}>
      <summary>{table.title}</summary>
      <TableView table={table} />
    </details>
  );
}

/**
 * The core refuses to explain two kinds of problem. That is no mistake of the user's, so it is not
 * shown as an error.
 */
export function ExplanationView({ problem, system }: ValidProblem): JSX.Element {
  const reason = system.goal.key
    ? "its rules and its tree need the objective c·x"
    : system.jumps && "its tables cannot show the open ends that come of terms that jump";
  return reason ? (
    <p class="summary unexplained">
      {`The paper's method does not cover this problem: ${reason}. The other tabs are exact all the same.`}
    </p>
  ) : (
    <Explanation problem={problem} />
  );
}

function Explanation({ problem }: { problem: Problem }): JSX.Element {
  const { answer, error } = useAnswer("explain", problem);
  if (!answer) return <Pending error={error} doing="Working" />;
  const { names } = problem;
  const { notes, steps, admissibleBound, tree } = answer;
  const tables = explanationTables(answer, names);
  return (
    <div class="explanation">
      {notes.map((note) => (
        <p key={note} class="hint">
          {note}
        </p>
      ))}
      {tables.slice(0, 4).map((table, at) => (
        <SetTable key={table.title} table={table} open={at === 3} />
      ))}
      {steps.length > 0 && <h3>Rules, from at most {admissibleBound} admissible functions</h3>}
      <ol>
        {steps.map((step) => (
          <li key={`${step.rule} ${Object.values(step.subject)}`}>
            <strong>Corollary {step.corollary}.</strong> {describeStep(step, names)}{" "}
            <span class="hint">At most {step.admissibleBound} left.</span>
          </li>
        ))}
      </ol>
      {steps.length > 0 && <CopyAsLatex about="The rules" table={() => stepTable(answer, names)} />}
      {tables[4] && <SetTable table={tables[4]} open />}
      {tree.nodes.length > 0 && (
        <>
          <h3>The search</h3>
          <SearchTree nodes={tree.nodes} names={names} />
          <p class="hint">
            e(i) = j gives equation i to variable j. {describeTreeValues(answer, names)}
          </p>
          <CopyAsLatex about="The search tree" table={() => treeTable(answer, names)} />
        </>
      )}
    </div>
  );
}

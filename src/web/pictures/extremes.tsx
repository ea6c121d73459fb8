import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Problem } from "../../core/index.ts";
import { labelled } from "../../formats/report/table.ts";
import { variableName } from "../../formats/report/words.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Pending } from "./pending.tsx";
import { TableView } from "./table-view.tsx";

const PAGE = 30;

interface Props {
  readonly problem: Problem;
  readonly kind: "minimal" | "maximal";
}

/** The minimal or the maximal solutions of a unipolar system, a page at a time. */
function ExtremesView({ problem, kind }: Props): JSX.Element {
  const start = { problem, cursor: undefined as string | undefined, before: 0 };
  const [page, setPage] = useState(start);
  const { cursor, before } = page.problem === problem ? page : start;
  const { answer, error } = useAnswer(`${kind}-solutions`, problem, { max: PAGE, cursor });
  if (!answer) return <Pending error={error} doing="Listing" />;
  const { solutions, count, complete, cursor: next } = answer;
  const title =
    complete && before === 0
      ? `${count} ${kind} ${count === 1 ? "solution" : "solutions"}`
      : count > 0
        ? `Solutions ${before + 1} to ${before + count}`
        : "None on this page";
  return (
    <>
      <p class="hint">
        <strong>{title}.</strong>
        {count > 0 && ` In each, no value can be ${kind === "minimal" ? "lowered" : "raised"}.`}
      </p>
      {count > 0 && (
        <TableView
          table={labelled(
            `The ${kind} solutions`,
            solutions,
            (row) => String(before + row + 1),
            (j) => variableName(problem.names, j),
          )}
        />
      )}
      <p class="row">
        {cursor && (
          <button type="button" onClick={() => setPage(start)}>
            First solutions
          </button>
        )}
        {next && (
          <button
            type="button"
            onClick={() => setPage({ problem, cursor: next, before: before + count })}
          >
            Next solutions
          </button>
        )}
      </p>
    </>
  );
}

export const MinimalView = ({ problem }: Pick<Props, "problem">): JSX.Element => (
  <ExtremesView problem={problem} kind="minimal" />
);

export const MaximalView = ({ problem }: Pick<Props, "problem">): JSX.Element => (
  <ExtremesView problem={problem} kind="maximal" />
);

import type { JSX } from "preact";
import type { Problem } from "../../core/index.ts";
import { labelled } from "../../formats/report/table.ts";
import { variableName } from "../../formats/report/words.ts";
import { Buttons } from "../controls/buttons.tsx";
import { useAnswer } from "../state/use-answer.ts";
import { usePage } from "../state/use-page.ts";
import { Pending } from "./pending.tsx";
import { TableView } from "./table-view.tsx";

interface Props {
  readonly problem: Problem;
  readonly kind: "minimal" | "maximal";
}

/** The minimal or the maximal solutions of a unipolar system, a page at a time. */
function SolutionPages({ problem, kind }: Props): JSX.Element {
  const { request, before, toFirst, toNext } = usePage(problem);
  const { answer, error } = useAnswer(`${kind}-solutions`, problem, request);
  if (!answer) return <Pending error={error} doing="Listing" />;
  const { solutions, count, complete, cursor } = answer;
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
        <Buttons
          actions={{
            "First solutions": request.cursor !== undefined && toFirst,
            "Next solutions": cursor !== null && (() => toNext(cursor, count)),
          }}
        />
      </p>
    </>
  );
}

export const MinimalView = ({ problem }: Pick<Props, "problem">): JSX.Element => (
  <SolutionPages problem={problem} kind="minimal" />
);

export const MaximalView = ({ problem }: Pick<Props, "problem">): JSX.Element => (
  <SolutionPages problem={problem} kind="maximal" />
);

import { useState } from "preact/hooks";
import type { Problem } from "../../core/index.ts";

/** The rows on one page of a list. */
const PAGE_SIZE = 30;

interface Page {
  /** The options that ask a question for this page. */
  readonly request: { readonly max: number; readonly cursor?: string };
  /** How many rows the earlier pages had. */
  readonly before: number;
  toFirst(): void;
  toNext(cursor: string, rowsOnThisPage: number): void;
}

/** The current page of a list of solutions. It returns to the first when the problem changes. */
export function usePage(problem: Problem): Page {
  const [page, setPage] = useState<{ problem: Problem; cursor: string; before: number }>();
  const { cursor, before = 0 } = page?.problem === problem ? page : {};
  return {
    request: { max: PAGE_SIZE, cursor },
    before,
    toFirst: () => setPage(undefined),
    toNext: (next, rows) => setPage({ problem, cursor: next, before: before + rows }),
  };
}

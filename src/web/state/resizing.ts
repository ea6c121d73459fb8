// Drafts of another size: an empty one, the same one resized, and one that makes way for a paste.
import {
  DEFAULTS,
  type Draft,
  GRID_NAMES,
  GRID_TITLES,
  type GridName,
  type Grids,
  hasGrids,
  idleSide,
  isGap,
  resized,
  withBlock,
  withGrids,
} from "./draft.ts";
import { fittedObjective } from "./objective-text.ts";

const NO_GRIDS: Grids = {
  cells: { aPlus: [], aMinus: [], b: [], c: [] },
  variables: [],
  equations: [],
};

export const emptyDraft = (): Draft => ({
  tnorm: { family: "minimum" },
  settings: DEFAULTS,
  body: resized(NO_GRIDS, 3, 3, ""),
});

export const isBegun = ({ cells }: Grids): boolean => !cells.aPlus.flat().every(isGap);

export function withSize(draft: Draft, now: Grids, rows: number, columns: number): Draft {
  // Where all of b is still to come, so are the new right sides.
  const side = now.cells.b.every(([text]) => text === "") ? "" : idleSide(draft);
  const earlier = draft.spare?.grids ?? now;
  const over = (top: readonly string[], under: readonly string[]): string[] => [
    ...top,
    ...under.slice(top.length),
  ];
  const grids: Grids = {
    ...GRID_NAMES.reduce((all, name) => withBlock(all, name, 0, 0, now.cells[name], side), earlier),
    variables: over(now.variables, earlier.variables),
    equations: over(now.equations, earlier.equations),
  };
  const objective = fittedObjective(
    draft.settings.objective,
    grids.variables.length,
    draft.spare?.objective,
  );
  return withGrids(
    { ...draft, settings: { ...draft.settings, objective }, spare: { grids, objective } },
    resized(grids, rows, columns, side),
  );
}

/**
 * Grids for a whole part of another size, and the parts that it clears. A new A⁺ is a new problem.
 * While A⁺ is empty any part may come first, and those that still fit are kept.
 */
export function madeRoom(
  now: Grids,
  part: GridName,
  height: number,
  width: number,
): [Grids, cleared: GridName[]] {
  const [rows, columns] = [now.equations.length, now.variables.length];
  const empty = resized(NO_GRIDS, part === "c" ? rows : height, part === "b" ? columns : width, "");
  const [hasRows, hasColumns] = [
    empty.equations.length === rows,
    empty.variables.length === columns,
  ];
  if (hasRows && hasColumns) return [now, []];
  if (isBegun(now) && part !== "aPlus")
    throw new Error(
      `The pasted ${GRID_TITLES[part]} is ${height}×${width}, but A⁺ is ${rows}×${columns}. Paste the new A⁺ first, or press New.`,
    );
  const [keepsB, keepsC] = [hasRows && !isBegun(now), hasColumns && !isBegun(now)];
  const grids: Grids = {
    cells: { ...empty.cells, b: (keepsB ? now : empty).cells.b, c: (keepsC ? now : empty).cells.c },
    equations: (keepsB ? now : empty).equations,
    variables: (keepsC ? now : empty).variables,
  };
  const isLost = (name: GridName): boolean =>
    name !== part &&
    grids.cells[name] === empty.cells[name] &&
    now.cells[name].flat().some((text) => text !== empty.cells[name][0][0]);
  return [grids, GRID_NAMES.filter(isLost)];
}

/** The draft with b still to come, or with the right sides of an earlier one, gaps and all. */
export function awaitingB(draft: Draft, earlier?: Draft["body"]): Draft {
  const { body } = draft;
  if (!hasGrids(body)) return { ...draft, awaitsB: true };
  const b = earlier && hasGrids(earlier) ? earlier.cells.b : body.equations.map(() => [""]);
  return { ...draft, body: { ...body, cells: { ...body.cells, b } } };
}

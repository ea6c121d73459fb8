// Drafts of another size: an empty one, the same one resized, and one that fits a pasted matrix.
import {
  DEFAULT_SETTINGS,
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
import { resizedObjective } from "./objective-text.ts";

const NO_GRIDS: Grids = {
  cells: { aPlus: [], aMinus: [], b: [], c: [] },
  variables: [],
  equations: [],
};

export const emptyDraft = (): Draft => ({
  tnorm: { family: "minimum" },
  settings: DEFAULT_SETTINGS,
  body: resized(NO_GRIDS, 3, 3, ""),
});

export const hasAPlus = ({ cells }: Grids): boolean => !cells.aPlus.flat().every(isGap);

/**
 * Resizes the grids. What is cut off stays in the draft's `spare`, and comes back if they grow
 * again.
 */
export function withSize(draft: Draft, now: Grids, rows: number, columns: number): Draft {
  // Where all of b is still to come, so are the new right sides.
  const side = now.cells.b.every(([text]) => text === "") ? "" : idleSide(draft);
  const earlier = draft.spare?.grids ?? now;
  const overlay = (top: readonly string[], under: readonly string[]): string[] => [
    ...top,
    ...under.slice(top.length),
  ];
  const grids: Grids = {
    ...GRID_NAMES.reduce((all, name) => withBlock(all, name, 0, 0, now.cells[name], side), earlier),
    variables: overlay(now.variables, earlier.variables),
    equations: overlay(now.equations, earlier.equations),
  };
  const objective = resizedObjective(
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
 * Returns grids that fit a whole pasted part, and the names of the parts that had to be cleared.
 * An A⁺ of another size starts a new problem. While A⁺ is empty, any part may set the size, and
 * the parts that still fit are kept.
 */
export function gridsForPaste(
  now: Grids,
  part: GridName,
  height: number,
  width: number,
): [Grids, cleared: GridName[]] {
  const [rows, columns] = [now.equations.length, now.variables.length];
  const empty = resized(NO_GRIDS, part === "c" ? rows : height, part === "b" ? columns : width, "");
  const [sameRows, sameColumns] = [
    empty.equations.length === rows,
    empty.variables.length === columns,
  ];
  if (sameRows && sameColumns) return [now, []];
  if (hasAPlus(now) && part !== "aPlus")
    throw new Error(
      `The pasted ${GRID_TITLES[part]} is ${height}×${width}, but A⁺ is ${rows}×${columns}. Paste the new A⁺ first, or press New.`,
    );
  const [keepsB, keepsC] = [sameRows && !hasAPlus(now), sameColumns && !hasAPlus(now)];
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

/**
 * The draft with b still to come, or with the right sides of an earlier one, even its empty ones.
 */
export function awaitingB(draft: Draft, earlier?: Draft["body"]): Draft {
  const { body } = draft;
  if (!hasGrids(body)) return { ...draft, awaitsB: true };
  const b = earlier && hasGrids(earlier) ? earlier.cells.b : body.equations.map(() => [""]);
  return { ...draft, body: { ...body, cells: { ...body.cells, b } } };
}

import { ownersOf } from "../base/arrays.ts";
import { labelVariables } from "../covering/components.ts";
import { type CoveringModel, levelOf, rowCount } from "../covering/model.ts";
import { restrict, type Submodel } from "../covering/submodel.ts";

const MOST_BLOCKS = 16;

/**
 * Groups a presolved model's components into blocks that share no variable. Each block is divided
 * into parts by itself: dividing two hard components together would multiply their parts.
 */
export function splitIntoBlocks(model: CoveringModel): Submodel[] {
  const owner = ownersOf(model.levelStart);
  const { label, count } = labelVariables(model, owner);
  const sizes = new Int32Array(count);
  for (const variable of owner) sizes[label[variable]]++;
  const blockOf = new Int32Array(count);
  const largestFirst = [...sizes.keys()].sort((left, right) => sizes[right] - sizes[left]);
  for (const [rank, component] of largestFirst.entries()) blockOf[component] = rank % MOST_BLOCKS;

  const { start, members } = model.rows;
  const allowed = new Uint8Array(owner.length).fill(1);
  return Array.from({ length: Math.min(count, MOST_BLOCKS) }, (_, block) => {
    const live = new Uint8Array(rowCount(model)).map((_, row) =>
      blockOf[label[owner[levelOf(members[start[row]])]]] === block ? 1 : 0,
    );
    return compacted(restrict(model, allowed, live));
  });
}

/**
 * Copies the arrays, since a view keeps its whole buffer alive, and takes it along when it is sent.
 */
function compacted(submodel: Submodel): Submodel {
  const { levelStart, levelCost, rows, idle } = submodel.model;
  const model = {
    levelStart: levelStart.slice(),
    levelCost: levelCost.slice(),
    rows: { start: rows.start.slice(), members: rows.members.slice() },
    idle: idle.slice(),
  };
  return { ...submodel, model };
}

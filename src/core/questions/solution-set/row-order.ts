// Puts the rows of a unipolar system in groups, each led by a variable that is in all of the
// group's rows and in no earlier row. The groups are kept small by choosing them from the last to
// the first, each time with a leader that is in few of the rows left: a degeneracy order.
import { type Lists, ownersOf, transpose } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import { bytes, ints } from "../../base/pool.ts";
import {
  type Choice,
  type CoveringModel,
  cheapestLevels,
  levelOf,
  modelSize,
} from "../../covering/model.ts";
import type { Start } from "./critical-rows.ts";

/** Each row's leader comes first in it. Rows with a single literal are met from the start. */
export function groupedRows(model: CoveringModel, budget: Budget): Start {
  const { levelStart, rows } = model;
  const owner = ownersOf(levelStart);
  const choice = cheapestLevels(model);
  for (let row = 0; row < model.idle.length; row++) {
    if (model.idle[row] || rows.start[row + 1] - rows.start[row] !== 1) continue;
    const level = levelOf(rows.members[rows.start[row]]);
    choice[owner[level]] = Math.max(choice[owner[level]], level);
  }
  const unmet = levelsOf(rows, unmetRows(model, choice));
  const { order, leader } = peel(unmet, levelStart, owner);
  const grouped = pick(unmet, order);
  for (let row = 0; row < order.length; row++) {
    const first = grouped.start[row];
    const at = grouped.members.indexOf(leader[row], first);
    grouped.members.copyWithin(first + 1, first, at);
    grouped.members[first] = leader[row];
  }
  budget.spend(20 * modelSize(model) + 100 * model.idle.length);
  return { choice, rows: grouped };
}

/** The order of the rows, and for each place in it the level at which the leader meets that row. */
function peel(
  rows: Lists,
  levelStart: Int32Array,
  owner: Int32Array,
): { order: Int32Array; leader: Int32Array } {
  const byLevel = transpose(rows, owner.length);
  const degree = ints(levelStart.length - 1).map(
    (_, variable) => byLevel.start[levelStart[variable + 1]] - byLevel.start[levelStart[variable]],
  );
  let place = rows.start.length - 1;
  const [order, leader, isPlaced] = [ints(place), ints(place), bytes(place)];
  let left = Array.from(degree.keys());
  // A variable waits no more rounds than it has rows, so this takes linear time.
  for (let most = 1; left.length > 0; most++) {
    const due = left.filter((variable) => degree[variable] <= most);
    for (const variable of due) {
      // The highest level ends up first, so that one raise meets the whole group.
      for (let level = levelStart[variable]; level < levelStart[variable + 1]; level++) {
        for (let at = byLevel.start[level]; at < byLevel.start[level + 1]; at++) {
          const row = byLevel.members[at];
          if (isPlaced[row]) continue;
          isPlaced[row] = 1;
          order[--place] = row;
          leader[place] = level;
          for (let each = rows.start[row]; each < rows.start[row + 1]; each++) {
            const other = owner[rows.members[each]];
            if (--degree[other] === most) due.push(other);
          }
        }
      }
    }
    left = left.filter((variable) => degree[variable] > 0);
  }
  return { order, leader };
}

/** The rows that a point leaves unmet. */
export function unmetRows({ levelStart, rows, idle }: CoveringModel, choice: Choice): number[] {
  const owner = ownersOf(levelStart);
  const unmet: number[] = [];
  for (let row = 0; row < idle.length; row++) {
    let isMet = idle[row] === 1;
    for (let at = rows.start[row]; at < rows.start[row + 1] && !isMet; at++) {
      const level = levelOf(rows.members[at]);
      isMet = level <= choice[owner[level]];
    }
    if (!isMet) unmet.push(row);
  }
  return unmet;
}

/** Some of the rows, each as the levels of its literals. */
export function levelsOf(rows: Lists, chosen: ArrayLike<number>): Lists {
  const { start, members } = pick(rows, chosen);
  return { start, members: members.map(levelOf) };
}

function pick(lists: Lists, chosen: ArrayLike<number>): Lists {
  const start = ints(chosen.length + 1);
  for (let at = 0; at < chosen.length; at++)
    start[at + 1] = start[at] + lists.start[chosen[at] + 1] - lists.start[chosen[at]];
  const members = ints(start[chosen.length]);
  for (let at = 0, to = 0; at < chosen.length; at++) {
    for (let from = lists.start[chosen[at]]; to < start[at + 1]; )
      members[to++] = lists.members[from++];
  }
  return { start, members };
}

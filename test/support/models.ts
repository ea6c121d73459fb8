// Covering models written by hand or drawn at random, and a brute force for them.
import fc from "fast-check";
import { evenly, listOf } from "./problems.ts";

/**
 * `costs` has each variable's step costs. A row is text such as "0>=1 2<=0": variable 0 at level 1
 * or later, or variable 2 at level 0. The row "idle" asks for nothing.
 */
export function modelOf(costs, rows) {
  const levelStart = [0];
  const levelCost = [];
  for (const steps of costs) {
    levelCost.push(0);
    for (const step of steps) levelCost.push(levelCost.at(-1) + step);
    levelStart.push(levelCost.length);
  }
  const lists = rows.map((row) =>
    [...row.matchAll(/(\d+)([<>])=(\d+)/g)]
      .map(
        ([, variable, sign, level]) =>
          2 * (levelStart[variable] + Number(level)) + (sign === "<" ? 1 : 0),
      )
      .sort((left, right) => left - right),
  );
  const start = [0];
  for (const list of lists) start.push(start.at(-1) + list.length);
  return {
    levelStart: Int32Array.from(levelStart),
    levelCost: Float64Array.from(levelCost),
    rows: { start: Int32Array.from(start), members: Int32Array.from(lists.flat()) },
    idle: Uint8Array.from(rows, (row) => (row === "idle" ? 1 : 0)),
  };
}

const owners = new WeakMap();

/** The variable of each level. */
function ownersOf(model) {
  const { levelStart, levelCost } = model;
  const ownerOf = (_, level) => levelStart.findLastIndex((start) => start <= level);
  if (!owners.has(model)) owners.set(model, Array.from(levelCost, ownerOf));
  return owners.get(model);
}

function meetsRow({ rows, idle }, owner, choice, row) {
  for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
    const level = rows.members[at] >> 1;
    const chosen = choice[owner[level]];
    if (rows.members[at] & 1 ? chosen <= level : chosen >= level) return true;
  }
  return idle[row] === 1;
}

export function satisfies(model, choice) {
  const owner = ownersOf(model);
  return (
    model.idle.every((_, row) => meetsRow(model, owner, choice, row)) &&
    choice.length === model.levelStart.length - 1 &&
    choice.every((level, variable) => owner[level] === variable)
  );
}

export const priceOf = (model, choice) =>
  choice.reduce((sum, level) => sum + model.levelCost[level], 0);

/** Every solution. Variables are set from the last, and a row is tested once all of its own are. */
export function solutionsOf(model) {
  const { levelStart, rows, idle } = model;
  const owner = ownersOf(model);
  const choice = Array.from(levelStart.slice(0, -1));
  const rowsDue = Array.from(levelStart, () => []);
  for (const row of idle.keys()) {
    const literals = [...rows.members.subarray(rows.start[row], rows.start[row + 1])];
    rowsDue[Math.min(choice.length, ...literals.map((literal) => owner[literal >> 1]))].push(row);
  }
  const solutions = [];
  function extend(firstSet) {
    for (const row of rowsDue[firstSet]) if (!meetsRow(model, owner, choice, row)) return;
    if (firstSet === 0) return void solutions.push(choice.slice());
    for (let level = levelStart[firstSet - 1]; level < levelStart[firstSet]; level++) {
      choice[firstSet - 1] = level;
      extend(firstSet - 1);
    }
  }
  extend(choice.length);
  return solutions;
}

export function cheapestChoice(model) {
  let [best, least] = [null, Infinity];
  for (const choice of solutionsOf(model)) {
    const cost = priceOf(model, choice);
    if (cost < least) [best, least] = [choice, cost];
  }
  return best && Int32Array.from(best);
}

export function optimumOf(model) {
  const choice = cheapestChoice(model);
  return choice ? priceOf(model, choice) : Infinity;
}

/** With `edges`, also idle rows, unit rows, single levels and literals that are always true. */
export function models({
  variables = 6,
  rows = 9,
  steps = 3,
  width = 3,
  cost = evenly(0, 6),
  atMostShare = 0.3,
  edges = true,
  narrowest = edges ? 1 : 2,
} = {}) {
  return listOf(fc.array(cost, { minLength: edges ? 0 : 1, maxLength: steps }), variables).chain(
    (costs) => {
      const literal = fc
        .tuple(evenly(0, variables - 1), evenly(0, 99, 100), evenly(0, 99, 100))
        .map(([variable, kind, place]) => {
          const count = costs[variable].length;
          const level = Math.floor(place * count);
          if (kind < atMostShare) return [variable, "<=", level];
          return [variable, ">=", Math.min(count, edges && kind > 0.98 ? 0 : level + 1)];
        });
      const selector = ([variable, sign]) => variable + sign;
      const clause = fc
        .uniqueArray(literal, { minLength: narrowest, maxLength: width, selector, size: "max" })
        .map((literals) => literals.map((parts) => parts.join("")).join(" "));
      const row = edges ? fc.oneof({ arbitrary: clause, weight: 12 }, fc.constant("idle")) : clause;
      return listOf(fc.noBias(row), rows).map((texts) => ({ costs, rows: texts }));
    },
  );
}

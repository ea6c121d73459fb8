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

export function satisfies(model, choice) {
  const { levelStart, rows, idle } = model;
  if (!owners.has(model)) {
    owners.set(
      model,
      Array.from(model.levelCost, (_, level) =>
        levelStart.findLastIndex((start) => start <= level),
      ),
    );
  }
  const owner = owners.get(model);
  const holds = (literal) =>
    literal & 1
      ? choice[owner[literal >> 1]] <= literal >> 1
      : choice[owner[literal >> 1]] >= literal >> 1;
  for (let row = 0; row < idle.length; row++) {
    let met = idle[row];
    for (let at = rows.start[row]; at < rows.start[row + 1] && !met; at++)
      met = holds(rows.members[at]);
    if (!met) return false;
  }
  return (
    choice.length === levelStart.length - 1 &&
    choice.every((level, variable) => owner[level] === variable)
  );
}

export const priceOf = (model, choice) =>
  choice.reduce((sum, level) => sum + model.levelCost[level], 0);

/** Every solution, found by trying every choice. */
export function solutionsOf(model) {
  const choice = Array.from(model.levelStart.slice(0, -1));
  const solutions = [];
  for (;;) {
    if (satisfies(model, choice)) solutions.push(Int32Array.from(choice));
    let variable = 0;
    while (variable < choice.length && ++choice[variable] === model.levelStart[variable + 1]) {
      choice[variable] = model.levelStart[variable];
      variable++;
    }
    if (variable === choice.length) return solutions;
  }
}

export const cheapestChoice = (model) =>
  solutionsOf(model).reduce(
    (best, choice) => (best && priceOf(model, best) <= priceOf(model, choice) ? best : choice),
    null,
  );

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

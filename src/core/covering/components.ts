// Splits a model into parts that share no variable, whose optima simply add up.
import { groupBy, ownersOf } from "../base/arrays.ts";
import { type Choice, type CoveringModel, levelOf, rowCount, variableCount } from "./model.ts";

/** Variables that share no row with the others, as a model of their own. */
export interface Component {
  readonly model: CoveringModel;
  /** The whole model's variable for each of this one's. */
  readonly variables: Int32Array;
}

/** The model must come from `restrict`, and have no empty row. */
export function splitIntoComponents(model: CoveringModel): Component[] {
  const { start, members } = model.rows;
  const owner = ownersOf(model.levelStart);
  const { label, count } = labelVariables(model, owner);
  const variablesOf = groupBy(label, count);
  if (count === 1) return [{ model, variables: variablesOf.members }];
  const rowsOf = groupBy(
    start.slice(0, -1).map((at) => label[owner[levelOf(members[at])]]),
    count,
  );
  const components: Component[] = [];
  const shift = new Int32Array(label.length);
  for (let part = 0; part < count; part++) {
    const variables = variablesOf.members.subarray(
      variablesOf.start[part],
      variablesOf.start[part + 1],
    );
    const levelStart = [0];
    const levelCost: number[] = [];
    for (const variable of variables) {
      shift[variable] = 2 * (levelCost.length - model.levelStart[variable]);
      for (
        let level = model.levelStart[variable];
        level < model.levelStart[variable + 1];
        level++
      ) {
        levelCost.push(model.levelCost[level]);
      }
      levelStart.push(levelCost.length);
    }
    const rowStart = [0];
    const literals: number[] = [];
    for (const row of rowsOf.members.subarray(rowsOf.start[part], rowsOf.start[part + 1])) {
      for (let at = start[row]; at < start[row + 1]; at++)
        literals.push(members[at] + shift[owner[levelOf(members[at])]]);
      rowStart.push(literals.length);
    }
    const rows = { start: new Int32Array(rowStart), members: new Int32Array(literals) };
    const idle = new Uint8Array(rowStart.length - 1);
    components.push({
      model: {
        levelStart: new Int32Array(levelStart),
        levelCost: new Float64Array(levelCost),
        rows,
        idle,
      },
      variables,
    });
  }
  return components;
}

/** Numbers the components from 0, by union and find. */
export function labelVariables(
  model: CoveringModel,
  owner: Int32Array,
): { label: Int32Array; count: number } {
  const { start, members } = model.rows;
  const parent = new Int32Array(variableCount(model));
  for (let variable = 0; variable < parent.length; variable++) parent[variable] = variable;
  const rootOf = (variable: number): number => {
    let root = variable;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  };
  for (let row = 0; row < rowCount(model); row++) {
    let root = rootOf(owner[levelOf(members[start[row]])]);
    for (let at = start[row] + 1; at < start[row + 1]; at++) {
      const other = rootOf(owner[levelOf(members[at])]);
      parent[Math.max(root, other)] = Math.min(root, other);
      root = Math.min(root, other);
    }
  }
  // A parent comes before its children, so it is labelled first.
  const label = new Int32Array(parent.length);
  let count = 0;
  for (let variable = 0; variable < parent.length; variable++) {
    label[variable] = parent[variable] === variable ? count++ : label[parent[variable]];
  }
  return { label, count };
}

/** Writes a component's choice into the whole model's. */
export function placeChoice(
  whole: CoveringModel,
  into: Choice,
  { model, variables }: Component,
  choice: Choice,
): void {
  for (let at = 0; at < variables.length; at++) {
    into[variables[at]] = whole.levelStart[variables[at]] + choice[at] - model.levelStart[at];
  }
}

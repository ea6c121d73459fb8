// A smaller model made from a larger one, with the postsolve that carries its solutions back.
import { bytes, copyOf, floats, ints } from "../base/pool.ts";
import {
  atLeast,
  atMost,
  type Choice,
  type CoveringModel,
  costOf,
  literalCount,
  rowCount,
  variableCount,
} from "./model.ts";

/** A simpler model, and the way back from its choices to those of the model it came from. */
export interface Submodel {
  readonly model: CoveringModel;
  /** What a choice costs in the source, over what it costs here. */
  readonly offset: number;
  postsolve(choice: Choice): Choice;
}

/** The way back through two submodels at once. `inner` came from `outer.model`. */
export function compose(outer: Submodel | null, inner: Submodel): Submodel {
  if (!outer) return inner;
  const [undoOuter, undoInner] = [outer.postsolve, inner.postsolve];
  return {
    model: inner.model,
    offset: outer.offset + inner.offset,
    postsolve: (choice) => undoOuter(undoInner(choice)),
  };
}

const TRUE = -1;
const FALSE = -2;

/**
 * Keeps the live rows, and the allowed levels that are the first to meet one of them. Each
 * variable must have an allowed level. Those left with only one are dropped.
 */
export function restrict(source: CoveringModel, allowed: Uint8Array, live: Uint8Array): Submodel {
  const wanted = wantedLiterals(source, live);
  const variables = variableCount(source);
  const levelStart = ints(variables + 1);
  const levelOrigin = ints(allowed.length);
  const variableOrigin = ints(variables);
  /** The source's choice when every variable here is at its first level. */
  const base = ints(variables);
  /** What each literal becomes. */
  const image = ints(2 * allowed.length);
  let kept = 0;
  for (let variable = 0; variable < variables; variable++) {
    const from = source.levelStart[variable];
    const end = source.levelStart[variable + 1];
    const first = levelStart[kept];
    let next = first;
    let pending = true;
    for (let level = from; level < end; level++) {
      image[atLeast(level)] = next === first ? TRUE : atLeast(next);
      pending ||= wanted[atLeast(level)] === 1;
      if (pending && allowed[level]) {
        levelOrigin[next++] = level;
        pending = false;
      }
      image[atMost(level)] = next === first ? FALSE : atMost(next - 1);
    }
    for (let level = from; level < end; level++) {
      if (image[atLeast(level)] === atLeast(next)) image[atLeast(level)] = FALSE;
      if (image[atMost(level)] === atMost(next - 1)) image[atMost(level)] = TRUE;
    }
    base[variable] = levelOrigin[first];
    if (next - first === 1) continue;
    variableOrigin[kept++] = variable;
    levelStart[kept] = next;
  }

  const levelCost = floats(levelStart[kept]);
  for (let variable = 0; variable < kept; variable++) {
    const floor = source.levelCost[base[variableOrigin[variable]]];
    for (let level = levelStart[variable]; level < levelStart[variable + 1]; level++) {
      levelCost[level] = source.levelCost[levelOrigin[level]] - floor;
    }
  }
  const rows = mapRows(source, live, image);
  const idle = bytes(rows.start.length - 1);
  const model = { levelStart: levelStart.subarray(0, kept + 1), levelCost, rows, idle };
  const postsolve = (choice: Choice): Choice => {
    const restored = copyOf(base);
    for (let variable = 0; variable < choice.length; variable++) {
      restored[variableOrigin[variable]] = levelOrigin[choice[variable]];
    }
    return restored;
  };
  return { model, offset: costOf(source, base), postsolve };
}

function wantedLiterals({ rows, levelCost }: CoveringModel, live: Uint8Array): Uint8Array {
  const wanted = bytes(2 * levelCost.length);
  for (let row = 0; row < live.length; row++) {
    if (!live[row]) continue;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) wanted[rows.members[at]] = 1;
  }
  return wanted;
}

function mapRows(
  source: CoveringModel,
  live: Uint8Array,
  image: Int32Array,
): CoveringModel["rows"] {
  const start = ints(rowCount(source) + 1);
  const members = ints(literalCount(source));
  let rows = 0;
  for (let row = 0; row < live.length; row++) {
    if (!live[row] || source.idle[row]) continue;
    const end = source.rows.start[row + 1];
    let count = start[rows];
    let at = source.rows.start[row];
    for (; at < end; at++) {
      const literal = image[source.rows.members[at]];
      if (literal === FALSE) continue;
      if (literal === TRUE) break;
      // "At most k, or at least k + 1" is always true, and so is a pair that has crossed over.
      const previous = count > start[rows] ? members[count - 1] : -2;
      if (literal < previous || (previous & 1 && literal === previous + 1)) break;
      members[count++] = literal;
    }
    if (at === end) start[++rows] = count;
  }
  return { start: start.subarray(0, rows + 1), members: members.subarray(0, start[rows]) };
}

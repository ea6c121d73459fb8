// A formula's value at a point. In doubles |0.3 − 0.4| − 0.1 is 3e-17, which is no zero factor and
// has a sign. So a result that is all but lost in its rounding error is the decimal that it stands for.
import { FUNCTIONS, NOISE } from "./expression.ts";
import { type GraphNode, partsOf } from "./graph.ts";

type Operation = (u: number, v: number, w: number) => number;

export function tidyAdd(u: number, v: number): number {
  const sum = u + v;
  if (2 * Math.abs(sum) >= Math.abs(u)) return sum;
  const short = Math.round(sum * 1e12) / 1e12;
  return Math.abs(short - sum) <= NOISE * Math.abs(u) ? short + 0 : sum;
}

// Adding 0 turns −0 into 0, so that a divisor that falls to 0 gives the same infinity as its limit.
const OPERATIONS: Record<string, Operation | undefined> = {
  "+": tidyAdd,
  "-": (u, v) => tidyAdd(u, -v),
  "*": (u, v) => u * v,
  "/": (u, v) => u / (v + 0),
  "^": (u, v) => (u + 0) ** v,
  min: (u, v) => Math.min(u, v),
  max: (u, v) => Math.max(u, v),
  pick: (w, p, q) => (w > 0 ? p : w < 0 ? q : (p + q) / 2),
  impulse: () => 0,
};

export function operationOf(operator: string): Operation {
  const apply = FUNCTIONS.get(operator);
  if (!apply) return OPERATIONS[operator] as Operation;
  if (!/^(sin|cos)$|^l/.test(operator)) return apply;
  // These have roots at arguments that are rounded, as in sin(pi·x).
  return (u) => (Math.abs(u) < 1e6 && Math.abs(apply(u)) <= NOISE * Math.abs(u) ? 0 : apply(u));
}

/** Gives NaN where the formula has no value. */
export function evaluatorOf(root: GraphNode): (x: number, c: number) => number {
  const parts = partsOf(root);
  const slotOf = new Map(
    parts.map((part, at) => [part, part.operator === "x" ? 0 : part.operator === "c" ? 1 : at + 2]),
  );
  const slots = Float64Array.from([0, 0, ...parts.map(({ value }) => value)]);
  const steps = parts
    .filter(({ operands }) => operands.length > 0)
    .map((part) => {
      const [to, u, v = 0, w = 0] = [part, ...part.operands].map((each) => slotOf.get(each) ?? 0);
      return { apply: operationOf(part.operator), to, u, v, w };
    });
  const result = slotOf.get(root) ?? 0;
  return (x, c) => {
    slots[0] = x;
    slots[1] = c;
    for (const { apply, to, u, v, w } of steps) slots[to] = apply(slots[u], slots[v], slots[w]);
    return slots[result];
  };
}

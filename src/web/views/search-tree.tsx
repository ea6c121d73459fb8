import type { JSX } from "preact";
import type { Names, TreeNode } from "../../core/index.ts";
import { equationName, short, variableName } from "../../formats/report/words.ts";

/** The pixels between neighbouring leaves, and between a parent and its children. */
const [COLUMN, ROW] = [104, 76];

/** Leaves take the next free column, and a parent sits above the middle of its children. */
function layOut(nodes: readonly TreeNode[]): {
  places: Map<number, [x: number, y: number]>;
  width: number;
  height: number;
} {
  const places = new Map<number, [number, number]>();
  let [leaves, deepest] = [0, 0];
  function place(id: number, depth: number): number {
    const below = nodes
      .filter((node) => node.parent === id)
      .map((node) => place(node.id, depth + 1));
    const x =
      below.length > 0 ? (below[0] + below[below.length - 1]) / 2 : (leaves++ + 0.5) * COLUMN;
    places.set(id, [x, 8 + depth * ROW - (depth > 0 ? 20 : 0)]);
    deepest = Math.max(deepest, depth);
    return x;
  }
  place(0, 0);
  return { places, width: leaves * COLUMN, height: deepest * ROW + 20 };
}

interface Props {
  readonly nodes: readonly TreeNode[];
  readonly names?: Names;
}

export function SearchTree({ nodes, names }: Props): JSX.Element {
  const { places, width, height } = layOut(nodes);
  const at = (id: number): [number, number] => places.get(id) ?? [0, 0];
  return (
    <div class="scroll" tabindex={0}>
      <svg class="tree" width={width} height={height} aria-label="The search tree">
        {nodes.map(({ id, parent }) => (
          <path key={id} d={`M${at(parent)}L${at(id)}`} />
        ))}
        <circle cx={at(0)[0]} cy={at(0)[1]} r={4} />
        {nodes.map(({ id, equation, variable, value, fate }) => (
          <g key={id} class={fate} transform={`translate(${at(id)})`}>
            <title>{`Node ${id} gives equation ${equationName(names, equation)} to ${variableName(names, variable)}`}</title>
            <rect x={-47} y={-26} width={94} height={52} rx={8} />
            <text y={-11}>{`${id}: e(${equation + 1}) = ${variable + 1}`}</text>
            <text y={5} class="value">
              {short(value)}
            </text>
            <text y={19}>{fate}</text>
          </g>
        ))}
      </svg>
    </div>
  );
}

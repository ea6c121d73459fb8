// The objective and x over a sweep. It is styled by attributes alone, so that a saved copy looks the same.
import type { JSX, Ref } from "preact";
import type { Names } from "../../core/index.ts";
import type { Sweep } from "../../formats/read/cases/sweep.ts";
import { short, variableName } from "../../formats/report/words.ts";
import type { SweepPoint } from "../state/use-sweep.ts";

const [WIDTH, LEFT, RIGHT, PANEL, GAP, TOP, LINE] = [520, 58, 500, 130, 34, 22, 18];

/** Okabe and Ito's colours, which most colour-blind readers tell apart, on white or on black. */
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"];
const DASHES = [undefined, "6 3"];
const MOST_LINES = COLOURS.length * DASHES.length;
const LONGEST_NAME = 26;
const DIGIT_WIDTH = 8;

interface Props {
  readonly sweep: Sweep;
  readonly points: readonly SweepPoint[];
  readonly names?: Names;
  readonly svg: Ref<SVGSVGElement>;
}

const clipped = (name: string): string =>
  name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;

/** Evenly spaced labels for an axis, with enough digits to tell them apart. */
function ticksOf([low, high]: number[], count: number): string[] {
  const values = Array.from({ length: count }, (_, at) => low + (at / (count - 1)) * (high - low));
  const shared = Math.log10(Math.max(Math.abs(low), Math.abs(high)) / Math.abs(high - low));
  const digits = Math.min(15, Math.max(4, Math.ceil(shared) + 2));
  return values.map((value) => short(value, digits));
}

/** The variables to draw: those that move most, and then the highest. */
function drawnVariables(points: readonly SweepPoint[]): [drawn: number[], others: number] {
  const xs = points.flatMap(({ result }) => (result?.x ? [result.x] : []));
  const spans = (xs[0] ?? []).map((_, j) => {
    const values = xs.map((x) => x[j]);
    return { j, high: Math.max(...values), range: Math.max(...values) - Math.min(...values) };
  });
  const ranked = spans.sort((one, other) => other.range - one.range || other.high - one.high);
  const drawn = ranked.slice(0, MOST_LINES).map(({ j }) => j);
  return [drawn.sort((one, other) => one - other), spans.length - drawn.length];
}

export function SweepPlot({ sweep, points, names, svg }: Props): JSX.Element {
  const [first, last] = [sweep.valueAt(0), sweep.valueAt(sweep.count - 1)];
  const across = (value: number): number =>
    Number((LEFT + ((value - first) / (last - first)) * (RIGHT - LEFT)).toFixed(1));
  const half = (RIGHT - LEFT) / (sweep.count - 1) / 2;
  const objectives = points.flatMap(({ result }) => result?.objective ?? []);
  const [least, most] =
    objectives.length > 0 ? [Math.min(...objectives), Math.max(...objectives)] : [0, 1];
  const pad = most - least > 1e-9 * Math.abs(most) ? 0 : Math.abs(most) / 10 || 1;
  const [drawn, others] = drawnVariables(points);
  const bottom = TOP + 2 * PANEL + GAP;
  const legendTop = bottom + 54;

  /** Runs of points with no solution, each as its two sides. */
  const unsolvable: [number, number][] = [];
  for (const [at, { value, result }] of points.entries()) {
    if (result?.status !== "infeasible") continue;
    const [from, to] = [
      Math.max(LEFT, across(value) - half),
      Math.min(RIGHT, across(value) + half),
    ];
    if (points[at - 1]?.result?.status === "infeasible") unsolvable[unsolvable.length - 1][1] = to;
    else unsolvable.push([from, to]);
  }

  /** A line breaks where there is no value. A point by itself shows as its round cap. */
  function path(
    top: number,
    [low, high]: number[],
    pick: (point: SweepPoint) => number | null | undefined,
  ): string {
    return points
      .map((point, at) => {
        const value = pick(point) ?? null;
        if (value === null) return "";
        const place = `${across(point.value)} ${(top + PANEL * (1 - (value - low) / (high - low))).toFixed(1)}`;
        return at > 0 && (pick(points[at - 1]) ?? null) !== null ? `L${place}` : `M${place}h0`;
      })
      .join("");
  }

  const panel = (top: number, title: string, ends: number[]): JSX.Element => (
    <g>
      {unsolvable.map(([from, to]) => (
        <rect
          key={from}
          class="unsolvable"
          x={from}
          y={top}
          width={to - from}
          height={PANEL}
          fill="#d55e00"
          opacity={0.18}
        />
      ))}
      <rect
        x={LEFT}
        y={top}
        width={RIGHT - LEFT}
        height={PANEL}
        fill="none"
        stroke="currentColor"
        opacity={0.35}
      />
      <text x={LEFT} y={top - 7} font-weight="600">
        {title}
      </text>
      {ticksOf(ends, 3).map((label, at) => (
        <text key={label} x={LEFT - 6} y={top + PANEL * (1 - at / 2) + 4} text-anchor="end">
          {label}
        </text>
      ))}
    </g>
  );
  const stroke = (at: number): object => ({
    stroke: COLOURS[at % COLOURS.length],
    "stroke-dasharray": DASHES[Math.floor(at / COLOURS.length)],
  });
  const keys = drawn.length + Number(unsolvable.length > 0);
  const keyAt = (at: number): string =>
    `translate(${LEFT + ((at % 2) * (RIGHT - LEFT)) / 2} ${legendTop + LINE * Math.floor(at / 2)})`;
  const height = legendTop + LINE * (Math.ceil(keys / 2) + Number(others > 0));
  const scale = [least - pad, most + pad];
  const below = ticksOf([first, last], 5);
  // The picture grows to hold long labels, since a label that is cut reads as another number.
  const widthOf = (label: string): number => DIGIT_WIDTH * label.length;
  const left = Math.min(
    0,
    LEFT - 8 - Math.max(widthOf(below[0]) / 2, ...ticksOf(scale, 3).map(widthOf)),
  );
  const right = Math.max(WIDTH, RIGHT + widthOf(below[4]) / 2 + 2);

  return (
    <svg
      ref={svg}
      class="sweep-plot"
      role="img"
      viewBox={`${left} 0 ${right - left} ${height}`}
      font-family="sans-serif"
      font-size="12"
      fill="currentColor"
    >
      <title>{`The objective and x, as ${sweep.name} goes from ${first} to ${last}`}</title>
      {panel(TOP, "Objective", scale)}
      {panel(TOP + PANEL + GAP, "x", [0, 1])}
      <g fill="none" stroke-width={2} stroke-linecap="round" stroke-linejoin="round">
        <path
          class="objective"
          stroke="currentColor"
          d={path(TOP, scale, ({ result }) => result?.objective)}
        />
        {drawn.map((j, at) => (
          <path
            key={j}
            class="variable"
            {...stroke(at)}
            d={path(TOP + PANEL + GAP, [0, 1], ({ result }) => result?.x?.[j])}
          />
        ))}
      </g>
      {below.map((label, at) => (
        <text key={label} x={LEFT + (at / 4) * (RIGHT - LEFT)} y={bottom + 16} text-anchor="middle">
          {label}
        </text>
      ))}
      <text x={(LEFT + RIGHT) / 2} y={bottom + 33} text-anchor="middle" font-weight="600">
        {sweep.name}
      </text>
      {drawn.map((j, at) => (
        <g key={j} transform={keyAt(at)}>
          <path d="M0 -4h20" stroke-width={2} {...stroke(at)} />
          <text x={26}>{clipped(variableName(names, j))}</text>
        </g>
      ))}
      {unsolvable.length > 0 && (
        <g transform={keyAt(drawn.length)}>
          <rect y={-10} width={20} height={12} fill="#d55e00" opacity={0.18} />
          <text x={26}>No solution</text>
        </g>
      )}
      {others > 0 && (
        <text
          x={LEFT}
          y={height - LINE}
        >{`${others} more variables move less, and are not drawn.`}</text>
      )}
    </svg>
  );
}

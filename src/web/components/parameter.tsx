import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { ParameterRange } from "../../core/host.ts";
import { edit } from "../state/store.ts";

/** From `first` to `last`, all three in hundredths. */
const counted = (first: number, last: number, step: number): number[] =>
  Array.from({ length: (last - first) / step + 1 }, (_, at) => (first + at * step) / 100);

/** Round numbers, spread about as a logarithm would spread them. */
const SPREAD = [
  ...counted(2, 8, 2),
  ...counted(10, 190, 10),
  ...counted(200, 380, 20),
  ...counted(400, 950, 50),
  ...counted(1000, 3000, 200),
];

function stopsOf({ exclusiveMinimum, minimum, maximum }: ParameterRange): number[] {
  const floor = exclusiveMinimum ?? minimum;
  const all =
    maximum !== undefined
      ? counted(0, 100 * maximum, 2)
      : floor === undefined
        ? [0, ...SPREAD, ...SPREAD.map((value) => -value)]
        : [0, ...SPREAD].map((value) => Number((floor + value).toFixed(2)));
  return all.filter((value) => value !== exclusiveMinimum);
}

interface Props {
  readonly family: string;
  readonly range: ParameterRange;
  readonly value: number;
}

export function Parameter({ family, range, value }: Props): JSX.Element {
  const round = stopsOf(range);
  // A typed value becomes a stop too, so that a step there and back returns to it.
  const typed = useRef(value);
  if (!round.includes(value)) typed.current = value;
  const stops = [...new Set([...round, typed.current])].sort((one, other) => one - other);
  const set = (parameter: number): void => edit({ tnorm: { family, parameter } });
  return (
    <>
      <label>
        Parameter p
        <input
          type="number"
          step="any"
          value={value}
          onChange={({ currentTarget }) =>
            set(Number.isNaN(currentTarget.valueAsNumber) ? value : currentTarget.valueAsNumber)
          }
        />
      </label>
      <input
        type="range"
        max={stops.length - 1}
        value={stops.indexOf(value)}
        aria-label="Parameter slider"
        aria-valuetext={String(value)}
        onInput={({ currentTarget }) => set(stops[currentTarget.valueAsNumber])}
      />
    </>
  );
}

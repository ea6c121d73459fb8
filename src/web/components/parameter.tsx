// The field and the slider for a t-norm's parameter. The slider stops only at round numbers.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { ParameterRange } from "../../core/host.ts";
import { edit } from "../state/store.ts";

/** The numbers from `first` to `last`, `spacing` apart. All three arguments are in hundredths. */
const hundredths = (first: number, last: number, spacing: number): number[] =>
  Array.from({ length: (last - first) / spacing + 1 }, (_, at) => (first + at * spacing) / 100);

/** Round numbers, on a roughly logarithmic scale. */
const LOG_SCALE = [
  ...hundredths(2, 8, 2),
  ...hundredths(10, 190, 10),
  ...hundredths(200, 380, 20),
  ...hundredths(400, 950, 50),
  ...hundredths(1000, 3000, 200),
];

function stopsOf({ exclusiveMinimum, minimum, maximum }: ParameterRange): number[] {
  const floor = exclusiveMinimum ?? minimum;
  const all =
    maximum !== undefined
      ? hundredths(0, 100 * maximum, 2)
      : floor === undefined
        ? [0, ...LOG_SCALE, ...LOG_SCALE.map((value) => -value)]
        : [0, ...LOG_SCALE].map((value) => Number((floor + value).toFixed(2)));
  return all.filter((value) => value !== exclusiveMinimum);
}

interface Props {
  readonly family: string;
  readonly range: ParameterRange;
  readonly value: number;
}

export function Parameter({ family, range, value }: Props): JSX.Element {
  const round = stopsOf(range);
  // A typed value becomes a stop too, so that the slider can return to it.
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

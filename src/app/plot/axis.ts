import { fixed } from "../wording";

export interface Tick {
  readonly value: number;
  readonly text: string;
}

export interface Axis {
  readonly label?: string;
  /** The values at the left and right, or at the bottom and top. The first may be the larger. */
  readonly range: readonly [number, number];
  /** Round numbers, if left out. */
  readonly ticks?: readonly Tick[];
  /** Only whole numbers get a tick. */
  readonly whole?: boolean;
  /** Degrees: ticks fall on 30, 60 and 90 sooner than on 50 and 100. */
  readonly angle?: boolean;
}

const ANGLE_STEPS = [15, 30, 60, 90, 180];

/** Up to about `most` ticks, at multiples of 1, 2 or 5 times a power of ten. */
export function ticksOf({ range, ticks, whole, angle }: Axis, most: number): readonly Tick[] {
  if (ticks) return ticks;
  const [low, high] = [Math.min(...range), Math.max(...range)];
  const least = Math.max((high - low) / Math.max(most, 2), whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(least));
  const steps = [
    ...(angle && least > 10 ? ANGLE_STEPS : []),
    ...[1, 2, 5, 10].map((n) => n * power),
  ];
  const step = steps.find((each) => each >= least * (1 - 1e-9));
  if (!step) return [];
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, n) => {
    const value = (first + n) * step;
    return { value, text: fixed(value, decimals) };
  });
}

/** From the least to the greatest, no narrower than `leastSpan`, with a share of it to spare. */
export function rangeOf(values: readonly number[], spare = 0, leastSpan = 1e-6): [number, number] {
  if (values.length === 0) return [0, 1];
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b), low + leastSpan);
  return [low - spare * (high - low), high + spare * (high - low)];
}

/** Takes the range of an axis to pixels. */
export const scaleOf =
  ({ range: [start, end] }: Axis, from: number, to: number) =>
  (value: number): number =>
    from + ((value - start) / (end - start)) * (to - from);

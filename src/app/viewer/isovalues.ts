import type { Subject } from "../../properties/surfaces";

/** Round numbers, about evenly spaced in their logarithm. */
const DECADE = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8];

const stops = (lowest: number, highest: number): number[] =>
  [-4, -3, -2, -1, 0]
    .flatMap((power) => DECADE.map((digits) => Number(`${digits}e${power}`)))
    .filter((value) => value >= lowest && value <= highest);

/** The stops of the isovalue slider, in atomic units. */
export const ISOVALUES: Record<Subject["kind"], readonly number[]> = {
  orbital: stops(0.002, 0.5),
  combination: stops(0.002, 0.5),
  density: stops(0.0005, 1),
  spinDensity: stops(0.0002, 0.2),
  potential: stops(0.0005, 0.05),
};

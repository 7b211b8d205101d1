// Geometries along a normal mode. Plain arithmetic, so the page can call it.

type Vectors = readonly (readonly number[])[];

/** Ångström: far enough from a saddle point for an optimisation to feel the slope. */
const DOWNHILL_STEP = 0.15;

/** The atom that moves most goes by `distance`, which has the unit of `coordinates` and a sign. */
export function displaceAlongMode(coordinates: Vectors, mode: Vectors, distance: number) {
  const factor = distance / Math.max(...mode.map((vector) => Math.hypot(...vector)));
  return coordinates.map((position, atom) => position.map((x, k) => x + factor * mode[atom][k]));
}

/**
 * A start for an optimisation that leaves a saddle point along its imaginary `mode`, in ångström.
 * If there is a force along the mode, it picks the side.
 */
export function followDownhill(coordinates: Vectors, mode: Vectors, gradient?: Vectors) {
  const direction = mode.flat();
  const slope = (gradient ?? []).flat().reduce((sum, value, k) => sum + value * direction[k], 0);
  return displaceAlongMode(coordinates, mode, slope > 0 ? -DOWNHILL_STEP : DOWNHILL_STEP);
}

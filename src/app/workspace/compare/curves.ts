// The paths and spectra of several jobs, on common axes.
import type { Point } from "../../plot/series";
import { PATH_NAMES, pathsOf, type PathAxis } from "../../store/paths";
import { broadened, highestFor, peakAbsorption, samplesFor } from "../../vibrations/line-shape";
import { levelDifferences, type Computed } from "../computed";

export interface Curve {
  readonly job: Computed;
  readonly method: string;
  /** `y` is the total energy, in hartree. Null where a point failed. */
  readonly points: readonly (Point | null)[];
}

export interface Overlay {
  readonly title: string;
  /** With the values of all the curves. */
  readonly axis: PathAxis;
  readonly curves: readonly Curve[];
}

/** One for each kind of path and unit of its coordinate. Maps cannot be overlaid. */
export function overlaysOf(jobs: readonly Computed[]): Overlay[] {
  const overlays = new Map<string, Overlay>();
  for (const job of jobs) {
    for (const { step, axes, curves } of pathsOf(job.result)) {
      if (axes.length > 1) continue;
      const [axis] = axes;
      const before = overlays.get(step + axis.unit);
      const added = curves.map(({ method, frames }) => ({
        job,
        method,
        points: frames.map((frame, n) => frame && { x: axis.values[n], y: frame.energy }),
      }));
      const label = !before || before.axis.label === axis.label ? axis.label : "Coordinate";
      overlays.set(step + axis.unit, {
        title: PATH_NAMES[step],
        axis: { ...axis, label, values: [...(before?.axis.values ?? []), ...axis.values] },
        curves: [...(before?.curves ?? []), ...added.filter(({ points }) => points.some(Boolean))],
      });
    }
  }
  // The searches that led to a scan or a path matter less than it.
  return [...overlays.values()].sort((a, b) => +!a.axis.unit - +!b.axis.unit);
}

/** The lowest point of all the curves, or each curve's own lowest, first or last point. */
export type Zero = "common" | "lowest" | "first" | "last";

/** The energy from which each curve is measured. */
export function zerosOf(curves: readonly Curve[], zero: Zero): number[] {
  const energies = curves.map(({ points }) => points.flatMap((point) => point?.y ?? []));
  const lowest = (values: readonly number[]) => values.reduce((a, b) => Math.min(a, b));
  const common = lowest(energies.flat());
  return energies.map(
    (own) => ({ common, lowest: lowest(own), first: own[0], last: own[own.length - 1] })[zero],
  );
}

/** Total energies can be set side by side only for the same particles at the same level. */
export function shareAZero(curves: readonly Curve[]): boolean {
  const kinds = curves.map(({ job: { result }, method }) =>
    [result.molecule?.formula, result.molecule?.charge, method.replace(/^(RO|R|U)HF/, "HF")].join(),
  );
  return new Set(kinds).size === 1 && levelDifferences(curves.map(({ job }) => job)).length === 0;
}

/** The absorption coefficient of each job that has vibrations, at common wavenumbers. */
export function spectraOf(jobs: readonly Computed[], width: number) {
  const banded = jobs.flatMap((job) => {
    const { frequencies = [], irIntensities = [] } = job.result.vibrations ?? {};
    const bands = frequencies.flatMap((centre, k) =>
      centre > 0 ? { centre, height: peakAbsorption(irIntensities[k], width) } : [],
    );
    return bands.length > 0 ? { job, bands } : [];
  });
  const all = banded.flatMap(({ bands }) => bands);
  const highest = highestFor(all);
  const wavenumbers = samplesFor(all, width, highest);
  const spectra = banded.map(({ job, bands }) => ({
    job,
    heights: wavenumbers.map((x) => broadened(bands, width, x)),
  }));
  return { highest, wavenumbers, spectra };
}

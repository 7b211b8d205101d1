import { BOHR_IN_ANGSTROM } from "../../../chem/units";
import type { Wavefunction } from "../../../methods/wavefunction";
import type { Point } from "../../../surface/surface";
import type { Job } from "../../job";
import type { Frame, SurfaceProgress } from "../../surface-results";
import type { StepContext } from "../step";

/** For the orbitals along one path. */
const ORBITAL_BYTES = 32 * 2 ** 20;

/** In a field, the energy depends on how the molecule is turned. */
export const turnsIn = ({ scf }: Job): boolean => scf.field?.some((each) => each !== 0) ?? false;

/** Returns a function that makes the next frame of a run, and tells the caller of the job. */
export function frameMaker({ report }: StepContext, step: SurfaceProgress["step"]) {
  let index = 0;
  return ({ molecule, energy }: Point, force?: number): Frame => {
    const coordinates = molecule.atoms.map(({ position }) =>
      position.map((bohr) => bohr * BOHR_IN_ANGSTROM),
    );
    const frame = { coordinates, energy, ...(force !== undefined && { force }) };
    report({ kind: "frame", step, index: index++, ...frame });
    return frame;
  };
}

/** The orbitals of each frame; when they grow too large, of every second, then every fourth. */
export class PathOrbitals {
  private readonly kept = new Map<Frame, Wavefunction>();
  private offered = 0;
  private stride = 1;

  constructor(private readonly limit = ORBITAL_BYTES) {}

  keep(frame: Frame, { wavefunction }: Pick<Point, "wavefunction">): void {
    if (!wavefunction || this.offered++ % this.stride !== 0) return;
    this.kept.set(frame, wavefunction);
    const bytes =
      wavefunction.alpha.coefficients.data.byteLength * (wavefunction.restricted ? 1 : 2);
    if (this.kept.size * bytes <= this.limit) return;
    [...this.kept.keys()].forEach((each, n) => n % 2 === 1 && this.kept.delete(each));
    this.stride *= 2;
  }

  along(frames: readonly (Frame | null)[]): (Wavefunction | undefined)[] {
    return frames.map((frame) => (frame ? this.kept.get(frame) : undefined));
  }
}

// Born-Oppenheimer dynamics at constant energy. Velocities are mass-weighted: v √m, in √hartree.
import type { Molecule } from "../../chem/molecule";
import {
  DALTON_IN_ELECTRON_MASSES,
  HARTREE_IN_WAVENUMBERS,
  KELVIN_IN_HARTREE,
  WAVENUMBER_IN_GHZ,
} from "../../chem/units";
import { dot, norm } from "../../math/vector";
import { apply, applyTransposed, shifted } from "../linear";
import { placed, positionsOf, slopeAt, type SlopedPoint } from "../positions";
import { normalDeviates } from "../../math/random";
import type { Point, Surface } from "../surface";
import { internalMotions, rootMasses } from "./mass-weighting";

export interface DynamicsOptions {
  readonly steps: number;
  /** Femtoseconds. */
  readonly timeStep: number;
  /** Kelvin; 0 starts from rest. */
  readonly temperature: number;
  readonly seed: number;
  readonly near?: Point;
}

export interface Moment {
  readonly point: SlopedPoint;
  /** Femtoseconds. */
  readonly time: number;
  readonly kineticEnergy: number;
}

/** Bohr √(dalton/hartree), which is ħ/hartree times √(dalton/mₑ). */
const TIME_UNIT_IN_FEMTOSECONDS =
  (1e6 * Math.sqrt(DALTON_IN_ELECTRON_MASSES)) /
  (2 * Math.PI * WAVENUMBER_IN_GHZ * HARTREE_IN_WAVENUMBERS);

/** A random direction among the vibrations, with a kinetic energy of exactly kT/2 for each. */
function thermalVelocities(molecule: Molecule, temperature: number, seed: number): Float64Array {
  const motions = internalMotions(molecule);
  // Drawn for each atom, so that a seed does not depend on which basis the motions have.
  const drawn = Float64Array.from({ length: motions.rows }, normalDeviates(seed));
  const amounts = applyTransposed(motions, drawn);
  const speed = Math.sqrt(motions.columns * KELVIN_IN_HARTREE * temperature);
  return apply(
    motions,
    amounts.map((amount) => (amount * speed) / norm(amounts)),
  );
}

/** Velocity Verlet (Swope et al., J. Chem. Phys. 76, 637 (1982)). Ghosts stay where they are. */
export function* trajectory(
  surface: Surface,
  start: Molecule,
  { steps, timeStep, temperature, seed, near }: DynamicsOptions,
): Generator<Moment, void> {
  const dt = timeStep / TIME_UNIT_IN_FEMTOSECONDS;
  const mobility = rootMasses(start).map((root, i) =>
    start.atoms[Math.floor(i / 3)].ghost ? 0 : 1 / root,
  );
  const weighted = (vector: Float64Array) => vector.map((each, i) => each * mobility[i]);
  let velocity = thermalVelocities(start, temperature, seed);
  let point = slopeAt(surface, start, near);
  for (let step = 0; ; step++) {
    yield { point, time: step * timeStep, kineticEnergy: dot(velocity, velocity) / 2 };
    if (step === steps) return;
    velocity = shifted(velocity, -dt / 2, weighted(point.gradient));
    const x = shifted(positionsOf(point.molecule), dt, weighted(velocity));
    point = slopeAt(surface, placed(start, x), point);
    velocity = shifted(velocity, -dt / 2, weighted(point.gradient));
  }
}

/**
 * Newton's method keeps the irreps with which the active orbitals start. If they are the wrong ones,
 * it ends on a saddle point, where some orbital has next to nothing to correlate with.
 */
import { combineVectors } from "../../math/vector";
import type { Orbital, OrbitalSpaces } from "./orbitals";
import type { MultireferenceRequest } from "./request";

/** An orbital is idle if its occupation is this near to 0 or 2. */
const IDLE = 0.01;
/** Larger spaces often have idle orbitals, and cost too much without symmetry. */
const MOST_ORBITALS = 8;
/** An idle orbital is turned into so many neighbours, by up to so many radians. */
const NEIGHBOURS = 4;
const ANGLE = 0.2;

/** Only a space that was given by its size alone is ours to choose, and only at the first geometry. */
export function mayLeave({ method, guess, settings }: MultireferenceRequest): boolean {
  const { orbitals = Infinity, numbers, irreps, character, subspaces } = settings.activeSpace ?? {};
  const named = numbers ?? irreps ?? character ?? subspaces;
  const free = !named && !guess && settings.states.every(({ irrep }) => !irrep);
  return free && method !== "CASCI" && orbitals <= MOST_ORBITALS;
}

/** The `value` of a natural orbital is minus its occupation. */
export const idleOrbitals = ({ active }: OrbitalSpaces): Orbital[] =>
  active.flat().filter(({ value }) => Math.abs(1 + value) > 1 - IDLE);

function turn(p: { coefficients: Float64Array }, q: typeof p, angle: number): void {
  const [cos, sin, pair] = [Math.cos(angle), Math.sin(angle), [p.coefficients, q.coefficients]];
  p.coefficients = combineVectors([cos, sin], pair);
  q.coefficients = combineVectors([-sin, cos], pair);
}

/** Without symmetry: idle orbitals are mixed with the highest inactive or the lowest virtual ones. */
export function nudged(spaces: OrbitalSpaces): OrbitalSpaces {
  const copies = (some: readonly Orbital[]) => some.map((orbital) => ({ ...orbital, irrep: 0 }));
  const [inactive, virtual, ...active] = [spaces.inactive, spaces.virtual, ...spaces.active].map(
    copies,
  );
  const mixed = { ...spaces, inactive, active, virtual };
  let turns = 0;
  for (const idle of idleOrbitals(mixed)) {
    const full = idle.value < -1;
    // Unlike angles leave no operation standing.
    for (const other of full ? inactive.slice(-NEIGHBOURS) : virtual.slice(0, NEIGHBOURS))
      turn(idle, other, ANGLE * Math.cos(++turns));
  }
  return mixed;
}

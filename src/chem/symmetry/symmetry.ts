import { across, add, centerOfMass, centroid, norm, subtract } from "../geometry";
import type { Atom, Molecule, Vector3 } from "../molecule";
import { standardAxes } from "./axes";
import { type ExactGroup, idealize, worstMiss } from "./fit";
import { LINEAR_ORDER, linearGroup } from "./linear";
import { apply, type Matrix3 } from "./matrix3";
import { equal, type Operation } from "./operation";
import { schoenflies } from "./point-group";
import { type Cloud, findOperations } from "./search";

/** Plain data, in the frame of the input. */
export interface Symmetry {
  /** `C2v`, `Td`, `Dinfh`, `Cinfv`; `Kh` for an atom. */
  readonly pointGroup: string;
  /** A point that no operation moves. */
  readonly center: Vector3;
  /** Rows: the directions of Mulliken's x, y and z. */
  readonly axes: Matrix3;
  /** An exact group, the identity first. For a line or an atom, the subgroup C14v or D14h. */
  readonly operations: readonly Operation[];
  /** The atoms, moved to the nearest places that obey the operations exactly. */
  readonly idealAtoms: readonly Atom[];
  /** Bohr: the furthest that an operation puts one of the given atoms from its partner. */
  readonly deviation: number;
}

/** Bohr. Enough for coordinates in ångström with three decimals. */
export const DEFAULT_TOLERANCE = 0.005;

/**
 * The operations that put every atom within `tolerance` of a like atom. A ghost is not like a real
 * atom. Isotopes are alike unless `isotopes` is set.
 */
export function findSymmetry(
  { atoms }: Pick<Molecule, "atoms">,
  tolerance = DEFAULT_TOLERANCE,
  { isotopes = false } = {},
): Symmetry {
  const center = centroid(atoms.map((atom) => atom.position));
  const points = atoms.map((atom) => subtract(atom.position, center));
  const kinds = atoms.map(
    (atom) => (atom.ghost ? -1 : 1) * (atom.atomicNumber + (isotopes ? atom.mass / 1000 : 0)),
  );
  const group = exactGroup({ points, kinds, tolerance: Math.max(tolerance, 1e-9) });
  const idealAtoms = atoms.map((atom, i) => ({ ...atom, position: add(group.points[i], center) }));
  const deviation = worstMiss(group.operations, points);
  const symmetry = withOperations({ center, idealAtoms, deviation }, group.operations);
  return atoms.length === 1 ? { ...symmetry, pointGroup: "Kh" } : symmetry;
}

/** Operations that barely hold may not be near any exact group; a tighter search then decides. */
function exactGroup(cloud: Cloud): ExactGroup {
  return (
    linearGroup(cloud) ??
    idealize(findOperations(cloud), cloud.points) ??
    exactGroup({ ...cloud, tolerance: cloud.tolerance / 2 })
  );
}

/** Names a group of operations, such as a subgroup of a symmetry, and chooses its axes. */
export function withOperations(
  { center, idealAtoms, deviation }: Pick<Symmetry, "center" | "idealAtoms" | "deviation">,
  operations: readonly Operation[],
): Symmetry {
  const matrices = operations.map(({ matrix }) => matrix);
  const finite = schoenflies(matrices);
  const centred = idealAtoms.map((atom) => ({
    ...atom,
    position: subtract(atom.position, center),
  }));
  const axes = standardAxes(finite, matrices, centred);
  const standsIn =
    [`C${LINEAR_ORDER}v`, `D${LINEAR_ORDER}h`].includes(finite) &&
    centred.every(({ position }) => equal(norm(across(position, axes[2])), 0));
  const pointGroup = standsIn ? finite.replace(/\d+/, "inf") : finite;
  return { pointGroup, center, axes, operations, idealAtoms, deviation };
}

/** The atoms with exact symmetry, along Mulliken's axes, about their centre of mass. */
export function standardOrientation(atoms: readonly Atom[], tolerance?: number): Atom[] {
  const { idealAtoms, axes } = findSymmetry({ atoms }, tolerance);
  const origin = centerOfMass({ atoms: idealAtoms });
  const tidy = (x: number): number => (Math.abs(x) < 1e-11 ? 0 : x);
  return idealAtoms.map((atom) => {
    const [x, y, z] = apply(axes, subtract(atom.position, origin)).map(tidy);
    return { ...atom, position: [x, y, z] };
  });
}

// Which atoms to move, and which way, so that symmetry gives the derivatives by all the others.
import { across, add, distance, dot, norm, normalize, ORIGIN, scale } from "../../chem/geometry";
import type { Molecule, Vector3 } from "../../chem/molecule";
import { apply, IDENTITY, mapRows, solve, transposed } from "../../chem/symmetry/matrix3";
import type { Operation } from "../../chem/symmetry/operation";
import type { Symmetry } from "../../chem/symmetry/symmetry";
import { type Matrix, zeros } from "../../math/matrix";
import { addScaled } from "../../math/vector";

export interface Group extends Pick<Symmetry, "operations" | "axes"> {
  /** The solution has less symmetry than the nuclei, so it may be one of a degenerate set. */
  readonly broken?: boolean;
}

export interface Displacement {
  readonly atom: number;
  /** Of unit length. */
  readonly direction: Vector3;
  /** An operation that turns it into its opposite, which then needs no calculation. */
  readonly reversal?: Operation;
}

export const vectorAt = (vectors: ArrayLike<number>, index: number): Vector3 => [
  vectors[3 * index],
  vectors[3 * index + 1],
  vectors[3 * index + 2],
];

/** Turns one vector for each atom, and hands it to the atom's partner. Any further vectors only turn. */
export function moveVectors({ matrix, permutation }: Operation, vectors: Float64Array) {
  const moved = new Float64Array(vectors.length);
  for (let i = 0; 3 * i < vectors.length; i++) {
    moved.set(apply(matrix, vectorAt(vectors, i)), 3 * (permutation[i] ?? i));
  }
  return moved;
}

/** `shift` has 3N elements, in bohr. */
export const shifted = (molecule: Molecule, shift: ArrayLike<number>): Molecule => ({
  ...molecule,
  atoms: molecule.atoms.map((atom, i) => {
    const [[x, y, z], [dx, dy, dz]] = [atom.position, vectorAt(shift, i)];
    return { ...atom, position: [x + dx, y + dy, z + dz] };
  }),
});

/** The first of each set of like atoms, with the operations that leave it in place. */
export function uniqueSites({ operations }: Group): { atom: number; site: Operation[] }[] {
  return [...operations[0].permutation.keys()]
    .filter((atom) => operations.every(({ permutation }) => permutation[atom] >= atom))
    .map((atom) => ({
      atom,
      site: operations.filter(({ permutation }) => permutation[atom] === atom),
    }));
}

/** Gram-Schmidt: `basis`, and then the vectors that stand well clear of it. */
export function extendBasis(basis: readonly Vector3[], vectors: readonly Vector3[]): Vector3[] {
  const extended = [...basis];
  for (const vector of vectors) {
    const rest = extended.reduce(across, vector);
    if (norm(rest) > 0.4) extended.push(normalize(rest));
  }
  return extended;
}

/** Coefficients of the axes. A slanted direction has more images than one along an axis. */
const SLANTS: readonly Vector3[] = [...IDENTITY, [1, 1, 0], [1, 0, 1], [0, 1, 1], [1, 1, 1]];

/** Few displacements whose images under the group span all 3N coordinates. */
export function uniqueDisplacements(group: Group): Displacement[] {
  // A bend between the axes would turn a degenerate state into its partner; one along them cannot.
  const slants = group.broken ? IDENTITY : SLANTS;
  const candidates = slants.map((slant) => normalize(apply(transposed(group.axes), slant)));
  return uniqueSites(group).flatMap(({ atom, site }) => {
    const offers = candidates.map((direction) => {
      const images = site.map(({ matrix }) => apply(matrix, direction));
      const reversal = site.find((_, g) => distance(images[g], scale(direction, -1)) < 1e-9);
      return { displacement: { atom, direction, reversal }, images };
    });
    const cheapest = (spanned: readonly Vector3[]): Displacement[] => {
      if (spanned.length === 3) return [];
      const plans = offers.flatMap(({ displacement, images }) => {
        const span = extendBasis(spanned, images);
        return span.length > spanned.length ? [[displacement, ...cheapest(span)]] : [];
      });
      return plans.reduce((best, plan) => (pointsOf(plan) < pointsOf(best) ? plan : best));
    };
    return cheapest([]);
  });
}

const pointsOf = (plan: readonly Displacement[]): number =>
  plan.reduce((sum, { reversal }) => sum + (reversal ? 1 : 2), 0);

/**
 * The derivatives by all 3N coordinates, one row each, from `slopes` along the displacements. Each
 * image u of a direction gives uᵀ D = slope for its atom; least squares solves these for D.
 */
export function spread(
  { operations }: Group,
  displacements: readonly Displacement[],
  slopes: readonly Float64Array[],
): Matrix {
  const atoms = operations[0].permutation.length;
  const result = zeros(3 * atoms, slopes[0].length);
  const images = displacements.flatMap(({ atom, direction }, k) =>
    operations.map((operation) => ({
      atom: operation.permutation[atom],
      u: apply(operation.matrix, direction),
      slope: moveVectors(operation, slopes[k]),
    })),
  );
  for (let atom = 0; atom < atoms; atom++) {
    const own = images.filter((image) => image.atom === atom);
    const normal = mapRows(IDENTITY, (axis) =>
      own.reduce((sum, { u }) => add(sum, scale(u, dot(u, axis))), ORIGIN),
    );
    for (const { u, slope } of own) {
      solve(normal, u).forEach((weight, k) => {
        const start = (3 * atom + k) * result.columns;
        addScaled(result.data.subarray(start, start + result.columns), weight, slope);
      });
    }
  }
  return result;
}

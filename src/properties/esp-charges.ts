/**
 * Point charges on the nuclei that best give the electrostatic potential on four shells around the
 * molecule (Singh and Kollman, J. Comput. Chem. 5, 129 (1984)).
 */
import { elementByNumber } from "../chem/elements";
import { add, distance, scale } from "../chem/geometry";
import type { Atom, Vector3 } from "../chem/molecule";
import { multiply, transposeTimes } from "../math/algebra";
import { eigh, matrixFunction } from "../math/eigh";
import { at, innerProduct, subtract, tabulate } from "../math/matrix";
import { lebedevRule } from "../methods/dft/lebedev";
import type { Wavefunction } from "../methods/wavefunction";
import { electrostaticPotential } from "./fields";

export interface EspFit {
  /** For each atom; 0 for a ghost. */
  readonly charges: number[];
  readonly points: number;
  /** The root mean square of the misfit, and of the potential itself, in hartree per unit charge. */
  readonly misfit: number;
  readonly potential: number;
}

/** In van der Waals radii. */
const SHELLS = [1.4, 1.6, 1.8, 2];
const POINTS_ON_A_SPHERE = 434;
/** In radii of a sphere: points fade out over this distance on either side of a neighbour's. */
const FADE = 0.15;

/** From 0 at -1 to 1 at 1, flat at both ends. */
const smoothStep = (x: number): number =>
  Math.abs(x) >= 1 ? +(x > 0) : 0.5 + (x * (15 - 10 * x ** 2 + 3 * x ** 4)) / 16;

/** Weighted by area. With a sharp edge to each sphere, turning the molecule would change its charges. */
export function fittingPoints(nuclei: readonly Atom[]): { position: Vector3; weight: number }[] {
  return SHELLS.flatMap((shell) => {
    const radii = nuclei.map(({ atomicNumber }) => shell * elementByNumber(atomicNumber).vdwRadius);
    return nuclei.flatMap((atom, a) =>
      lebedevRule(POINTS_ON_A_SPHERE).flatMap(([x, y, z, share]) => {
        const position = add(atom.position, scale([x, y, z], radii[a]));
        let weight = share * radii[a] ** 2;
        for (let b = 0; b < nuclei.length && weight > 0; b++) {
          if (b === a) continue;
          weight *= smoothStep((distance(position, nuclei[b].position) / radii[b] - 1) / FADE);
        }
        return weight > 0 ? [{ position, weight }] : [];
      }),
    );
  });
}

/** Least squares, with the charges held to the molecule's. */
export function espCharges(wavefunction: Wavefunction): EspFit {
  const { atoms, charge } = wavefunction.molecule;
  const nuclei = atoms.filter((atom) => !atom.ghost);
  const points = fittingPoints(nuclei);
  const area = points.reduce((sum, { weight }) => sum + weight, 0);
  const roots = points.map(({ weight }) => Math.sqrt(weight / area));
  const positions = Float64Array.from(points.flatMap(({ position }) => position));
  const values = electrostaticPotential(wavefunction, positions);

  // Minimise |A q - v|. With a multiplier λ last, (AᵀA 1; 1ᵀ 0) (q; λ) = (Aᵀv; charge).
  const n = nuclei.length;
  const v = tabulate(points.length, 1, (p) => roots[p] * values[p]);
  const a = tabulate(
    points.length,
    n,
    (p, i) => roots[p] / distance(points[p].position, nuclei[i].position),
  );
  const [aa, av] = [transposeTimes(a, a), transposeTimes(a, v)];
  const system = tabulate(n + 1, n + 1, (i, j) => (i < n && j < n ? at(aa, i, j) : +(i !== j)));
  const known = tabulate(n + 1, 1, (i) => (i < n ? av.data[i] : charge));
  const solution = multiply(
    matrixFunction(eigh(system), (x) => 1 / x),
    known,
  );
  const q = tabulate(n, 1, (i) => solution.data[i]);

  const error = subtract(multiply(a, q), v);
  return {
    charges: atoms.map((atom) => (atom.ghost ? 0 : q.data[nuclei.indexOf(atom)])),
    points: points.length,
    misfit: Math.sqrt(innerProduct(error, error)),
    potential: Math.sqrt(innerProduct(v, v)),
  };
}

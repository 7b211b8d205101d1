import { cartesianPowers } from "../chem/basis/angular";
import { centerOfMass, subtract } from "../chem/geometry";
import { nuclearCharge, type Vector3 } from "../chem/molecule";
import { momentMatrices } from "../integrals/one-electron";
import { innerProduct } from "../math/matrix";
import type { Wavefunction } from "../methods/wavefunction";
import { densityMatrices } from "./density";

export interface Multipoles {
  readonly dipole: number[];
  /** Buckingham's traceless Θ = ½ Σ q (3 r r - r² 1). */
  readonly quadrupole: number[][];
}

/** Σ q x^i y^j z^k over nuclei and electrons, for each set of powers. */
function moments(wavefunction: Wavefunction, powers: number[][], origin: Vector3): number[] {
  const { molecule, basis } = wavefunction;
  const density = densityMatrices(wavefunction).total;
  return momentMatrices(basis, powers, origin).map((matrix, k) => {
    let sum = -innerProduct(density, matrix);
    for (const atom of molecule.atoms) {
      const r = subtract(atom.position, origin);
      sum += r.reduce((term, along, axis) => term * along ** powers[k][axis], nuclearCharge(atom));
    }
    return sum;
  });
}

export function dipoleAbout(wavefunction: Wavefunction, origin: Vector3): Vector3 {
  const [x, y, z] = moments(wavefunction, cartesianPowers(1), origin);
  return [x, y, z];
}

/** Of nuclei and electrons, about the centre of mass, in atomic units. */
export function multipoleMoments(wavefunction: Wavefunction): Multipoles {
  const powers = [...cartesianPowers(1), ...cartesianPowers(2)];
  const origin = centerOfMass(wavefunction.molecule);
  const [x, y, z, xx, xy, xz, yy, yz, zz] = moments(wavefunction, powers, origin);
  const second = [
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ];
  const trace = xx + yy + zz;
  return {
    dipole: [x, y, z],
    quadrupole: second.map((row, i) => row.map((q, j) => (3 * q - (i === j ? trace : 0)) / 2)),
  };
}

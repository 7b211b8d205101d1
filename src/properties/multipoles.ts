import { cartesianPowers } from "../chem/basis/angular";
import { centerOfMass, subtract } from "../chem/geometry";
import { nuclearCharge } from "../chem/molecule";
import { momentMatrices } from "../integrals/one-electron";
import { innerProduct } from "../math/matrix";
import type { Wavefunction } from "../methods/wavefunction";
import { densityMatrices } from "./density";

export interface Multipoles {
  readonly dipole: number[];
  /** Buckingham's traceless Θ = ½ Σ q (3 r r - r² 1). */
  readonly quadrupole: number[][];
}

/** Of nuclei and electrons, about the centre of mass, in atomic units. */
export function multipoleMoments(wavefunction: Wavefunction): Multipoles {
  const { molecule, basis } = wavefunction;
  const origin = centerOfMass(molecule);
  const density = densityMatrices(wavefunction).total;
  const powers = [...cartesianPowers(1), ...cartesianPowers(2)];
  const [x, y, z, xx, xy, xz, yy, yz, zz] = momentMatrices(basis, powers, origin).map((matrix, k) =>
    molecule.atoms.reduce((sum, atom) => {
      const r = subtract(atom.position, origin);
      return (
        sum + r.reduce((term, along, axis) => term * along ** powers[k][axis], nuclearCharge(atom))
      );
    }, -innerProduct(density, matrix)),
  );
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

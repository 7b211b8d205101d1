/** The Hamiltonian of the active electrons, in the field of the inactive ones. */
import { plainOrbitals } from "../../integrals/transform/orbitals";
import type { IntegralSource } from "../../integrals/transform/source";
import { timesTranspose, transform } from "../../math/algebra";
import { add, combine, innerProduct, scale, type Matrix } from "../../math/matrix";
import { tidy, toArray } from "../../math/tensor/index";
import type { CiIntegrals } from "../ci/operators";
import { activeMatrix, matrixOf, type OrbitalSpaces } from "./orbitals";

export interface ActiveHamiltonian extends CiIntegrals {
  /** Over the functions of the source: h and the field of the inactive electrons, and their density. */
  readonly inactiveFock: Matrix;
  readonly inactiveDensity: Matrix;
}

/** J - ½ K of each spin-summed density, over the functions of the source. */
export function meanFields(source: IntegralSource, densities: readonly Matrix[]): Matrix[] {
  const { coulomb, exchange } = source.coulombExchange(densities);
  return coulomb.map((j, k) => combine([1, -1 / 2], [j, exchange[k]]));
}

export function activeHamiltonian(
  source: IntegralSource,
  orbitals: OrbitalSpaces,
): ActiveHamiltonian {
  const { oneElectron: h } = source;
  const closed = matrixOf(orbitals.inactive, orbitals.functions);
  const inactiveDensity = scale(2, timesTranspose(closed, closed));
  const inactiveFock = closed.columns > 0 ? add(h, meanFields(source, [inactiveDensity])[0]) : h;
  const t = plainOrbitals("active", activeMatrix(orbitals));
  return {
    inactiveFock,
    inactiveDensity,
    constant: source.constant + innerProduct(inactiveDensity, add(h, inactiveFock)) / 2,
    oneElectron: transform(inactiveFock, t.coefficients),
    twoElectron: tidy(() => toArray(source.repulsion(t, t, t, t))),
  };
}

import type { Basis } from "../../chem/basis/basis";
import type { Molecule } from "../../chem/molecule";
import { chargeAttraction, chargeGradient } from "../../integrals/charges";
import { combineVectors, dot } from "../../math/vector";
import { oneElectronTerm, totalDensity, type Term } from "../hamiltonian";
import { nuclearGradient, nuclearPotential } from "./coulomb";
import type { PointCharge } from "./settings";

/** Electrons and nuclei among fixed charges, without the energy of those among themselves. */
export function pointChargeTerm(
  molecule: Molecule,
  basis: Basis,
  sites: readonly PointCharge[],
): Term {
  const charges = Float64Array.from(sites, ({ charge }) => charge);
  const nuclear = dot(charges, nuclearPotential(molecule, sites));
  return {
    ...oneElectronTerm(chargeAttraction(basis, sites, charges), nuclear),
    gradient: (density) =>
      combineVectors(
        [1, 1],
        [
          chargeGradient(basis, sites, charges, totalDensity(density)),
          nuclearGradient(molecule, sites, charges),
        ],
      ).slice(0, 3 * molecule.atoms.length),
  };
}

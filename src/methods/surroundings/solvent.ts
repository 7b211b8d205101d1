/** The free energy of polarising a continuum about the molecule, as a term of the Hamiltonian. */
import type { Basis } from "../../chem/basis/basis";
import type { Molecule } from "../../chem/molecule";
import { chargeAttraction, chargeGradient, electronPotential } from "../../integrals/charges";
import { innerProduct, joinColumns, sliceColumns, zeros, type Matrix } from "../../math/matrix";
import { addScaled, combineVectors } from "../../math/vector";
import { totalDensity, type SpinMatrices, type Term } from "../hamiltonian";
import { cavityOf } from "./cavity";
import { CONTINUA, repulsionOf, type Continuum } from "./continuum";
import { nuclearGradient, nuclearPotential } from "./coulomb";
import type { Solvent } from "./settings";

/** If `fast`, the solvent's molecules have no time to turn: it responds with the optical constant. */
export function solventTerm(
  molecule: Molecule,
  basis: Basis,
  { model, dielectric, optical }: Solvent,
  fast = false,
): Term {
  const cavity = cavityOf(molecule);
  const { patches } = cavity;
  const repulsion = repulsionOf(cavity);
  const continuum = CONTINUA[model](cavity, repulsion, dielectric);
  const nuclear = nuclearPotential(molecule, patches);

  function potentialOf(density: SpinMatrices, nuclei: 0 | 1): Matrix {
    const data = electronPotential(basis, patches, totalDensity(density));
    addScaled(data, nuclei, nuclear);
    return { rows: patches.length, columns: 1, data };
  }
  function fockOf(charges: Matrix, spins: SpinMatrices): SpinMatrices {
    const operator = chargeAttraction(basis, patches, charges.data);
    return spins.map(() => operator);
  }
  function responding(): Continuum {
    if (!fast) return continuum;
    if (optical === undefined) throw new Error("This solvent has no optical dielectric constant.");
    return CONTINUA[model](cavity, repulsion, optical);
  }

  let medium: Continuum | undefined;
  return {
    evaluate(density) {
      const potential = potentialOf(density, 1);
      const charges = continuum.charges(potential);
      return { energy: innerProduct(potential, charges) / 2, fock: fockOf(charges, density) };
    },
    responseAt: () => (changes, coupling) => {
      // Opposite changes of the two spins move no charge.
      if (changes.length === 0 || (coupling === "triplet" && changes[0].length === 1))
        return changes.map(() => [zeros(basis.size)]);
      medium ??= responding();
      const charges = medium.charges(joinColumns(changes.map((change) => potentialOf(change, 0))));
      return changes.map((change, k) => fockOf(sliceColumns(charges, k, k + 1), change));
    },
    gradient(density) {
      const potential = potentialOf(density, 1);
      const charges = continuum.charges(potential).data;
      const apart = combineVectors(
        [1, 1],
        [
          chargeGradient(basis, patches, charges, totalDensity(density)),
          nuclearGradient(molecule, patches, charges),
        ],
      );
      // Each patch moves with its atom.
      const size = 3 * molecule.atoms.length;
      const gradient = apart.slice(0, size);
      apart.subarray(size).forEach((slope, x) => {
        gradient[3 * patches[Math.floor(x / 3)].sphere.atom + (x % 3)] += slope;
      });
      continuum.addGradient(gradient, potential);
      return gradient;
    },
  };
}

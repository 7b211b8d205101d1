import { hillFormula } from "../chem/formula";
import { electronCount, type Molecule } from "../chem/molecule";
import { findSymmetry, withOperations, type Symmetry } from "../chem/symmetry/symmetry";
import { BOHR_IN_ANGSTROM } from "../chem/units";
import type { Job } from "./job";
import type { MoleculeResult } from "./result";

export function symmetryOf(job: Pick<Job, "molecule" | "symmetryTolerance">): Symmetry {
  if (job.symmetryTolerance !== false) return findSymmetry(job.molecule, job.symmetryTolerance);
  const exact = findSymmetry(job.molecule, 0);
  return withOperations(exact, exact.operations.slice(0, 1));
}

export function moleculeResult(molecule: Molecule, { pointGroup }: Symmetry): MoleculeResult {
  const { atoms, charge, multiplicity } = molecule;
  // 15 digits undo the trip to bohr and back, so that typed coordinates return as typed.
  const toAngstrom = (bohr: number) => Number((bohr * BOHR_IN_ANGSTROM).toPrecision(15));
  return {
    symbols: atoms.map((atom) => atom.symbol),
    coordinates: atoms.map((atom) => atom.position.map(toAngstrom)),
    pointGroup,
    ghosts: atoms.map((atom) => atom.ghost),
    masses: atoms.map((atom) => atom.mass),
    formula: hillFormula(molecule),
    charge,
    multiplicity,
    electrons: electronCount(molecule),
    ...(atoms.some((atom) => atom.coreElectrons) && {
      coreElectrons: atoms.map((atom) => atom.coreElectrons ?? 0),
    }),
  };
}

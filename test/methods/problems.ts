import { buildBasis } from "../../src/chem/basis/build";
import { buildMolecule } from "../../src/chem/build-molecule";
import { readXyz } from "../../src/formats/xyz";

/** An SCF problem from "O 0 0 0; H ..." in ångström. */
export async function problemOf(xyz, name, { charge = 0, multiplicity, cartesian, ...rest } = {}) {
  const { atoms } = readXyz(xyz.replaceAll(";", "\n"), "angstrom");
  const molecule = buildMolecule({ atoms, charge, multiplicity });
  const basis = await buildBasis(molecule, { default: name, cartesian });
  const restricted = molecule.multiplicity === 1;
  return { molecule, basis, restricted, stability: "check", memory: 2 ** 30, ...rest };
}

export const WATER = "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692";
export const BENT_WATER = "O 0.02 -0.03 0.11; H 0.1 0.78 -0.45; H -0.05 -0.74 -0.5";

// What the page can ask about a wavefunction. Questions and answers are plain data.
import { characterTable } from "../../chem/symmetry/character-table";
import { findSymmetry } from "../../chem/symmetry/symmetry";
import { overlapMatrix } from "../../integrals/one-electron";
import { multiply, transposeTimes } from "../../math/algebra";
import type { Wavefunction } from "../../methods/wavefunction";
import { byAtom, lowdinShares, mullikenShares } from "../../properties/composition";
import { espCharges } from "../../properties/esp-charges";
import { fragmentOf } from "../../properties/fragments/interaction";
import { localize, type Scheme } from "../../properties/localize/localize";
import { naturalOrbitals } from "../../properties/natural-orbitals";
import { slice } from "../../properties/slices";
import { checkSize } from "./limits";
import { iterations, matrices, repulsion } from "./matrices";
import { settingOf, type JobText } from "./setting";
import { walsh } from "./walsh";

function composition(wavefunction: Wavefunction, spin: "alpha" | "beta") {
  const { basis } = wavefunction;
  const of = [basis, overlapMatrix(basis), wavefunction[spin].coefficients] as const;
  return { mulliken: mullikenShares(...of).map(byAtom), lowdin: lowdinShares(...of) };
}

/** The SCF orbitals that lie most in the active space, as many as it has. */
function mostActive({ basis, alpha, active }: Wavefunction): number[] {
  if (!active) return [];
  const overlaps = transposeTimes(alpha.coefficients, multiply(overlapMatrix(basis), active));
  const shares = alpha.energies.map((_, p) =>
    Math.hypot(...overlaps.data.subarray(p * overlaps.columns, (p + 1) * overlaps.columns)),
  );
  return [...shares.keys()].sort((p, q) => shares[q] - shares[p]).slice(0, active.columns);
}

const localised = (wavefunction: Wavefunction, scheme: Scheme) =>
  localize(wavefunction, scheme, overlapMatrix(wavefunction.basis));

async function natural(wavefunction: Wavefunction, job: JobText) {
  const symmetry = (await settingOf(wavefunction, job)).symmetryAt(wavefunction.molecule);
  return naturalOrbitals(wavefunction, symmetry, overlapMatrix(wavefunction.basis));
}

async function symmetry(wavefunction: Wavefunction, job: JobText) {
  const { molecule } = wavefunction;
  const found = (await settingOf(wavefunction, job)).symmetryAt(molecule);
  const { pointGroup, center, axes } = found;
  const heavy = findSymmetry(molecule, 2 * found.deviation + 1e-6, { isotopes: true });
  const withIsotopes =
    heavy.operations.length < found.operations.length ? heavy.pointGroup : undefined;
  return { pointGroup, withIsotopes, center, axes, ...characterTable(found) };
}

/** `first` are the atoms of one fragment, and `charge` is its charge; the other takes the rest. */
async function fragments(
  wavefunction: Wavefunction,
  job: JobText,
  first: readonly number[],
  charge: number,
) {
  const { molecule, basis } = wavefunction;
  checkSize(basis.size, "fragments");
  const { problemAt, symmetryAt } = await settingOf(wavefunction, job);
  return [true, false].map((isFirst) => {
    const members = [...molecule.atoms.keys()].filter((atom) => first.includes(atom) === isFirst);
    const part = { members, charge: isFirst ? charge : molecule.charge - charge };
    return fragmentOf(wavefunction, problemAt(molecule), part, symmetryAt);
  });
}

export const QUESTIONS = {
  matrices,
  iterations,
  repulsion,
  composition,
  slice,
  localised,
  natural,
  mostActive,
  charges: espCharges,
  symmetry,
  fragments,
  walsh,
};

export type Questions = typeof QUESTIONS;

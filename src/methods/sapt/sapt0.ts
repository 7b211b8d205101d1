/** SAPT0: Jeziorski, Moszynski and Szalewicz, Chem. Rev. 94, 1887 (1994). */
import type { Basis } from "../../chem/basis/basis";
import { findSymmetry } from "../../chem/symmetry/symmetry";
import type { IntegralSource } from "../../integrals/transform/source";
import { subtract, zeros } from "../../math/matrix";
import { withReference } from "../correlation/with-reference";
import { sumOfTerms } from "../hamiltonian";
import type { ScfSolution } from "../scf/solve";
import { oneElectronTerms } from "../scf/theory";
import { saptBytes } from "./demand";
import { dispersion } from "./dispersion";
import { exchangeRows } from "./exchange";
import { antisymmetrized, electrostatics } from "./first-order";
import { induction } from "./induction";
import { monomerOf } from "./monomer";

export interface SaptProblem {
  readonly dimer: ScfSolution;
  /** Each in the functions of the dimer. */
  readonly monomers: readonly { scf: ScfSolution; frozen: number }[];
  /** For dispersion. The other terms take the integrals of the SCF. */
  readonly auxiliary?: Basis;
  readonly cholesky?: number;
  readonly memory: number;
}

/** h, and the energy of the nuclei. */
function coreOf({ problem }: ScfSolution) {
  const nothing = [zeros(problem.basis.size)];
  const { energy, fock } = sumOfTerms(oneElectronTerms(problem)).evaluate(nothing, "fine");
  return { nuclei: energy, h: fock[0] };
}

export function sapt0({ dimer, monomers, auxiliary, cholesky, memory }: SaptProblem) {
  const [whole, ...cores] = [dimer, ...monomers.map(({ scf }) => scf)].map(coreOf);
  const { molecule, basis } = dimer.problem;
  const reserved = saptBytes(molecule, basis);
  const settings = { frozen: 0, memory, reserved, symmetry: findSymmetry(molecule) };
  const lend = <T>(
    fit: Pick<SaptProblem, "auxiliary" | "cholesky">,
    work: (source: IntegralSource) => T,
  ) => withReference(dimer, { ...settings, ...fit }, ({ source }) => work(source));

  const { partners, first, ofA, ofB } = lend({ auxiliary: dimer.problem.auxiliary }, (source) => {
    // What the dimer's h has beyond one monomer's is the attraction of the other.
    const [a, b] = monomers.map(({ scf, frozen }, n) => {
      const attraction = subtract(whole.h, cores[1 - n].h);
      return monomerOf({ orbitals: scf.wavefunction.alpha, attraction, frozen }, source);
    });
    const partners = [
      { ...a, exchange: exchangeRows(a, b, source) },
      { ...b, exchange: exchangeRows(b, a, source) },
    ] as const;
    return {
      partners,
      first: { plain: electrostatics(a, b), antisymmetrized: antisymmetrized(a, b, source) },
      ofA: induction(partners[0], partners[1], source),
      ofB: induction(partners[1], partners[0], source),
    };
  });
  const second = lend({ auxiliary, cholesky }, (source) => dispersion(...partners, source));

  const terms = {
    electrostatics: first.plain + whole.nuclei - cores[0].nuclei - cores[1].nuclei,
    exchange: first.antisymmetrized - first.plain,
    induction: ofA.induction + ofB.induction,
    exchangeInduction: ofA.exchange + ofB.exchange,
  };
  const hartreeFock = monomers.reduce((rest, { scf }) => rest - scf.energy, dimer.energy);
  return {
    ...terms,
    /** The higher orders of induction: what Hartree-Fock theory has beyond the terms above. */
    deltaHf: Object.values(terms).reduce((rest, term) => rest - term, hartreeFock),
    dispersion: second.dispersion,
    exchangeDispersion: second.exchange,
  };
}

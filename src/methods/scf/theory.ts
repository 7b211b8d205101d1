/** From the choice of a method to the terms of its Hamiltonian. */
import type { Basis } from "../../chem/basis/basis";
import type { Molecule, Vector3 } from "../../chem/molecule";
import {
  withCoulombExchange,
  type CoulombExchange,
  type Weights,
} from "../../integrals/coulomb-exchange";
import { withFittedCoulombExchange } from "../../integrals/fitting/coulomb-exchange";
import { corePotentialTerm } from "../core-potential";
import type { Recipe } from "../dft/functionals/catalog";
import type { GridName } from "../dft/grid-names";
import type { withExchangeCorrelation } from "../dft/term";
import type { Term } from "../hamiltonian";
import { pointChargeTerm } from "../surroundings/point-charges";
import { relativityTerm } from "../surroundings/relativity";
import { solventBytes, type Surroundings } from "../surroundings/settings";
import { solventTerm } from "../surroundings/solvent";
import { coreTerm, fieldTerm } from "./core";
import { repulsionTerm, type Thresholds } from "./repulsion";

export interface Theory extends Surroundings {
  readonly molecule: Molecule;
  readonly basis: Basis;
  readonly field?: Vector3;
  /** Only the solvent's electrons respond to a change of density, as in an excitation. */
  readonly fastSolvent?: boolean;
  /** The functions with which J and K are fitted; without them, the integrals are exact. */
  readonly auxiliary?: Basis;
  /** Without one, the theory is Hartree-Fock. */
  readonly functional?: {
    readonly recipe: Recipe;
    readonly grid: GridName;
    /** Handed in, so that a Hartree-Fock job loads none of it. */
    readonly integrate: typeof withExchangeCorrelation;
  };
  readonly dispersion?: (molecule: Molecule) => Term;
}

export interface Resources {
  /** Bytes of wasm memory. */
  readonly memory: number;
  readonly thresholds: Thresholds;
  log?(text: string): void;
}

/** Makes a term that holds wasm memory for as long as `work` runs. */
type Lender = <T>(work: (term: Term) => T) => T;

function repulsion(
  { basis, auxiliary }: Theory,
  resources: Resources,
  weights: Weights,
  store: { share: number; omega?: number },
): Lender {
  const { memory, thresholds, log } = resources;
  const options = {
    ...store,
    memory,
    threshold: thresholds.fine,
    worthKeeping: thresholds.coarseResponse,
  };
  const termOf = (builder: CoulombExchange): Term => {
    log?.(
      `Two-electron integrals kept in memory: ${(builder.storedBytes / 2 ** 20).toFixed(1)} MiB.`,
    );
    return repulsionTerm(builder, thresholds, weights);
  };
  const fit = { ...options, exchange: weights.exchange !== 0 };
  return (work) =>
    auxiliary
      ? withFittedCoulombExchange(basis, auxiliary, fit, (builder) => work(termOf(builder)))
      : withCoulombExchange(basis, options, (builder) => work(termOf(builder)));
}

/** The interaction of the electrons. Each store of integrals leaves room for what follows it. */
function interaction(theory: Theory, resources: Resources): Lender[] {
  const { molecule, basis, functional } = theory;
  if (!functional) return [repulsion(theory, resources, { coulomb: 1, exchange: 1 }, { share: 1 })];
  const { recipe, grid, integrate } = functional;
  const { exactExchange, longRangeExchange, omega } = recipe;
  const lenders: Lender[] = [
    repulsion(
      theory,
      resources,
      { coulomb: 1, exchange: exactExchange },
      { share: longRangeExchange ? 0.4 : 0.8 },
    ),
  ];
  if (longRangeExchange) {
    lenders.push(
      repulsion(
        theory,
        resources,
        { coulomb: 0, exchange: longRangeExchange },
        { share: 0.66, omega },
      ),
    );
  }
  if (Object.keys(recipe.parts).length > 0) {
    lenders.unshift((work) =>
      integrate({ molecule, basis, recipe, grid, memory: resources.memory }, work),
    );
  }
  return lenders;
}

/** The terms that are linear in the density, the core one first. */
export function oneElectronTerms(theory: Theory): Term[] {
  const { molecule, basis, field, dispersion, relativity, pointCharges } = theory;
  const terms = [coreTerm(molecule, basis)];
  if (basis.corePotentials.length > 0) terms.push(corePotentialTerm(basis, molecule.atoms.length));
  if (field) terms.push(fieldTerm(molecule, basis, field));
  if (relativity) terms.push(relativityTerm(molecule, basis, relativity));
  if (pointCharges) terms.push(pointChargeTerm(molecule, basis, pointCharges));
  if (dispersion) terms.push(dispersion(molecule));
  return terms;
}

/** Lends `work` the terms, the core one first, and frees their memory afterwards. */
export function withTerms<T>(theory: Theory, resources: Resources, work: (terms: Term[]) => T): T {
  const borrow = ([next, ...rest]: Lender[], held: Term[]): T =>
    next ? next((term) => borrow(rest, [...held, term])) : work(held);
  const { molecule, basis, solvent, fastSolvent } = theory;
  const terms = oneElectronTerms(theory);
  if (solvent) terms.push(solventTerm(molecule, basis, solvent, fastSolvent));
  const memory = resources.memory - solventBytes(molecule, solvent);
  return borrow(interaction(theory, { ...resources, memory }), terms);
}

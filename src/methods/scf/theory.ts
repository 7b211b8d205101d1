/** From the choice of a method to the terms of its Hamiltonian. */
import type { Basis } from "../../chem/basis/basis";
import type { Molecule, Vector3 } from "../../chem/molecule";
import { withCoulombExchange } from "../../integrals/coulomb-exchange";
import { corePotentialTerm } from "../core-potential";
import type { Term } from "../hamiltonian";
import { coreTerm, fieldTerm } from "./core";
import { repulsionTerm, type Thresholds } from "./repulsion";

export interface Theory {
  readonly molecule: Molecule;
  readonly basis: Basis;
  readonly field?: Vector3;
  /** The functions with which J and K are fitted; without them, the integrals are exact. */
  readonly auxiliary?: Basis;
}

export interface Resources {
  /** Bytes of wasm memory. */
  readonly memory: number;
  readonly thresholds: Thresholds;
  log?(text: string): void;
}

/** Lends `work` the terms, the core one first, and frees their memory afterwards. */
export function withTerms<T>(
  theory: Theory,
  { memory, thresholds, log }: Resources,
  work: (terms: Term[]) => T,
): T {
  const { molecule, basis, field } = theory;
  const terms = [coreTerm(molecule, basis), ...(field ? [fieldTerm(molecule, basis, field)] : [])];
  if (basis.corePotentials.length > 0) terms.push(corePotentialTerm(basis, molecule.atoms.length));
  const store = { memory, threshold: thresholds.fine, worthKeeping: thresholds.coarseResponse };
  return withCoulombExchange(basis, store, (builder) => {
    log?.(
      `Two-electron integrals kept in memory: ${(builder.storedBytes / 2 ** 20).toFixed(1)} MiB.`,
    );
    return work([...terms, repulsionTerm(builder, thresholds)]);
  });
}

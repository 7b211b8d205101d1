/** The terms of the Hartree-Fock energy, in the atomic-orbital basis. */
import type { Basis } from "../../chem/basis/basis";
import { dot, X_AXIS, Y_AXIS, Z_AXIS } from "../../chem/geometry";
import { nuclearCharge, nuclearRepulsion, type Molecule, type Vector3 } from "../../chem/molecule";
import type { CoulombExchange } from "../../integrals/coulomb-exchange";
import { kineticMatrix, momentMatrices, nuclearAttraction } from "../../integrals/one-electron";
import { add, combine, scale, subtract } from "../../math/matrix";
import {
  oneElectronTerm,
  spinTrace,
  spinWeight,
  type Accuracy,
  type Evaluation,
  type SpinCoupling,
  type SpinMatrices,
  type Term,
} from "../hamiltonian";

export const coreTerm = (molecule: Molecule, basis: Basis): Term =>
  oneElectronTerm(
    add(kineticMatrix(basis), nuclearAttraction(basis, molecule)),
    nuclearRepulsion(molecule),
  );

/** -μ·F of electrons and nuclei, about the origin of the input. */
export function fieldTerm({ atoms }: Molecule, basis: Basis, field: Vector3): Term {
  const nuclear = atoms.reduce((sum, a) => sum - nuclearCharge(a) * dot(a.position, field), 0);
  return oneElectronTerm(combine(field, momentMatrices(basis, [X_AXIS, Y_AXIS, Z_AXIS])), nuclear);
}

/** Screening thresholds of the J/K builds. */
export type Thresholds = Readonly<Record<Accuracy | "increment" | "response", number>>;

/** Screening errors add up over increments, so the build starts afresh after this many. */
const MAX_INCREMENTS = 20;

/** G_σ = J(D_α + D_β) - K(D_σ), and E = ½ Σ_σ tr(G_σ D_σ). */
export function repulsionTerm(builder: CoulombExchange, thresholds: Thresholds): Term {
  function potentials(
    densities: readonly SpinMatrices[],
    threshold: number,
    coupling: SpinCoupling = "singlet",
  ): SpinMatrices[] {
    // In a triplet, the charge of α cancels that of β.
    const charged = coupling === "singlet";
    const { coulomb, exchange } = builder.build(densities.flat(), { threshold, coulomb: charged });
    return densities.map((spins, k) => {
      const own = exchange.slice(k * spins.length, (k + 1) * spins.length);
      if (!charged) return own.map((matrix) => scale(-1, matrix));
      const total = add(...coulomb.slice(k * spins.length, (k + 1) * spins.length));
      return own.map((matrix) => combine([spinWeight(spins), -1], [total, matrix]));
    });
  }

  let last: (Evaluation & { density: SpinMatrices; accuracy: Accuracy }) | undefined;
  let increments = 0;

  function afresh(density: SpinMatrices, accuracy: Accuracy): Evaluation {
    const [fock] = potentials([density], thresholds[accuracy]);
    return { energy: spinTrace(fock, density) / 2, fock };
  }

  /**
   * Only the change of density is contracted: as it shrinks, ever more integrals are skipped. The
   * energy is updated by the change too, so that what is skipped enters it only in second order.
   */
  function incremented(base: NonNullable<typeof last>, density: SpinMatrices): Evaluation {
    const change = density.map((matrix, spin) => subtract(matrix, base.density[spin]));
    const threshold = base.accuracy === "fine" ? thresholds.increment : thresholds.coarse;
    const [added] = potentials([change], threshold);
    return {
      energy: base.energy + spinTrace(base.fock, change) + spinTrace(added, change) / 2,
      fock: added.map((matrix, spin) => add(matrix, base.fock[spin])),
    };
  }

  return {
    evaluate(density, accuracy) {
      const usable = last?.accuracy === accuracy && last.density.length === density.length;
      increments = usable && increments < MAX_INCREMENTS ? increments + 1 : 0;
      const result = last && increments ? incremented(last, density) : afresh(density, accuracy);
      last = { ...result, density, accuracy };
      return result;
    },
    responseAt: () => (changes, coupling) => potentials(changes, thresholds.response, coupling),
  };
}

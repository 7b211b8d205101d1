/** The repulsion of the electrons: Coulomb and exact exchange. */
import type { CoulombExchange, Weights } from "../../integrals/coulomb-exchange";
import { add, combine, subtract, type Matrix } from "../../math/matrix";
import {
  spinTrace,
  spinWeight,
  type Accuracy,
  type Evaluation,
  type SecondOrder,
  type SpinMatrices,
  type Term,
} from "../hamiltonian";

/** Screening thresholds of the J/K builds. */
export type Thresholds = Readonly<Record<Accuracy | `${Accuracy}Response` | "increment", number>>;

/** Near linear dependence magnifies the errors of screening, so the thresholds tighten with it. */
export function screeningThresholds(smallestOverlap: number, convergence: number): Thresholds {
  const margin = Math.min(1, smallestOverlap / 1e-4);
  const fine = Math.max(1e-15, margin * Math.min(1e-11, 1e-4 * convergence));
  return {
    fine,
    increment: 10 * fine,
    coarse: 1e-7 * margin,
    fineResponse: 1e-9 * margin,
    coarseResponse: 1e-6 * margin,
  };
}

/** Screening errors add up over increments, so the build starts afresh after this many. */
const MAX_INCREMENTS = 20;

/** G_σ = coulomb J(D_α + D_β) - exchange K(D_σ), from J and K of each spin. Either may be absent. */
function potentialsOf(
  coulomb: Matrix[],
  exchange: Matrix[],
  spins: SpinMatrices,
  weights: Weights,
): SpinMatrices {
  const repelling = coulomb.map(() => weights.coulomb * spinWeight(spins));
  return spins.map((density, spin) => {
    const own = exchange.slice(spin, spin + 1);
    return combine([0, ...repelling, -weights.exchange], [density, ...coulomb, ...own]);
  });
}

/** E = ½ Σ_σ tr(G_σ D_σ). Hartree-Fock theory has both weights 1. */
export function repulsionTerm(
  builder: CoulombExchange,
  thresholds: Thresholds,
  weights: Weights = { coulomb: 1, exchange: 1 },
): Term {
  /** In a triplet change of a closed shell, the charge of α cancels that of β. */
  function potentials(
    real: readonly SpinMatrices[],
    threshold: number,
    charged = true,
    imaginary: readonly SpinMatrices[] = [],
  ): SpinMatrices[] {
    const wanted = { coulomb: charged && weights.coulomb !== 0, exchange: weights.exchange !== 0 };
    const densities = wanted.exchange ? [...real, ...imaginary] : real;
    const antisymmetric = densities.slice(real.length).flat().length;
    const options = { threshold, antisymmetric, ...wanted };
    const { coulomb, exchange } = builder.build(densities.flat(), options);
    return densities.map((spins) =>
      potentialsOf(
        coulomb.splice(0, spins.length),
        exchange.splice(0, spins.length),
        spins,
        weights,
      ),
    );
  }

  /** A closed shell's one matrix stands for both spins. */
  const weightsFor = (density: SpinMatrices): Weights => ({
    coulomb: weights.coulomb * spinWeight(density) ** 2,
    exchange: weights.exchange * spinWeight(density),
  });

  function secondOrder(density: SpinMatrices): SecondOrder {
    const { hessian, coulomb, exchange } = builder.secondOrder!(density, weightsFor(density));
    const count = hessian.rows;
    const of = (matrices: Matrix[], x: number): Matrix[] =>
      matrices.filter((_, k) => k % count === x);
    const fock = Array.from({ length: count }, (_, x) =>
      potentialsOf(of(coulomb, x), of(exchange, x), density, weights),
    );
    return { hessian, fock };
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
      increments =
        builder.incremental && usable && increments < MAX_INCREMENTS ? increments + 1 : 0;
      const result = last && increments ? incremented(last, density) : afresh(density, accuracy);
      last = { ...result, density, accuracy };
      return result;
    },
    responseAt: (_, accuracy) => (changes, coupling, imaginary) =>
      potentials(changes, thresholds[`${accuracy}Response`], coupling === "singlet", imaginary),
    gradient: (density) => builder.gradient(density, weightsFor(density)),
    secondOrder: builder.secondOrder && secondOrder,
  };
}

/** The two eigenproblems of excited states, as one search sees them. */
import { at } from "../../math/matrix";
import { Subspace } from "../../math/subspace";
import { combineVectors, norm } from "../../math/vector";
import type { Hessian, Parts } from "./hessian";
import { PairedSubspace } from "./paired-subspace";

/** X + Y = real / √ω and X - Y = imaginary · √ω, so that real · imaginary = 1. */
export interface Root extends Parts {
  /** Hartree. An imaginary ω is given as -|ω|. */
  readonly energy: number;
}

export interface Trial extends Root {
  readonly residual: number;
  correction(): Parts;
}

export interface Eigenproblem {
  size(): number;
  /** Adds what is new in the candidates. False if nothing was. */
  expand(candidates: readonly Parts[]): boolean;
  /** The roots within the subspace, ascending; undefined if they need not be real or imaginary. */
  solve(): { energies: number[]; trial(k: number): Trial; keep(count: number): void } | undefined;
}

/** Hartree. The residual of a lower root is weighed as if it lay here. */
const LOW = 0.05;

/** TDHF and TDDFT: (A + B)(X + Y) = ω (X - Y) and (A - B)(X - Y) = ω (X + Y). */
export function fullProblem(hessian: Hessian): Eigenproblem {
  const subspace = new PairedSubspace(hessian);
  return {
    size: () => subspace.halves.real.vectors.length,
    expand: (candidates) => subspace.expand(candidates),
    solve() {
      const modes = subspace.modes();
      if (!modes) return undefined;
      const energies = modes.map(({ square }) => Math.sign(square) * Math.sqrt(Math.abs(square)));
      function trial(k: number): Trial {
        const couplings = { real: modes![k].square, imaginary: 1 };
        const [vector, rest] = subspace.assemble(modes![k].weights, couplings);
        const scale = Math.max(Math.abs(energies[k]), LOW);
        return {
          ...vector,
          energy: energies[k],
          residual: Math.sqrt(
            (norm(rest.real) ** 2 / scale + norm(rest.imaginary) ** 2 * scale) / 2,
          ),
          correction: () => subspace.precondition(rest, couplings),
        };
      }
      const keep = (count: number) =>
        subspace.collapse(modes.slice(0, count).map(({ weights }) => weights));
      return { energies, trial, keep };
    },
  };
}

/** Hartree. It keeps the two parts of a root at zero finite. */
const TINY = 1e-12;

/** CIS and TDA: A X = ω X, where A is the mean of A + B and A - B. */
export function tammDancoffProblem(hessian: Hessian): Eigenproblem {
  const subspace = new Subspace({
    diagonal: hessian.pairs.gaps,
    apply(vectors) {
      const { real, imaginary } = hessian.apply({ real: vectors, imaginary: vectors });
      return real.map((image, k) => combineVectors([1 / 2, 1 / 2], [image, imaginary[k]]));
    },
  });
  return {
    size: () => subspace.vectors.length,
    expand: (candidates) => subspace.expand(candidates.map(({ real }) => real)),
    solve() {
      const { values: energies, vectors } = subspace.diagonalize();
      const weights = (k: number) => energies.map((_, i) => at(vectors, i, k));
      function trial(k: number): Trial {
        const [x, rest] = subspace.assemble(weights(k), energies[k]);
        const root = Math.sqrt(Math.abs(energies[k]) + TINY);
        return {
          real: combineVectors([root], [x]),
          imaginary: combineVectors([1 / root], [x]),
          energy: energies[k],
          residual: norm(rest),
          correction() {
            const step = subspace.precondition(rest, energies[k]);
            return { real: step, imaginary: step };
          },
        };
      }
      const keep = (count: number) =>
        subspace.collapse(energies.slice(0, count).map((_, k) => weights(k)));
      return { energies, trial, keep };
    },
  };
}

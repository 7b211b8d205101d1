/**
 * Real and imaginary trial vectors, each in a subspace of its own (Kauczor, Jørgensen and Norman,
 * J. Chem. Theory Comput. 7, 1610 (2011)), for
 *   (A + B) p - ω q = g_real,   (A - B) q - ω p = g_imaginary.
 */
import { multiply, transform } from "../../math/algebra";
import { eigh, matrixFunction } from "../../math/eigh";
import { at, combine, tabulate, transpose, type Matrix } from "../../math/matrix";
import { Subspace } from "../../math/subspace";
import { addScaled, dot } from "../../math/vector";
import type { Hessian, Parts } from "./hessian";
import type { Part } from "./pairs";

/** A root of (A + B) p = ω² q and (A - B) q = p with p · q = 1, which stays finite as ω nears 0. */
export interface Mode {
  /** ω², negative if the reference is unstable. */
  readonly square: number;
  readonly weights: Parts<number[]>;
}

/** Hartree. A preconditioner divides by no smaller difference of energies. */
const LEAST_DISTANCE = 0.02;
/** Hartree². The shifts that are tried, to make A + B positive. */
const SHIFTS = [0.01, 0.1, 1, 10];

const column = (a: Matrix, k: number, factor = 1): number[] =>
  Array.from({ length: a.rows }, (_, i) => factor * at(a, i, k));

export class PairedSubspace {
  readonly halves: Parts<Subspace>;
  /** Between each real vector and each imaginary one, as far as they have been needed. */
  private overlaps: number[][] = [];

  constructor(private readonly hessian: Hessian) {
    const half = (part: Part) =>
      new Subspace({
        diagonal: hessian.pairs.gaps,
        apply: (vectors) => hessian.apply({ real: [], imaginary: [], [part]: vectors })[part],
      });
    this.halves = { real: half("real"), imaginary: half("imaginary") };
  }

  /** Adds what is new in the candidates, in one pass. False if nothing was. */
  expand(candidates: readonly Parts[]): boolean {
    const admit = (part: Part) => this.halves[part].admit(candidates.map((one) => one[part]));
    const images = this.hessian.apply({ real: admit("real"), imaginary: admit("imaginary") });
    this.halves.real.addImages(images.real);
    this.halves.imaginary.addImages(images.imaginary);
    return images.real.length + images.imaginary.length > 0;
  }

  /** Keeps only the span of these combinations. */
  collapse(kept: readonly Parts<number[]>[]): void {
    this.halves.real.collapse(kept.map(({ real }) => real));
    this.halves.imaginary.collapse(kept.map(({ imaginary }) => imaginary));
    this.overlaps = [];
  }

  /** A row for each real vector, and a column for each imaginary one. */
  overlap(): Matrix {
    const [rows, columns] = [this.halves.real.vectors, this.halves.imaginary.vectors];
    return tabulate(
      rows.length,
      columns.length,
      (i, j) => ((this.overlaps[i] ??= [])[j] ??= dot(rows[i], columns[j])),
    );
  }

  /** p and q, with (A + B) p - u q and (A - B) q - v p for the couplings u and v. */
  assemble(weights: Parts<number[]>, couplings: Parts<number>): [Parts, Parts] {
    const nothing = () => this.hessian.pairs.gaps.map(() => 0);
    const [[p, ofP], [q, ofQ]] = (["real", "imaginary"] as const).map((part) =>
      weights[part].length > 0
        ? this.halves[part].assemble(weights[part], 0)
        : [nothing(), nothing()],
    );
    addScaled(ofP, -couplings.real, q);
    addScaled(ofQ, -couplings.imaginary, p);
    return [
      { real: p, imaginary: q },
      { real: ofP, imaginary: ofQ },
    ];
  }

  /** Solves those two equations for the residuals, with the gaps in place of A ± B. */
  precondition({ real, imaginary }: Parts, { real: u, imaginary: v }: Parts<number>): Parts {
    const { gaps } = this.hessian.pairs;
    const frequency = Math.sqrt(Math.max(u * v, 0));
    const divisors = gaps.map(
      (gap) =>
        Math.max(Math.abs(gap - frequency), LEAST_DISTANCE) *
        Math.max(gap + frequency, LEAST_DISTANCE),
    );
    return {
      real: gaps.map((gap, k) => (gap * real[k] + u * imaginary[k]) / divisors[k]),
      imaginary: gaps.map((gap, k) => (gap * imaginary[k] + v * real[k]) / divisors[k]),
    };
  }

  /**
   * The roots within the subspace, ascending; undefined unless A - B is positive there. With q
   * eliminated, M p = ω² T p, and the eigenvalues of T in the metric M + s T are 1 / (ω² + s).
   */
  modes(): Mode[] | undefined {
    const difference = this.halves.imaginary.diagonalize();
    if (!(difference.values[0] > 0)) return undefined;
    const overlap = this.overlap();
    const inverse = matrixFunction(difference, (value) => 1 / value);
    const toImaginary = multiply(inverse, transpose(overlap));
    const t = multiply(overlap, toImaginary);
    for (const shift of SHIFTS) {
      const metric = eigh(combine([1, shift], [this.halves.real.projection(), t]));
      if (metric.values[0] <= 0) continue;
      const root = matrixFunction(metric, (value) => value ** -0.5);
      const { values, vectors } = eigh(transform(t, root));
      const p = multiply(root, vectors);
      const q = multiply(toImaginary, p);
      const modes = values.map((value, k) => ({
        square: 1 / value - shift,
        weights: { real: column(p, k, value ** -0.5), imaginary: column(q, k, value ** -0.5) },
      }));
      // A real vector that no imaginary one overlaps has an infinite root.
      return modes.filter((_, k) => values[k] > 1e-12).reverse();
    }
    return undefined;
  }
}

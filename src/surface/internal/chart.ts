// Redundant internal coordinates (Peng, Ayala, Schlegel and Frisch, J. Comput. Chem. 17, 49 (1996))
// with a weight w on each. About one geometry they give a chart: as many coordinates s as there are
// allowed motions, with Δx = V s and Δq = B V s to first order, and Σ w Δq² = |s|².
import { multiply, transform } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import { scaleColumns, subtract, tabulate, zeros, type Matrix } from "../../math/matrix";
import { largestElement } from "../../math/vector";
import { apply, applyTransposed, shifted } from "../linear";
import type { Term } from "./choose";
import type { Freedom } from "./freedom";
import { addRow, change, type Measure } from "./primitives";

/** Bohr: the step by which the rows of B are differentiated. */
const NUDGE = 1e-5;

export class Chart {
  private readonly measures: Measure[];
  /** V */
  private readonly basis: Matrix;

  constructor(
    private readonly terms: readonly Term[],
    private readonly freedom: Freedom,
    private readonly x: Float64Array,
  ) {
    this.measures = terms.map(({ primitive }) => primitive.measure(x));
    const directions = freedom.directions(x);
    const { values, vectors } = eigh(transform(this.squares("weight"), directions));
    const lengths = values.map((value) => 1 / Math.sqrt(value));
    this.basis = multiply(directions, scaleColumns(vectors, lengths));
  }

  /** Bᵀ diag(factor) B */
  private squares(factor: "weight" | "stiffness"): Matrix {
    const size = this.x.length;
    const sum = zeros(size);
    this.terms.forEach((term, n) => {
      const measure = this.measures[n];
      term.primitive.atoms.forEach((atom, a) => {
        for (let k = 0; k < 3; k++) {
          const row = sum.data.subarray((3 * atom + k) * size);
          addRow(row, term[factor] * measure.derivative[a][k], term.primitive, measure);
        }
      });
    });
    return sum;
  }

  /** Δq = B V s */
  private spread(s: Float64Array): number[] {
    const move = apply(this.basis, s);
    return this.terms.map(({ primitive }, n) =>
      this.measures[n].derivative.reduce((sum, [x, y, z], a) => {
        const at = 3 * primitive.atoms[a];
        return sum + x * move[at] + y * move[at + 1] + z * move[at + 2];
      }, 0),
    );
  }

  /** s = Vᵀ Bᵀ w Δq, the step that comes nearest to Δq. */
  private gather(changes: readonly number[]): Float64Array {
    const sum = new Float64Array(this.x.length);
    this.terms.forEach(({ primitive, weight }, n) => {
      addRow(sum, weight * changes[n], primitive, this.measures[n]);
    });
    return applyTransposed(this.basis, sum);
  }

  private changesTo(values: readonly number[]): number[] {
    return this.terms.map(({ primitive }, n) =>
      change(primitive, values[n], this.measures[n].value),
    );
  }

  /** The chart of the same coordinates about another geometry, if they are sound there. */
  about(x: Float64Array): Chart | undefined {
    if (x === this.x) return this;
    const unsound = this.terms.some(({ primitive }) => primitive.singular?.(x));
    return unsound ? undefined : new Chart(this.terms, this.freedom, x);
  }

  /** Where another geometry lies in this chart. */
  locate(x: Float64Array): Float64Array {
    return this.gather(
      this.changesTo(this.terms.map(({ primitive }) => primitive.measure(x).value)),
    );
  }

  /** A Cartesian gradient at the centre, in this chart. */
  gradient(cartesian: Float64Array): Float64Array {
    return applyTransposed(this.basis, cartesian);
  }

  /** A Cartesian direction at the centre, in this chart. */
  direction(cartesian: Float64Array): Float64Array {
    return this.gradient(apply(this.squares("weight"), cartesian));
  }

  /** A vector of another chart of the same coordinates, in this one. */
  carry(from: Chart, vector: Float64Array): Float64Array {
    return from === this ? vector : this.gather(from.spread(vector));
  }

  carryHessian(from: Chart, hessian: Matrix): Matrix {
    const [size, fromSize] = [this.basis.columns, from.basis.columns];
    const images = Array.from({ length: size }, (_, j) => {
      const axis = Float64Array.from({ length: size }, (_, i) => Number(i === j));
      return from.carry(this, axis);
    });
    return transform(
      hessian,
      tabulate(fromSize, size, (i, j) => images[j][i]),
    );
  }

  modelHessian(): Matrix {
    return transform(this.squares("stiffness"), this.basis);
  }

  /** Vᵀ (H − Σ g_q ∂²q/∂x²) V, from the Cartesian derivatives at the centre. */
  hessian(cartesian: Matrix, gradient: Float64Array): Matrix {
    const size = this.x.length;
    const slopes = this.spread(this.gradient(gradient));
    const bending = zeros(size);
    const x = this.x.slice();
    this.terms.forEach(({ primitive, weight }, n) => {
      for (const i of primitive.atoms.flatMap((atom) => [3 * atom, 3 * atom + 1, 3 * atom + 2])) {
        for (const nudge of [NUDGE, -NUDGE]) {
          x[i] = this.x[i] + nudge;
          const factor = (weight * slopes[n]) / (2 * nudge);
          addRow(bending.data.subarray(i * size), factor, primitive, primitive.measure(x));
        }
        x[i] = this.x[i];
      }
    });
    return transform(subtract(cartesian, bending), this.basis);
  }

  /** The geometry at `s`, by Gauss-Newton iteration; the nearest found, if there is none. */
  geometryAt(s: Float64Array): Float64Array {
    const targets = this.spread(s).map((step, n) => this.measures[n].value + step);
    let best = this.freedom.restore(shifted(this.x, 1, apply(this.basis, s)));
    for (let round = 0, least = Infinity, x = best; round < 20; round++) {
      const chart = this.about(x);
      if (!chart) break;
      const changes = chart.changesTo(targets);
      const miss = changes.reduce((sum, each, n) => sum + this.terms[n].weight * each ** 2, 0);
      if (!(miss < least)) break;
      [best, least] = [x, miss];
      const move = apply(chart.basis, chart.gather(changes));
      if (largestElement(move) < 1e-8) break;
      x = this.freedom.restore(shifted(x, 1, move));
    }
    return best;
  }
}

/** Exact decoupling of the spin-free Dirac equation for one electron. */
import { backTransform, multiply, timesTranspose, transform } from "../../math/algebra";
import { quarters, splitRows } from "../../math/block-lu";
import { eigh, matrixFunction } from "../../math/eigh";
import { at, combine, scaleColumns, sliceColumns, tabulate, type Matrix } from "../../math/matrix";
import { LIGHT_SPEED as c, symmetricPart, weighted } from "./decoupling";
import type { Decoupled, Operators } from "./decoupling";

/** Over the functions φ for the large component, and then σ·pφ/p for the small one. */
function diracMatrix({ v, w }: Operators, p: readonly number[]): Matrix {
  const n = p.length;
  return tabulate(2 * n, 2 * n, (row, column) => {
    const [i, j] = [row % n, column % n];
    if (row < n && column < n) return at(v, i, j);
    if (row < n || column < n) return i === j ? c * p[i] : 0;
    return at(w, i, j) / (p[i] * p[j]) - (i === j ? 2 * c * c : 0);
  });
}

/**
 * With A the large components of the electronic solutions and E their energies,
 *   h = Q^-½ G Q^-½,   Q = A Aᵀ,   G = A E Aᵀ,
 * which has those energies, and the orthonormal eigenvectors that are nearest to A.
 */
export function x2c(operators: Operators): Decoupled {
  const p = operators.p2.map(Math.sqrt);
  const n = p.length;
  const dirac = diracMatrix(operators, p);
  const { values: energies, vectors } = eigh(dirac);
  const [large] = splitRows(vectors, n);
  const a = sliceColumns(large, n, 2 * n);
  const q = eigh(timesTranspose(a, a));
  const g = timesTranspose(scaleColumns(a, energies.slice(n)), a);
  const root = matrixFunction(q, (x) => x ** -0.5);

  /** The chain rule, from h back to Dirac's matrix. */
  function byDirac(density: Matrix): Matrix {
    const s = q.values.map(Math.sqrt);
    const byRoot = transform(symmetricPart(multiply(density, multiply(root, g))), q.vectors);
    const byQ = weighted(byRoot, (i, j) => -2 / (s[i] * s[j] * (s[i] + s[j])));
    const ofQ = transform(backTransform(byQ, q.vectors), large);
    const ofG = transform(transform(density, root), large);
    // Q changes only as electronic solutions mix with the positronic ones, which come first.
    const bySolutions = tabulate(2 * n, 2 * n, (i, j) => {
      const [low, high] = [Math.min(i, j), Math.max(i, j)];
      if (high < n) return 0;
      if (low >= n) return at(ofG, i, j);
      return (at(ofG, i, j) * energies[high] + at(ofQ, i, j)) / (energies[high] - energies[low]);
    });
    return backTransform(bySolutions, vectors);
  }

  return {
    hamiltonian: transform(g, root),
    derivatives(density) {
      const whole = byDirac(density);
      const [v, coupling, , small] = quarters(whole, n);
      const overMomenta = (m: Matrix): Matrix => weighted(m, (i, j) => 1 / (p[i] * p[j]));
      // T is in the coupling, 2c T/p, and in the overlap of the small functions, 2T/(p p).
      const byOverlap = combine([-2 * c * c, -1], [small, quarters(multiply(whole, dirac), n)[3]]);
      const t = combine(
        [4 * c, 2],
        [weighted(coupling, (_, j) => 1 / p[j]), overMomenta(byOverlap)],
      );
      return { t, v, w: overMomenta(small) };
    },
  };
}

import { add, subtract, type Matrix } from "../math/matrix";
import { spinDensity, type Wavefunction } from "../methods/wavefunction";

/** D_α and D_β in the atomic-orbital basis: a correlated method's, or else the determinant's. */
export const spinDensities = ({ alpha, beta, density }: Wavefunction) =>
  density ?? { alpha: spinDensity(alpha), beta: spinDensity(beta) };

/** P = D_α + D_β and the spin density D_α - D_β. */
export function densityMatrices(wavefunction: Wavefunction): { total: Matrix; spin: Matrix } {
  const { alpha, beta } = spinDensities(wavefunction);
  return { total: add(alpha, beta), spin: subtract(alpha, beta) };
}

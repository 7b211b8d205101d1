import { add, subtract, type Matrix } from "../math/matrix";
import { spinDensity, type Wavefunction } from "../methods/wavefunction";

/** P = D_α + D_β and the spin density D_α - D_β, in the atomic-orbital basis. */
export function densityMatrices(wavefunction: Wavefunction): { total: Matrix; spin: Matrix } {
  const { alpha, beta, density } = wavefunction;
  const [up, down] = [density?.alpha ?? spinDensity(alpha), density?.beta ?? spinDensity(beta)];
  return { total: add(up, down), spin: subtract(up, down) };
}

import { add, subtract, type Matrix } from "../math/matrix";
import { spinDensity, type Wavefunction } from "../methods/wavefunction";

/** P = D_α + D_β and the spin density D_α - D_β, in the atomic-orbital basis. */
export function densityMatrices({ alpha, beta }: Wavefunction): { total: Matrix; spin: Matrix } {
  const [up, down] = [spinDensity(alpha), spinDensity(beta)];
  return { total: add(up, down), spin: subtract(up, down) };
}

import { timesTranspose } from "../math/algebra";
import { add, scaleColumns, subtract, type Matrix } from "../math/matrix";
import type { SpinOrbitals, Wavefunction } from "../methods/wavefunction";

const densityOf = ({ coefficients, occupations }: SpinOrbitals): Matrix =>
  timesTranspose(scaleColumns(coefficients, occupations), coefficients);

/** P = D_α + D_β and the spin density D_α - D_β, in the atomic-orbital basis. */
export function densityMatrices({ alpha, beta }: Wavefunction): { total: Matrix; spin: Matrix } {
  const [up, down] = [densityOf(alpha), densityOf(beta)];
  return { total: add(up, down), spin: subtract(up, down) };
}

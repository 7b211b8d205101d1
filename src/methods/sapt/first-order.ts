/** The energy of two molecules that do not yet respond to each other. */
import { plainOrbitals } from "../../integrals/transform/orbitals";
import type { IntegralSource } from "../../integrals/transform/source";
import { multiply, timesTranspose, transform } from "../../math/algebra";
import { eigh, matrixFunction } from "../../math/eigh";
import { innerProduct, joinColumns, sliceColumns } from "../../math/matrix";
import { contract, diagonalTensor, tidy, valueOf } from "../../math/tensor/index";
import type { Monomer } from "./monomer";

/** Both leave out the repulsion between the nuclei. */
export const electrostatics = (a: Monomer, b: Monomer): number =>
  2 * innerProduct(a.density, b.potential) + 2 * innerProduct(b.density, a.attraction);

/**
 * ⟨Ψ|V 𝒜|Ψ⟩ / ⟨Ψ|𝒜|Ψ⟩ to all orders of overlap (Jeziorski, Bulski and Piela, Int. J. Quantum Chem.
 * 10, 281 (1976)). With ã and b̃ the duals of all occupied orbitals it is
 * 2 (a|V_B|ã) + 2 (b|V_A|b̃) + 4 (aã|bb̃) − 2 (ab̃|bã).
 */
export function antisymmetrized(a: Monomer, b: Monomer, source: IntegralSource): number {
  const both = joinColumns([a.occupied, b.occupied]);
  const inverse = matrixFunction(eigh(transform(source.overlap, both)), (s) => 1 / s);
  const duals = multiply(both, inverse);
  const dualA = sliceColumns(duals, 0, a.occupied.columns);
  const dualB = sliceColumns(duals, a.occupied.columns, both.columns);
  const attraction =
    innerProduct(timesTranspose(dualA, a.occupied), b.attraction) +
    innerProduct(timesTranspose(dualB, b.occupied), a.attraction);
  return tidy(() => {
    const [i, iDual] = [a.occupied, dualA].map((c) => plainOrbitals("a", c));
    const [j, jDual] = [b.occupied, dualB].map((c) => plainOrbitals("b", c));
    const deltas = [diagonalTensor(i.space), diagonalTensor(j.space)];
    const coulomb = contract("acbd,ac,bd->", source.repulsion(i, iDual, j, jDual), ...deltas);
    const exchange = contract("adbc,ac,bd->", source.repulsion(i, jDual, j, iDual), ...deltas);
    return 2 * attraction + 4 * valueOf(coulomb) - 2 * valueOf(exchange);
  });
}

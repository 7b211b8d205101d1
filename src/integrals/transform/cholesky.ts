/**
 * The pivoted Cholesky decomposition of (ab|cd) (Beebe and Linderberg, Int. J. Quantum Chem. 12, 683
 * (1977); Koch, Sánchez de Merás and Pedersen, J. Chem. Phys. 118, 9481 (2003)). No integral errs by
 * more than the largest diagonal element that is left.
 */
import type { Basis } from "../../chem/basis/basis";
import { InputError } from "../../chem/input-error";
import { choleskyTable } from "../../compute/transform/cholesky";
import { listPairs } from "../../compute/transform/row-integrals";
import { shellGroups } from "../groups";
import type { ExactOptions } from "./exact";
import { factoredRepulsion } from "./factored";
import type { Repulsion } from "./source";

export function choleskyRepulsion(basis: Basis, error: number, options: ExactOptions): Repulsion {
  const { memory, threshold } = options;
  const listed = listPairs(shellGroups(basis), Math.min(threshold, error / 1000));
  const table = choleskyTable(listed, error, memory);
  if (!table) {
    throw new InputError(
      `The Cholesky vectors for a threshold of ${error} do not fit in the memory that the job may ` +
        "use. Raise the threshold or the memory, or use exact integrals.",
    );
  }
  return factoredRepulsion({ table, packing: listed.packing }, memory);
}

/** One-electron operators as data, and the right-hand sides that they give. */
import type { Basis } from "../../chem/basis/basis";
import type { Vector3 } from "../../chem/molecule";
import { afterDerivative, moment, operatorMatrices, OVERLAP } from "../../integrals/one-electron";
import type { Operator } from "../../integrals/one-electron";
import { spinWeight } from "../hamiltonian";
import type { Pairs, Part } from "./pairs";

export interface Perturbation {
  /** An imaginary operator is given without its factor -i, as an antisymmetric one. */
  readonly part: Part;
  readonly components: readonly Operator[];
}

const AXES = [0, 1, 2];
const coordinate = (axis: number): Operator => moment(AXES.map((k) => +(k === axis)));

/** r */
export const POSITION: Perturbation = { part: "real", components: AXES.map(coordinate) };

/** ∇ */
export const MOMENTUM: Perturbation = {
  part: "imaginary",
  components: AXES.map((axis) => afterDerivative(OVERLAP, axis)),
};

/** r × ∇ */
export const ANGULAR_MOMENTUM: Perturbation = {
  part: "imaginary",
  components: AXES.map((axis) => {
    const [j, k] = [(axis + 1) % 3, (axis + 2) % 3];
    const reversed = afterDerivative(coordinate(k), j).map((term) => ({ ...term, weight: -1 }));
    return [...afterDerivative(coordinate(j), k), ...reversed];
  }),
};

/**
 * ⟨i → a|O|0⟩ for each component of an operator that leaves spin alone, with r measured from
 * `origin`. The singlets of a closed shell have the factor √2.
 */
export function gradientsOf(
  { pairs, basis }: { readonly pairs: Pairs; readonly basis: Basis },
  { components }: Perturbation,
  origin: Vector3,
): Float64Array[] {
  const factor = Math.sqrt(spinWeight(pairs.spins));
  return operatorMatrices(basis, components, origin).map((matrix) =>
    pairs.gather(pairs.spins.map(() => matrix)).map((element) => factor * element),
  );
}

/** All that a correlated method knows of its Hamiltonian, be it a molecule's, a file's or a model's. */
import type { Matrix } from "../../math/matrix";
import type { Space, Tensor } from "../../math/tensor/index";

/** Spatial orbitals, in the order of the segments of their space. */
export interface Orbitals {
  readonly space: Space;
  /** One column for each orbital, over the functions of the source. */
  readonly coefficients: Matrix;
}

/** Its tensors belong to the caller's `tidy`. */
export interface IntegralSource {
  readonly overlap: Matrix;
  /** h, over the functions of the source. */
  readonly oneElectron: Matrix;
  /** The energy without electrons. */
  readonly constant: number;
  /** J and K of each symmetric density, over the functions of the source. */
  coulombExchange(densities: readonly Matrix[]): { coulomb: Matrix[]; exchange: Matrix[] };
  /** (pq|rs), in chemists' order. */
  repulsion(p: Orbitals, q: Orbitals, r: Orbitals, s: Orbitals): Tensor;
  /**
   * The particle ladder x_ijef → Σ_ef (ae|bf) x_ijef, with a and e in `first`, b and f in `second`.
   * Where these are the same, x_ijef = x_jife must hold, and the work is a quarter.
   */
  ladder(first: Orbitals, second: Orbitals): (x: Tensor) => Tensor;
  /** B_pqQ with (pq|rs) = Σ_Q B_pqQ B_rsQ, if the integrals are fitted or decomposed. */
  factors?(p: Orbitals, q: Orbitals): Tensor;
}

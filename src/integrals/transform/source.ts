/** All that a correlated method knows of its Hamiltonian, be it a molecule's, a file's or a model's. */
import type { Matrix } from "../../math/matrix";
import type { Space, Tensor, Windows } from "../../math/tensor/index";

/** Spatial orbitals, in the order of the segments of their space. */
export interface Orbitals {
  readonly space: Space;
  /** One column for each orbital, over the functions of the source. */
  readonly coefficients: Matrix;
}

/** Those of (pq|rs). The spaces of all four are cut by irrep, or those of none. */
export type Quartet = readonly [Orbitals, Orbitals, Orbitals, Orbitals];

export interface LadderOptions {
  /** For x_ijef = -x_ijfe, as between like spins. It halves the work and the memory. */
  readonly antisymmetric?: boolean;
  /** For integrals to be kept; with less, each use takes longer. Else half of what is left. */
  readonly bytes?: number;
}

/** A part Σ w_pqrs (pq|rs) of an energy. */
export interface PairBlock {
  readonly orbitals: Quartet;
  /** Of p and q, and of r and s: 0 for α or a closed shell, which is the default, and 1 for β. */
  readonly spins?: readonly [number, number];
  /** w; or, if it is too large to hold, what a window on p, or on r, shows of it. */
  readonly weights: Tensor | ((windows: Windows) => Tensor);
  /** w_pqrs = w_rspq, here or with a twin block. Then only p gets windows, and the work is half. */
  readonly symmetric?: boolean;
}

export interface PairDerivatives {
  /** For each spin, Σ_p (∂E/∂C_μp) C_νp. */
  readonly byOrbitals: readonly Matrix[];
  /** ∂E/∂R at fixed coefficients, if it was asked for and the source has it. */
  readonly gradient?: Float64Array;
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
  /** The same for each rs, sharing the work on pq, which is least if p and q are few. */
  repulsions(p: Orbitals, q: Orbitals, kets: readonly (readonly [Orbitals, Orbitals])[]): Tensor[];
  /**
   * Lends `visit` what each set of windows shows of (pq|rs), and room for three tensors of that
   * size. Work is shared best if the windows ascend in p.
   */
  eachPart(
    orbitals: Quartet,
    parts: readonly Windows[],
    visit: (part: Tensor, index: number) => void,
  ): void;
  /**
   * The particle ladder x_ijef → Σ_ef (ae|bf) x_ijef, with a and e in `first`, b and f in `second`.
   * Any indices may stand before e and f. If both pairs are of like spaces, only the part with
   * x_ijef = x_jife is taken, and the work is a quarter.
   */
  ladder(first: Orbitals, second: Orbitals, options?: LadderOptions): (x: Tensor) => Tensor;
  differentiate(blocks: readonly PairBlock[], byNuclei: boolean): PairDerivatives;
  /** B_pqQ with (pq|rs) = Σ_Q B_pqQ B_rsQ, if the integrals are fitted or decomposed. */
  factors?(p: Orbitals, q: Orbitals): Tensor;
}

/** The two-electron part of a source. It lives until the `tidy` in which it was made ends. */
export type Repulsion = Omit<IntegralSource, "overlap" | "oneElectron" | "constant">;

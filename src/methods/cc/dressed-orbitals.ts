/** What e^T1 does to the orbitals. */
import { multiply, timesTranspose } from "../../math/algebra";
import { add, subtract, type Matrix } from "../../math/matrix";
import { partOf, tidy, toMatrix, type Tensor } from "../../math/tensor/index";
import type { Spin } from "./integrals";

/** i + Σ_a t_ia a and a - Σ_i t_ia i, of one spin. The two sets are orthogonal to each other. */
export function dressedOrbitals(spin: Spin, t1: Tensor): Record<"occupied" | "virtual", Matrix> {
  const t = tidy(() => toMatrix(partOf(t1, [spin.windows.o, spin.windows.v])));
  const [occupied, virtual] = [spin.occupied.coefficients, spin.virtual.coefficients];
  return {
    occupied: add(occupied, timesTranspose(virtual, t)),
    virtual: subtract(virtual, multiply(occupied, t)),
  };
}

// Hermite Gaussians. "HJO" is Helgaker, Jørgensen and Olsen, Molecular Electronic-Structure
// Theory (Wiley, 2000).
import { CUBE, Hermite, HERMITE_TABLE, MAX_ORDER } from "../generated/layout";
import { addProduct, recordAt } from "../memory";

export const CUBE_BYTES: usize = 16 * CUBE * CUBE * CUBE;

export function hermiteAt(index: i32): Hermite {
  return recordAt<Hermite>(HERMITE_TABLE, index);
}

/** How many (t, u, v) have t + u + v ≤ order. */
export function hermiteCount(order: i32): i32 {
  return ((order + 1) * (order + 2) * (order + 3)) / 6;
}

export function fillHermiteTable(): void {
  let index = 0;
  for (let order = 0; order <= MAX_ORDER; order++) {
    for (let t = order; t >= 0; t--) {
      for (let u = order - t; u >= 0; u--) {
        const v = order - t - u;
        const entry = hermiteAt(index++);
        entry.t = t;
        entry.u = u;
        entry.v = v;
        entry.sign = order & 1 ? -1 : 1;
        entry.cube = 16 * ((t * CUBE + u) * CUBE + v);
        entry.axis = t > 0 ? 0 : u > 0 ? 16 : 32;
        entry.step = 16 * (t > 0 ? CUBE * CUBE : u > 0 ? CUBE : 1);
        entry.factor = <f64>((t > 0 ? t : u > 0 ? u : v) - 1);
      }
    }
  }
}

/**
 * R_tuv up to `order` (HJO eqs. 9.9.18-20), in place: each level reads only lower indices.
 * seed (read): f64x2 X, Y, Z, then R^n_000 for each n. cube (written): CUBE_BYTES.
 */
export function hermiteCoulomb(order: i32, seed: usize, cube: usize): void {
  for (let n = order; n >= 0; n--) {
    for (let index = hermiteCount(order - n) - 1; index > 0; index--) {
      const entry = hermiteAt(index);
      const lower = cube + entry.cube - entry.step;
      let value = f64x2.mul(v128.load(seed + entry.axis), v128.load(lower));
      if (entry.factor > 0) {
        value = addProduct(value, f64x2.splat(entry.factor), v128.load(lower - entry.step));
      }
      v128.store(cube + entry.cube, value);
    }
    v128.store(cube, v128.load(seed + 16 * <usize>n, 48));
  }
}

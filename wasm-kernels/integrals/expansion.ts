// The product of two Cartesian Gaussians along one axis, in Hermite Gaussians.
import { Component, Group, MAX_L, Term } from "../generated/layout";
import { doubleAt, recordAt, setDouble } from "../memory";

/** Derivatives raise the first power by up to two, and the second by up to four. */
const POWERS = MAX_L + 5;
const ORDERS = 2 * MAX_L + 6;

export const AXIS_BYTES: usize = 8 * (MAX_L + 3) * POWERS * ORDERS;

/** Products with exp(-μ R²) below exp(-this) are dropped unseen. */
export const LARGEST_DECAY: f64 = 60;

/** The address of E^ij_0; E^ij_t follows for t ≤ i + j. */
export function expansionAt(table: usize, i: i32, j: i32): usize {
  return table + 8 * <usize>((i * POWERS + j) * ORDERS);
}

/** Raises one power by one (HJO eqs. 9.5.6-7); `from` holds t = 0 to `order`. */
function raise(from: usize, to: usize, order: i32, halfInverse: f64, shift: f64): void {
  for (let t = 0; t <= order + 1; t++) {
    let value = t > 0 ? halfInverse * doubleAt(from, t - 1) : 0;
    if (t <= order) value += shift * doubleAt(from, t);
    if (t < order) value += (t + 1) * doubleAt(from, t + 1);
    setDouble(to, t, value);
  }
}

/** E^ij_t with E^00_0 = 1, for exponents a and b whose centres differ by A - B = `distance`. */
export function expandAxis(
  table: usize,
  iMax: i32,
  jMax: i32,
  a: f64,
  b: f64,
  distance: f64,
): void {
  const inverse = 1 / (a + b);
  const fromA = -b * inverse * distance;
  const fromB = a * inverse * distance;
  store<f64>(table, 1);
  for (let i = 0; i <= iMax; i++) {
    if (i > 0)
      raise(expansionAt(table, i - 1, 0), expansionAt(table, i, 0), i - 1, inverse / 2, fromA);
    for (let j = 0; j < jMax; j++) {
      raise(expansionAt(table, i, j), expansionAt(table, i, j + 1), i + j, inverse / 2, fromB);
    }
  }
}

/** μ R² of the Gaussian product rule (HJO eq. 9.2.15). */
export function productDecay(first: Group, second: Group, a: f64, b: f64): f64 {
  const x = first.x - second.x;
  const y = first.y - second.y;
  const z = first.z - second.z;
  return ((a * b) / (a + b)) * (x * x + y * y + z * z);
}

/** The integral over all space of the product of two s Gaussians. */
export function productCharge(a: f64, b: f64, decay: f64): f64 {
  const ratio = Math.PI / (a + b);
  return ratio * sqrt(ratio) * Math.exp(-decay);
}

export function componentOf(group: Group, m: i32): Component {
  return recordAt<Component>(group.components, m);
}

export function termOf(component: Component, n: i32): Term {
  return recordAt<Term>(component.terms, n);
}

/** The contraction coefficient of one primitive in function m of a contraction. */
export function coefficientOf(group: Group, contraction: i32, m: i32, primitive: i32): f64 {
  const radial = contraction * group.radials + componentOf(group, m).radial;
  return doubleAt(group.coefficients, radial * group.primitives + primitive);
}

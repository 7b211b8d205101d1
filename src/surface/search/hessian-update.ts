// What a step s, and the change y of the gradient over it, teach about the Hessian.
import { combine, type Matrix } from "../../math/matrix";
import { combineVectors, dot } from "../../math/vector";
import { apply, difference, outer } from "../linear";

export type Update = (hessian: Matrix, s: Float64Array, y: Float64Array) => Matrix;

/** A shorter step says more about noise than about curvature. */
const SHORTEST = 1e-7;

/** BFGS with Powell's damping, which keeps it positive (Nocedal and Wright, section 18.3). */
export const bfgs: Update = (hessian, s, y) => {
  if (dot(s, s) < SHORTEST ** 2) return hessian;
  const hs = apply(hessian, s);
  const [expected, found] = [dot(s, hs), dot(s, y)];
  const trust = found >= 0.2 * expected ? 1 : (0.8 * expected) / (expected - found);
  const r = combineVectors([trust, 1 - trust], [y, hs]);
  return combine([1, 1 / dot(s, r), -1 / expected], [hessian, outer(r, r), outer(hs, hs)]);
};

/** Rank-one and Powell updates, mixed; signs may change (Bofill, J. Comput. Chem. 15, 1 (1994)). */
export const bofill: Update = (hessian, s, y) => {
  const e = difference(y, apply(hessian, s));
  const [ss, se, ee] = [dot(s, s), dot(s, e), dot(e, e)];
  if (ss < SHORTEST ** 2 || ee === 0) return hessian;
  const powell = 1 - se ** 2 / (ss * ee);
  return combine(
    [1, se / (ss * ee), powell / ss, powell / ss, (-powell * se) / ss ** 2],
    [hessian, outer(e, e), outer(e, s), outer(s, e), outer(s, s)],
  );
};

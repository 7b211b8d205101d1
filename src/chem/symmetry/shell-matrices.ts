// How the functions of one shell mix under an operation.
import { identity, type Matrix, tabulate } from "../../math/matrix";
import {
  type AngularFunction,
  angularFunctions,
  cartesianPowers,
  factorial,
} from "../basis/angular";
import type { Matrix3 } from "./matrix3";

/** A homogeneous polynomial of degree up to 7; x^i y^j z^k is at 8 i + j. */
type Polynomial = Float64Array;

const slot = (i: number, j: number): number => 8 * i + j;

const knownFunctions = new Map<number, AngularFunction[]>();

function functionsOf(l: number, cartesian: boolean): AngularFunction[] {
  const key = 2 * l + Number(cartesian);
  const functions = knownFunctions.get(key) ?? angularFunctions(l, cartesian);
  knownFunctions.set(key, functions);
  return functions;
}

/**
 * The multiple of `f` in a polynomial. With each monomial weighted by i! j! k!, the solid harmonics
 * are orthogonal, and so of course are the monomials: one formula serves both kinds of shell.
 */
function component(f: AngularFunction, polynomial: Polynomial): number {
  let [along, length] = [0, 0];
  for (const { coefficient, powers } of f) {
    const weighted =
      coefficient * factorial(powers[0]) * factorial(powers[1]) * factorial(powers[2]);
    along += weighted * polynomial[slot(powers[0], powers[1])];
    length += weighted * coefficient;
  }
  return along / length;
}

/** f(M⁻¹ r): each factor x, y or z becomes the dot product of r with a column of M. */
function moved(f: AngularFunction, m: Matrix3): Polynomial {
  const sum = new Float64Array(64);
  for (const { coefficient, powers } of f) {
    const term = new Float64Array(64);
    term[0] = coefficient;
    let degree = 0;
    powers.forEach((power, axis) => {
      for (let n = 0; n < power; n++) {
        // From the top down, so that each entry is read before it is overwritten.
        for (let at = slot(++degree, 0); at >= 0; at--) {
          const timesX = at >= 8 ? m[0][axis] * term[at - 8] : 0;
          const timesY = at % 8 > 0 ? m[1][axis] * term[at - 1] : 0;
          term[at] = timesX + timesY + m[2][axis] * term[at];
        }
      }
    });
    for (let at = 0; at <= slot(degree, 0); at++) sum[at] += term[at];
  }
  return sum;
}

/** Column a holds what function a of the shell becomes. */
export function shellMatrix(l: number, cartesian: boolean, operation: Matrix3): Matrix {
  if (l === 0) return identity(1);
  if (l === 1) return tabulate(3, 3, (i, j) => operation[i][j]);
  const functions = functionsOf(l, cartesian);
  const images = functions.map((f) => moved(f, operation));
  return tabulate(functions.length, functions.length, (b, a) => component(functions[b], images[a]));
}

/**
 * Projects a shell onto one angular momentum. A Cartesian shell holds l, l - 2, ...; the factor
 * (L² - k(k + 1)) removes the part k.
 */
export function momentumProjector(l: number, cartesian: boolean, momentum: number): Matrix {
  const functions = functionsOf(l, cartesian);
  const size = functions.length;
  const held = cartesian ? [l, l - 2, l - 4, l - 6].filter((k) => k >= 0) : [l];
  if (!held.includes(momentum)) return tabulate(size, size, () => 0);

  const images = functions.map((f) => {
    let polynomial: Polynomial = new Float64Array(64);
    for (const { coefficient, powers } of f) polynomial[slot(powers[0], powers[1])] = coefficient;
    for (const k of held.filter((other) => other !== momentum)) {
      const before = polynomial;
      polynomial = squaredMomentum(before, l).map(
        (value, at) =>
          (value - k * (k + 1) * before[at]) / (momentum * (momentum + 1) - k * (k + 1)),
      );
    }
    return polynomial;
  });
  return tabulate(size, size, (b, a) => component(functions[b], images[a]));
}

/** L² p = l(l + 1) p - r² ∇² p */
function squaredMomentum(polynomial: Polynomial, l: number): Polynomial {
  const result = polynomial.map((value) => l * (l + 1) * value);
  const squares = [slot(2, 0), slot(0, 2), slot(0, 0)];
  for (const powers of cartesianPowers(l)) {
    const at = slot(powers[0], powers[1]);
    powers.forEach((n, axis) => {
      if (n < 2) return;
      for (const square of squares)
        result[at - squares[axis] + square] -= n * (n - 1) * polynomial[at];
    });
  }
  return result;
}

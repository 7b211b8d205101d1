/**
 * The spin-free Douglas-Kroll-Hess Hamiltonian of second order:
 *   h = E - c² + A V A + A K W K A + ½ (X Oᵀ + O Xᵀ),
 *   O = A K W A/p - A V A K p,   X_ij = O_ij / (E_i + E_j),
 * where E, A and K are functions of p², and O is the coupling to the positronic states.
 */
import { multiply, timesTranspose, transposeTimes } from "../../math/algebra";
import { add, combine, identity, scale, zeros, type Matrix } from "../../math/matrix";
import { LIGHT_SPEED as c, symmetricPart, weighted } from "./decoupling";
import type { Decoupled, Operators } from "./decoupling";

type OfMomentum = (p2: number) => number;

const energy: OfMomentum = (p2) => c * Math.sqrt(p2 + c * c);
const k: OfMomentum = (p2) => c / (energy(p2) + c * c);
/** E - c², without the cancellation. */
const kinetic: OfMomentum = (p2) => c * k(p2) * p2;
const a: OfMomentum = (p2) => Math.sqrt((energy(p2) + c * c) / (2 * energy(p2)));
const ak: OfMomentum = (p2) => a(p2) * k(p2);

/** left(p²) M right(p²) */
type Sandwich = readonly [left: OfMomentum, middle: "v" | "w", right: OfMomentum];

const EVEN: Sandwich[] = [
  [a, "v", a],
  [ak, "w", ak],
];
const ODD: Sandwich[] = [
  [ak, "w", (p2) => a(p2) / Math.sqrt(p2)],
  [a, "v", (p2) => -ak(p2) * Math.sqrt(p2)],
];

/** Eigenvalues that are relatively closer than this count as one. */
const CLOSE = 1e-4;

/** From a derivative by the matrix f(p²) to one by p²: Daleckii and Krein's divided differences. */
function throughFunction(byF: Matrix, f: OfMomentum, p2: readonly number[]): Matrix {
  const values = p2.map(f);
  return weighted(byF, (i, j) => {
    const middle = (p2[i] + p2[j]) / 2;
    const step = CLOSE * middle;
    if (Math.abs(p2[i] - p2[j]) > step) return (values[i] - values[j]) / (p2[i] - p2[j]);
    return (f(middle + step / 2) - f(middle - step / 2)) / step;
  });
}

export function dkh2(operators: Operators): Decoupled {
  const { p2 } = operators;
  const one: OfMomentum = () => 1;
  function between(left: OfMomentum, m: Matrix, right: OfMomentum): Matrix {
    const [rows, columns] = [p2.map(left), p2.map(right)];
    return weighted(m, (i, j) => rows[i] * columns[j]);
  }
  const sumOf = (sandwiches: readonly Sandwich[]): Matrix =>
    add(...sandwiches.map(([left, middle, right]) => between(left, operators[middle], right)));
  const energies = p2.map(energy);
  const overGap = (m: Matrix): Matrix => weighted(m, (i, j) => 1 / (energies[i] + energies[j]));

  const odd = sumOf(ODD);
  const x = overGap(odd);
  const free = between(kinetic, identity(p2.length), one);
  return {
    hamiltonian: add(free, sumOf(EVEN), symmetricPart(timesTranspose(x, odd))),
    derivatives(density) {
      // X solves E X + X E = O, and λ the adjoint equation.
      const lambda = overGap(multiply(density, odd));
      const byEnergy = combine(
        [1, -1, -1],
        [density, timesTranspose(lambda, x), transposeTimes(x, lambda)],
      );
      const by = { v: zeros(p2.length), w: zeros(p2.length) };
      let byP2 = throughFunction(byEnergy, kinetic, p2);
      const follow = (sandwiches: readonly Sandwich[], bySum: Matrix): void =>
        sandwiches.forEach(([left, middle, right]) => {
          const m = operators[middle];
          by[middle] = add(by[middle], between(left, bySum, right));
          byP2 = add(
            byP2,
            throughFunction(multiply(between(one, bySum, right), m), left, p2),
            throughFunction(multiply(m, between(left, bySum, one)), right, p2),
          );
        });
      follow(EVEN, density);
      follow(ODD, add(multiply(density, x), lambda));
      return { ...by, t: scale(2, byP2) };
    },
  };
}

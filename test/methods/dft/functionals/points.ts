/** ρ, σ and τ of one spin, from its reduced gradient s and α = (τ - τ_W) / τ_uniform. */
export function spinAt(rho: number, s: number, alpha: number): number[] {
  const fermi = Math.cbrt(6 * Math.PI ** 2 * rho);
  const sigma = (2 * fermi * rho * s) ** 2;
  return [rho, sigma, sigma / (8 * rho) + 0.3 * alpha * fermi ** 2 * rho];
}

/** The polarised rows, with this cosine between the two gradients. */
export function openPoint(a: number[], b: number[], cosine: number): number[] {
  return [a[0], b[0], a[1], cosine * Math.sqrt(a[1] * b[1]), b[1], a[2], b[2]];
}

export const closedPoint = ([rho, sigma, tau]: number[]): number[] => [2 * rho, 4 * sigma, 2 * tau];

// From a core to a tail, and on both sides of every branch in the formulas.
export const CLOSED_POINTS = [
  spinAt(150, 0.4, 0.02),
  spinAt(0.3, 0.007, 1.1),
  spinAt(0.05, 0.9, 0.5),
  spinAt(2e-3, 0.25, 4),
  spinAt(1e-4, 3, 1.8),
  spinAt(1e-7, 25, 30),
].map(closedPoint);

export const OPEN_POINTS = [
  openPoint(spinAt(12, 0.6, 0.1), spinAt(9, 0.5, 0.3), 0.9),
  openPoint(spinAt(0.02, 0.008, 3.5), spinAt(0.11, 0.3, 0.9), -0.4),
  openPoint(spinAt(4e-3, 1.5, 2.9), spinAt(2e-5, 6, 7), 0.7),
];

export const rowsOf = (points: number[][], count: number): number[][] =>
  Array.from({ length: count }, (_, row) => points.map((point) => point[row]));

/** No β electrons: with one orbital, as in hydrogen, and with more, as in triplet helium. */
export const ONE_SPIN_POINTS = [spinAt(0.04, 0.8, 0), spinAt(0.01, 1.2, 0.6)].map((spin) =>
  openPoint(spin, [0, 0, 0], 0),
);

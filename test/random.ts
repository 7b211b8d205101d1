import { tabulate } from "../src/math/matrix";

/** Seeded numbers in [-1, 1), from Park and Miller's generator. */
export function randomNumbers(seed) {
  let state = (Math.abs(seed) % 2147483646) + 1;
  return () => {
    for (let i = 0; i < 2; i++) state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  };
}

export const randomMatrix = (rows, columns, seed) => tabulate(rows, columns, randomNumbers(seed));

export function randomSymmetric(size, seed) {
  const { data } = randomMatrix(size, size, seed);
  return tabulate(size, size, (i, j) => (data[i * size + j] + data[j * size + i]) / 2);
}

export const largestDifference = (a, b) =>
  a.data.reduce((largest, x, i) => Math.max(largest, Math.abs(x - b.data[i])), 0);

import type { Mesh } from "../../src/properties/isosurface";

export const triple = (data: ArrayLike<number>, i: number): number[] =>
  [0, 1, 2].map((k) => data[3 * i + k]);

export const triples = (data: ArrayLike<number>): number[][] =>
  Array.from({ length: data.length / 3 }, (_, i) => triple(data, i));

/** How many edges are not walked equally often in both directions: none, on a closed surface. */
export function openEdges({ indices }: Mesh): number {
  const balance = new Map<number, number>();
  for (const corners of triples(indices)) {
    corners.forEach((a, i) => {
      const b = corners[(i + 1) % 3];
      const edge = Math.min(a, b) * indices.length + Math.max(a, b);
      balance.set(edge, (balance.get(edge) ?? 0) + Math.sign(a - b));
    });
  }
  return [...balance.values()].filter((count) => count !== 0).length;
}

/** Positive when the triangles face outwards. */
export function volume({ indices, positions }: Mesh): number {
  return triples(indices).reduce((sum, corners) => {
    const [a, b, c] = corners.map((vertex) => triple(positions, vertex));
    const minor = (i: number, j: number) => b[i] * c[j] - b[j] * c[i];
    return sum + (a[0] * minor(1, 2) + a[1] * minor(2, 0) + a[2] * minor(0, 1)) / 6;
  }, 0);
}

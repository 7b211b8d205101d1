import fc from "fast-check";
import { expect, test } from "vitest";
import type { Grid } from "../../src/properties/fields";
import { isosurface } from "../../src/properties/isosurface";
import { openEdges, triple, triples, volume } from "./meshes";

const grid: Grid = { origin: [-4.1, -4.4, -3.9], spacing: 0.25, shape: [34, 36, 33] };

function sample(field: (x: number, y: number, z: number) => number): Float32Array {
  const [xs, ys, zs] = grid.shape.map((length, axis) =>
    Array.from({ length }, (_, i) => grid.origin[axis] + i * grid.spacing),
  );
  return Float32Array.from(xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => field(x, y, z)))));
}

const slater = sample((x, y, z) => Math.exp(-2 * Math.hypot(x, y, z)));

test("a 1s function gives a sphere of the right radius, with outward normals", () => {
  const radius = 2;
  const mesh = isosurface(grid, slater, Math.exp(-2 * radius));
  expect(openEdges(mesh)).toBe(0);
  expect(volume(mesh) / ((4 / 3) * Math.PI * radius ** 3)).toBeCloseTo(0.99, 1.5);
  triples(mesh.positions).forEach((position, vertex) => {
    expect(Math.abs(Math.hypot(...position) - radius)).toBeLessThan(0.004);
    const cosine =
      triple(mesh.normals, vertex).reduce((s, n, k) => s + n * position[k], 0) / radius;
    expect(cosine).toBeGreaterThan(0.997);
  });
});

test("a negative level gives the other lobe, also facing outwards", () => {
  const p = sample((x, y, z) => z * Math.exp(-(x * x + y * y + z * z) / 2));
  const [above, below] = [0.1, -0.1].map((level) => isosurface(grid, p, level));
  expect(triples(above.positions).every(([, , z]) => z > 0)).toBe(true);
  expect(triples(below.positions).every(([, , z]) => z < 0)).toBe(true);
  expect(volume(below) / volume(above)).toBeCloseTo(1, 1.5);
  const heights = triples(below.positions).map(([, , z]) => z);
  expect(triple(below.normals, heights.indexOf(Math.min(...heights)))[2]).toBeLessThan(-0.95);
});

test("a surface that reaches the faces of the grid is capped", () => {
  const mesh = isosurface(grid, slater, Math.exp(-10));
  expect(volume(mesh)).toBeGreaterThan(400);
  expect(openEdges(mesh)).toBe(0);
});

test("a level that the field never reaches gives no triangles", () => {
  expect(isosurface(grid, slater, 2).indices).toHaveLength(0);
});

test("any field gives a closed surface with finite vertices, ties and ambiguous cubes included", () => {
  const small: Grid = { origin: [0, 0, 0], spacing: 1, shape: [6, 5, 7] };
  const fields = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 210, maxLength: 210 });
  fc.assert(
    fc.property(fields, fc.constantFrom(-1, -0.5, 0.5, 1), (values, level) => {
      const mesh = isosurface(small, Float32Array.from(values), level);
      expect(openEdges(mesh)).toBe(0);
      expect([...mesh.positions, ...mesh.normals].every(Number.isFinite)).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});

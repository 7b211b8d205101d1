import { CUBE_CASES } from "./cube-cases";
import type { Grid } from "./fields";

/** Triangles wind anticlockwise as seen from outside. Positions are in bohr. */
export interface Mesh {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly indices: Uint32Array;
}

/**
 * The surface around the region where the field is beyond `level`: above a positive level, below
 * a negative one. It is always closed: the faces of the grid count as outside.
 */
export function isosurface(grid: Grid, values: Float32Array, level: number): Mesh {
  const [nx, ny, nz] = grid.shape;
  const [dx, dy] = [ny * nz, nz];
  const inside = insidePoints(grid, values, level);
  const cornerOffsets = Array.from(
    { length: 8 },
    (_, c) => (c >> 2) * dx + ((c >> 1) & 1) * dy + (c & 1),
  );
  const vertexOfEdge = new Map<number, number>();
  const indices: number[] = [];

  for (let i = 0; i < nx - 1; i++) {
    for (let j = 0; j < ny - 1; j++) {
      let corners = 0;
      for (let p = i * dx + j * dy, end = p + nz - 1; p < end; p++) {
        // The far face of one cube is the near face of the next.
        const q = p + 1;
        const far =
          inside[q] | (inside[q + dy] << 2) | (inside[q + dx] << 4) | (inside[q + dx + dy] << 6);
        corners = ((corners >> 1) & 0x55) | (far << 1);
        if (corners === 0 || corners === 255) continue;
        for (const edge of CUBE_CASES[corners]) {
          const gridEdge = 3 * (p + cornerOffsets[(edge / 3) | 0]) + (edge % 3);
          let vertex = vertexOfEdge.get(gridEdge);
          if (vertex === undefined) vertexOfEdge.set(gridEdge, (vertex = vertexOfEdge.size));
          indices.push(vertex);
        }
      }
    }
  }
  const vertices = placeVertices(grid, values, level, [...vertexOfEdge.keys()]);
  return { ...vertices, indices: Uint32Array.from(indices) };
}

function insidePoints({ shape: [nx, ny, nz] }: Grid, values: Float32Array, level: number) {
  const inside = new Uint8Array(values.length);
  const sign = Math.sign(level);
  for (let i = 1; i < nx - 1; i++) {
    for (let j = 1; j < ny - 1; j++) {
      const row = (i * ny + j) * nz;
      for (let p = row + 1; p < row + nz - 1; p++) inside[p] = +(sign * (values[p] - level) > 0);
    }
  }
  return inside;
}

/** One vertex on each edge (3 · point + axis), with its normal from the gradient of the field. */
function placeVertices(grid: Grid, values: Float32Array, level: number, edges: number[]) {
  const { origin, spacing, shape } = grid;
  const strides = [shape[1] * shape[2], shape[2], 1];
  const positions = new Float32Array(3 * edges.length);
  const normals = new Float32Array(3 * edges.length);
  const indexAlong = (point: number, axis: number) => ((point / strides[axis]) | 0) % shape[axis];

  /** Per grid step; one-sided on a face. */
  function slope(point: number, axis: number): number {
    const index = indexAlong(point, axis);
    const back = index > 0 ? 1 : 0;
    const on = index < shape[axis] - 1 ? 1 : 0;
    const stride = strides[axis];
    return (values[point + on * stride] - values[point - back * stride]) / (back + on);
  }

  edges.forEach((edge, vertex) => {
    const along = edge % 3;
    const from = (edge - along) / 3;
    const to = from + strides[along];
    const t = crossing(
      values[from] - level,
      values[to] - level,
      slope(from, along),
      slope(to, along),
    );
    const at = 3 * vertex;
    let squaredLength = 0;
    for (let axis = 0; axis < 3; axis++) {
      const steps = indexAlong(from, axis) + (axis === along ? t : 0);
      positions[at + axis] = origin[axis] + spacing * steps;
      normals[at + axis] = (1 - t) * slope(from, axis) + t * slope(to, axis);
      squaredLength += normals[at + axis] ** 2;
    }
    if (squaredLength === 0) normals[at + along] = squaredLength = 1;
    const outwards = -Math.sign(level) / Math.sqrt(squaredLength);
    for (let axis = 0; axis < 3; axis++) normals[at + axis] *= outwards;
  });
  return { positions, normals };
}

/**
 * Where between 0 and 1 the cubic with these end values and slopes is zero. A straight line would
 * leave ripples on a field that decays exponentially.
 */
function crossing(a: number, b: number, slopeA: number, slopeB: number): number {
  if (a * b >= 0) return Math.abs(a) < Math.abs(b) ? 0 : 1;
  const second = 3 * (b - a) - 2 * slopeA - slopeB;
  const third = 2 * (a - b) + slopeA + slopeB;
  let t = 0.5;
  for (let step = 0.25; step > 1e-3; step /= 2) {
    const value = a + t * (slopeA + t * (second + t * third));
    t += value * a > 0 ? step : -step;
  }
  return t;
}

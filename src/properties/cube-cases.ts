// The 256 cases of marching cubes, worked out from the faces of the cube.
// Corner c lies at (c >> 2, (c >> 1) & 1, c & 1). Edge 3c + axis leaves corner c along that axis.

const AXIS_BITS = [4, 2, 1];

const edgeBetween = (a: number, b: number): number => 3 * (a & b) + AXIS_BITS.indexOf(a ^ b);

/** The corners of each face, anticlockwise as seen from outside. */
const FACES = AXIS_BITS.flatMap((normal, axis) => {
  const u = AXIS_BITS[(axis + 1) % 3];
  const v = AXIS_BITS[(axis + 2) % 3];
  return [[0, v, u | v, u], [0, u, u | v, v].map((corner) => corner | normal)];
});

/**
 * The contour on the faces, as a map from each crossed edge to the next. It rounds each run of
 * inside corners. That depends on the face alone, so neighbouring cubes agree and leave no hole.
 */
function contour(insideCorners: number): Map<number, number> {
  const next = new Map<number, number>();
  for (const face of FACES) {
    const corner = (i: number) => face[i % 4];
    const inside = (i: number) => (insideCorners >> corner(i)) & 1;
    for (let before = 0; before < 4; before++) {
      if (inside(before) || !inside(before + 1)) continue;
      let last = before + 1;
      while (inside(last + 1)) last++;
      next.set(
        edgeBetween(corner(before), corner(before + 1)),
        edgeBetween(corner(last), corner(last + 1)),
      );
    }
  }
  return next;
}

function triangles(insideCorners: number): number[] {
  const next = contour(insideCorners);
  const edges: number[] = [];
  for (const start of next.keys()) {
    const loop: number[] = [];
    for (let edge: number | undefined = start; edge !== undefined && next.has(edge);) {
      loop.push(edge);
      const following = next.get(edge);
      next.delete(edge);
      edge = following;
    }
    for (let i = 2; i < loop.length; i++) edges.push(loop[0], loop[i - 1], loop[i]);
  }
  return edges;
}

/** For each set of inside corners (bit c for corner c), the edges of its triangles in threes. */
export const CUBE_CASES: readonly (readonly number[])[] = Array.from(
  { length: 256 },
  (_, corners) => triangles(corners),
);

import type { Point } from "../plot/series";

export interface Sample extends Point {
  readonly value: number;
}

/** Where a plane through three samples crosses the level: two points, or none. */
function crossing(corners: readonly Sample[], level: number): Point[] {
  return corners.flatMap((a, n) => {
    const b = corners[(n + 1) % corners.length];
    if (a.value < level === b.value < level) return [];
    const t = (level - a.value) / (b.value - a.value);
    return [{ x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }];
  });
}

/**
 * The pieces of one contour of a grid, given row after row. Each cell is four triangles about its
 * centre, which leaves no saddle ambiguous. A cell with a missing corner is left out.
 */
export function contour(grid: readonly (Sample | null)[], rowLength: number, level: number) {
  return grid.flatMap((_, n): Point[][] => {
    if ((n + 1) % rowLength === 0) return [];
    const corners = [n, n + 1, n + rowLength + 1, n + rowLength].flatMap((i) => grid[i] ?? []);
    if (corners.length < 4) return [];
    const mean = (key: keyof Sample) => corners.reduce((sum, each) => sum + each[key] / 4, 0);
    const centre = { x: mean("x"), y: mean("y"), value: mean("value") };
    return corners
      .map((corner, k) => crossing([corner, corners[(k + 1) % 4], centre], level))
      .filter((piece) => piece.length > 0);
  });
}

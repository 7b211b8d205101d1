import { add, scale } from "../chem/geometry";
import type { Vector3 } from "../chem/molecule";
import { apply, type Matrix3 } from "../chem/symmetry/matrix3";
import type { Wavefunction } from "../methods/wavefunction";
import { electrostaticPotential, partsOf, sampleAlong } from "./fields";
import type { Subject } from "./surfaces";

/** A square of evenly spaced points, in bohr. */
export interface Square {
  readonly center: Vector3;
  /** Rows: to the right, up, and out of the plane. */
  readonly axes: Matrix3;
  readonly halfWidth: number;
  /** Along each side. */
  readonly points: number;
}

export interface Slice {
  readonly subject: Subject;
  readonly square: Square;
  /** Which of the squares on offer it is. */
  readonly choice: number;
  /** Column after column, each from the bottom up: one list, or two for a pair of combinations. */
  readonly layers: readonly Float32Array[];
}

/** A square on which the values stay below this lies in a node. */
const NODE = 2e-3;

function sampleSquare(
  wavefunction: Wavefunction,
  subject: Subject,
  { center, axes, halfWidth, points }: Square,
): Float32Array[] {
  const [right, up, out] = axes;
  const spacing = (2 * halfWidth) / (points - 1);
  const corner = add(center, scale(add(right, up), -halfWidth));
  if (subject.kind === "potential") {
    const positions = Array.from({ length: points ** 2 }, (_, k) =>
      add(corner, scale(add(scale(right, Math.floor(k / points)), scale(up, k % points)), spacing)),
    );
    const values = electrostaticPotential(wavefunction, Float64Array.from(positions.flat()));
    return [Float32Array.from(values)];
  }
  // The sampler is quickest along z, and shares out x among the threads.
  const along: Matrix3 = [right, scale(out, -1), up];
  const grid = { origin: apply(along, corner), spacing, shape: [points, 1, points] } as const;
  return partsOf(subject).map((part) => sampleAlong(wavefunction, part, along, grid));
}

/** Through the first of the squares that is not a node of the subject, or else the last. */
export function slice(
  wavefunction: Wavefunction,
  subject: Subject,
  squares: readonly Square[],
): Slice {
  for (let choice = 0; ; choice++) {
    const layers = sampleSquare(wavefunction, subject, squares[choice]);
    const seen = layers.every((values) => values.some((value) => Math.abs(value) > NODE));
    if (seen || choice === squares.length - 1)
      return { subject, square: squares[choice], choice, layers };
  }
}

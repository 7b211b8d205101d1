import { allocate, floatsAt, putDoubles, putRecord, scope } from "./heap";
import { parallel } from "./parallel";
import { runtime } from "./runtime";
import { putGroups, type ShellGroup } from "./shell-groups";

/** Evenly spaced points, in bohr. Values run with z fastest. */
export interface Grid {
  readonly origin: readonly [number, number, number];
  readonly spacing: number;
  readonly shape: readonly [number, number, number];
}

export interface OrbitalSum {
  readonly groups: readonly ShellGroup[];
  /** The distance past which each group may be left out. */
  readonly reaches: readonly number[];
  /** [function][orbital] */
  readonly coefficients: Float64Array;
  /** Σ weight ψ² is sampled; without weights, the one orbital itself. */
  readonly weights?: readonly number[];
}

function profilesAlongZ(groups: readonly ShellGroup[], { origin, spacing, shape }: Grid): number[] {
  const length = shape[2] + (shape[2] % 2);
  const profiles: number[] = [];
  for (const { center, exponents } of groups) {
    for (const exponent of exponents) {
      for (let k = 0; k < length; k++) {
        const decay = exponent * (origin[2] + k * spacing - center[2]) ** 2;
        // Zero rather than subnormal, which is slow.
        profiles.push(decay < 100 ? Math.exp(-decay) : 0);
      }
    }
  }
  return profiles;
}

export function sampleOrbitals(sum: OrbitalSum, grid: Grid): Float32Array {
  const [x, y, z] = grid.origin;
  const [nx, ny, nz] = grid.shape;
  return scope(() => {
    const values = allocate(4 * nx * ny * nz);
    const job = putRecord("Sampling", {
      ...{ x, y, z, spacing: grid.spacing, ny, nz },
      groups: putGroups(sum.groups),
      groupCount: sum.groups.length,
      reaches: putDoubles(sum.reaches.map((reach) => reach ** 2)),
      profiles: putDoubles(profilesAlongZ(sum.groups, grid)),
      orbitalCount: sum.weights?.length ?? 1,
      coefficients: putDoubles(sum.coefficients),
      weights: sum.weights ? putDoubles(sum.weights) : 0,
      values,
    });
    parallel("samplePlane", job, nx, runtime().kernels.samplingScratchBytes(job));
    return floatsAt(values, nx * ny * nz).slice();
  });
}

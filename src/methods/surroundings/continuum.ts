/**
 * How a dielectric answers the potential v on the cavity with charges q, at the energy ½ vᵀq
 * (Lange and Herbert, J. Chem. Phys. 133, 244111 (2010)):
 *   C-PCM     S q = -f v,                      f = (ε - 1)/ε
 *   IEF-PCM   (1 - f P) S q = -f (1 - P) v,    f = (ε - 1)/(ε + 1)
 * S_ij is the energy of two patches, and P_ij = a_j (n_j·∇_j) S_ij / 2π, with areas a and normals n.
 */
import { dot, subtract } from "../../chem/geometry";
import { factorize, type Factored } from "../../math/block-lu";
import { combine, scale, tabulate, type Matrix } from "../../math/matrix";
import { addExposureGradient, type Cavity, type Patch } from "./cavity";
import { addAt, coulombLaw } from "./coulomb";
import type { Solvent } from "./settings";

/** Potentials are columns, with a row for each patch. */
export interface Continuum {
  /** ∂E/∂v, which is q made symmetric in v. */
  charges(potentials: Matrix): Matrix;
  /** Adds ∂E/∂R at one fixed potential. */
  addGradient(gradient: Float64Array, potential: Matrix): void;
}

const selfEnergy = ({ spread, exposure }: Patch): number =>
  Math.sqrt(2 / (Math.PI * spread)) / exposure;

/** P_ii, which is that of the sphere's curvature. */
const selfLayer = (patch: Patch): number =>
  (-selfEnergy(patch) * patch.exposure * patch.area) / (4 * Math.PI * patch.sphere.radius);

function between(a: Patch, b: Patch) {
  const r = subtract(a.position, b.position);
  return { r, law: coulombLaw(dot(r, r), a.spread + b.spread) };
}

/** S, factored. */
export const repulsionOf = ({ patches }: Cavity): Factored =>
  factorize(
    tabulate(patches.length, patches.length, (i, j) =>
      i === j ? selfEnergy(patches[i]) : between(patches[i], patches[j]).law[0],
    ),
  );

/** Adds -½ yᵀ (∂S/∂R) q. */
function addRepulsionGradient(gradient: Float64Array, cavity: Cavity, y: Matrix, q: Matrix): void {
  const { patches } = cavity;
  patches.forEach((a, i) => {
    for (let j = 0; patches[j].sphere !== a.sphere; j++) {
      const { r, law } = between(a, patches[j]);
      const slope = (-law[1] * (y.data[i] * q.data[j] + y.data[j] * q.data[i])) / 2;
      addAt(gradient, a.sphere.atom, slope, r);
      addAt(gradient, patches[j].sphere.atom, -slope, r);
    }
  });
  const own = y.data.map((value, i) => (value * q.data[i] * selfEnergy(patches[i])) / 2);
  addExposureGradient(gradient, cavity, own);
}

function doubleLayer(a: Patch, b: Patch): number {
  if (a === b) return selfLayer(a);
  const { r, law } = between(a, b);
  return (-law[1] * dot(b.normal, r) * b.area) / (2 * Math.PI);
}

/** Adds zᵀ (∂P/∂R) w. */
function addLayerGradient(gradient: Float64Array, cavity: Cavity, z: Matrix, w: Matrix): void {
  const { patches } = cavity;
  const byExposure = new Float64Array(patches.length);
  patches.forEach((a, i) =>
    patches.forEach((b, j) => {
      byExposure[j] += z.data[i] * doubleLayer(a, b) * w.data[j];
      if (a.sphere === b.sphere) return;
      const { r, law } = between(a, b);
      const weight = (-z.data[i] * w.data[j] * b.area) / (2 * Math.PI);
      const [alongNormal, alongR] = [weight * law[1], weight * law[2] * dot(b.normal, r)];
      addAt(gradient, a.sphere.atom, alongNormal, b.normal);
      addAt(gradient, a.sphere.atom, alongR, r);
      addAt(gradient, b.sphere.atom, -alongNormal, b.normal);
      addAt(gradient, b.sphere.atom, -alongR, r);
    }),
  );
  addExposureGradient(gradient, cavity, byExposure);
}

function conductor(cavity: Cavity, s: Factored, dielectric: number): Continuum {
  const f = (dielectric - 1) / dielectric;
  return {
    charges: (v) => scale(-f, s.solve(v)),
    addGradient(gradient, v) {
      const y = s.solve(v);
      addRepulsionGradient(gradient, cavity, y, scale(-f, y));
    },
  };
}

/** With w = (1 - f P)⁻¹ v, the equation is S q = (1 - f) w - v. Its transpose gives y and z. */
function integralEquation(cavity: Cavity, s: Factored, dielectric: number): Continuum {
  const { patches } = cavity;
  const f = (dielectric - 1) / (dielectric + 1);
  const layer = factorize(
    tabulate(
      patches.length,
      patches.length,
      (i, j) => +(i === j) - f * doubleLayer(patches[i], patches[j]),
    ),
  );
  function solve(v: Matrix) {
    const [w, y] = [layer.solve(v), s.solve(v)];
    return { w, y, z: layer.solveTransposed(y), q: s.solve(combine([1 - f, -1], [w, v])) };
  }
  return {
    charges(v) {
      const { q, y, z } = solve(v);
      return combine([0.5, (1 - f) / 2, -0.5], [q, z, y]);
    },
    addGradient(gradient, v) {
      const { q, w, y, z } = solve(v);
      addRepulsionGradient(gradient, cavity, y, q);
      addLayerGradient(gradient, cavity, scale((f * (1 - f)) / 2, z), w);
    },
  };
}

export const CONTINUA = {
  "C-PCM": conductor,
  "IEF-PCM": integralEquation,
} satisfies Record<Solvent["model"], unknown>;

/**
 * The surface of the solute: Lebedev points on a sphere about each atom, which carry Gaussian
 * charges and fade out as they enter another sphere, so that the energy is smooth. This is the
 * switching/Gaussian scheme of Lange and Herbert, J. Chem. Phys. 133, 244111 (2010).
 */
import { elementByNumber } from "../../chem/elements";
import { add, distance, scale, subtract } from "../../chem/geometry";
import type { Molecule, Vector3 } from "../../chem/molecule";
import { toBohr } from "../../chem/units";
import { lebedevRule } from "../dft/lebedev";
import { addAt } from "./coulomb";

interface Sphere {
  readonly atom: number;
  readonly center: Vector3;
  readonly radius: number;
}

export interface Patch {
  readonly sphere: Sphere;
  readonly position: Vector3;
  readonly normal: Vector3;
  /** Its charge is a cloud exp(-r²/spread). */
  readonly spread: number;
  /** From 0, buried in another sphere, to 1. */
  readonly exposure: number;
  /** Of the exposed part. */
  readonly area: number;
}

export interface Cavity {
  readonly spheres: readonly Sphere[];
  readonly patches: readonly Patch[];
}

const RADIUS_SCALE = 1.2;
/** Ångström. Bondi's radii as PySCF has them, where they are not those of the table of elements. */
// prettier-ignore
const BONDI: Readonly<Partial<Record<string, number>>> = {
  Li: 1.82, Br: 1.85, Ni: 1.63, Cu: 1.4, Zn: 1.39, Pd: 1.63, Ag: 1.72, Cd: 1.58,
  Pt: 1.75, Au: 1.66, Hg: 1.55, U: 1.86,
};
const OTHER_METALS = 2;
const POINTS = 302;
/** Gives Born's energy with that rule: J. Chem. Phys. 122, 194110 (2005), table II. */
const SHARPNESS = 4.90498088169;
/** A patch adds to the energy in proportion to its exposure. */
const BURIED = 1e-10;

/** In radii: the thickness of the layer in which a patch fades, and where that begins. */
const LAYER = Math.sqrt(14 / POINTS);
const INNER = Math.sqrt(1 - LAYER ** 2 / 28) - LAYER / 2;

/** How far through a sphere's layer a point is: 0 within it, 1 outside. */
const heightIn = ({ center, radius }: Sphere, point: Vector3): number =>
  Math.min(1, Math.max(0, (distance(point, center) / radius - INNER) / LAYER));

const fade = (x: number): number => x ** 3 * (10 - 15 * x + 6 * x * x);
const fadeSlope = (x: number): number => 30 * (x * (1 - x)) ** 2;

function patchesOn(sphere: Sphere, spheres: readonly Sphere[]): Patch[] {
  const { center, radius } = sphere;
  const near = spheres.filter(
    (other) =>
      other !== sphere && distance(center, other.center) < radius + (INNER + LAYER) * other.radius,
  );
  return lebedevRule(POINTS).flatMap(([x, y, z, share]) => {
    const normal: Vector3 = [x, y, z];
    const position = add(center, scale(normal, radius));
    const exposure = near.reduce((all, other) => all * fade(heightIn(other, position)), 1);
    const whole = 4 * Math.PI * radius ** 2 * share;
    const spread = whole / SHARPNESS ** 2;
    const area = whole * exposure;
    return exposure > BURIED ? [{ sphere, position, normal, spread, exposure, area }] : [];
  });
}

function radiusOf(z: number): number {
  const { symbol, vdwRadius } = elementByNumber(z);
  const mainGroup = z < 21 || (z > 30 && z < 39) || (z > 48 && z < 57) || (z > 80 && z < 89);
  const angstrom = BONDI[symbol] ?? (mainGroup ? undefined : OTHER_METALS);
  return RADIUS_SCALE * (angstrom ? toBohr(angstrom, "angstrom") : vdwRadius);
}

/** A ghost has no sphere. */
export function cavityOf({ atoms }: Molecule): Cavity {
  const spheres = atoms.flatMap(({ ghost, atomicNumber, position: center }, atom) =>
    ghost ? [] : [{ atom, center, radius: radiusOf(atomicNumber) }],
  );
  return { spheres, patches: spheres.flatMap((sphere) => patchesOn(sphere, spheres)) };
}

/** Adds Σ_i weights_i ∂ ln(exposure_i)/∂R to a gradient by the atoms. */
export function addExposureGradient(
  gradient: Float64Array,
  { spheres, patches }: Cavity,
  weights: Float64Array,
): void {
  patches.forEach(({ sphere, position }, i) => {
    for (const other of spheres) {
      const height = heightIn(other, position);
      if (other === sphere || height === 1) continue;
      const lengths = LAYER * other.radius * distance(position, other.center);
      const slope = (weights[i] * fadeSlope(height)) / fade(height) / lengths;
      const outward = subtract(position, other.center);
      addAt(gradient, sphere.atom, slope, outward);
      addAt(gradient, other.atom, -slope, outward);
    }
  });
}

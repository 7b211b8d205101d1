// The molecule as a rigid body. Ghosts are no part of it.
import { across, add, centerOfMass, dot, norm, scale, subtract } from "../../chem/geometry";
import type { Atom, Vector3 } from "../../chem/molecule";
import { isProper } from "../../chem/symmetry/matrix3";
import { isLinear } from "../../chem/symmetry/point-group";
import { findSymmetry } from "../../chem/symmetry/symmetry";
import { DALTON_IN_ELECTRON_MASSES, HARTREE_IN_WAVENUMBERS } from "../../chem/units";
import { eigh } from "../../math/eigh";
import { tabulate, transpose } from "../../math/matrix";
import { vectorAt } from "../differences/displacements";

/**
 * Bohr from the axis: 1.5° of bend in CO₂. An optimisation may leave that much, and a true minimum
 * so near to a line is straightened by its zero-point motion.
 */
const LINEAR_TOLERANCE = 0.02;

export interface Rotor {
  /** All atoms, ghosts too. Those of a linear molecule are moved onto its axis. */
  readonly atoms: readonly Atom[];
  /** Bohr: the furthest that this moved any of them. */
  readonly bend: number;
  readonly center: Vector3;
  /** The principal axes about which it can turn, least moment first: 3, 2 for a line, or 0. */
  readonly axes: readonly { direction: Vector3; moment: number }[];
}

export function rotorOf(atoms: readonly Atom[]): Rotor {
  const center = centerOfMass({ atoms });
  const nuclei = atoms.filter((atom) => !atom.ghost);
  if (nuclei.length < 2) return { atoms, bend: 0, center, axes: [] };

  const arm = (atom: Atom): Vector3 => subtract(atom.position, center);
  const inertia = tabulate(3, 3, (i, j) =>
    nuclei.reduce((sum, atom) => {
      const r = arm(atom);
      return sum + atom.mass * (+(i === j) * dot(r, r) - r[i] * r[j]);
    }, 0),
  );
  const { values, vectors } = eigh(inertia);
  const directions = transpose(vectors).data;
  const axes = values.map((moment, k) => ({ direction: vectorAt(directions, k), moment }));

  const line = axes[0].direction;
  const bend = Math.max(...nuclei.map((atom) => norm(across(arm(atom), line))));
  if (bend > LINEAR_TOLERANCE) return { atoms, bend: 0, center, axes };
  const onLine = (atom: Atom): Atom =>
    atom.ghost ? atom : { ...atom, position: add(center, scale(line, dot(arm(atom), line))) };
  return { atoms: atoms.map(onLine), bend, center, axes: axes.slice(1) };
}

/** cm⁻¹, descending: ħ² / 2I. A linear molecule has one. */
export const rotationalConstants = ({ axes }: Rotor): number[] =>
  axes
    .slice(0, axes.length === 2 ? 1 : 3)
    .map(({ moment }) => HARTREE_IN_WAVENUMBERS / (2 * moment * DALTON_IN_ELECTRON_MASSES));

/** The number of rotations that only swap nuclei of one isotope. */
export function symmetryNumber({ atoms, axes }: Rotor, tolerance?: number): number {
  if (axes.length === 0) return 1;
  const nuclei = atoms.filter((atom) => !atom.ghost);
  const { pointGroup, operations } = findSymmetry({ atoms: nuclei }, tolerance, { isotopes: true });
  if (isLinear(pointGroup)) return pointGroup === "Dinfh" ? 2 : 1;
  return operations.filter(({ matrix }) => isProper(matrix)).length;
}

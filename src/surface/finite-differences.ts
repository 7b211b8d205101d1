// Central differences for the derivatives that a method lacks.
import { add as addVectors, ORIGIN, scale, subtract } from "../chem/geometry";
import type { Molecule, Vector3 } from "../chem/molecule";
import { apply, IDENTITY } from "../chem/symmetry/matrix3";
import { at, type Matrix, sliceColumns, tabulate } from "../math/matrix";
import { combineVectors, concatenate } from "../math/vector";
import {
  type Displacement,
  extendBasis,
  type Group,
  moveVectors,
  shifted,
  spread,
  uniqueDisplacements,
  uniqueSites,
  vectorAt,
} from "./differences/displacements";
import { dipoleOf } from "./differences/finite-field";
import { symmetryOfSolution } from "./differences/solution-symmetry";
import type { Point, Request, Surface } from "./surface";

export interface DifferenceOptions {
  /** False displaces every atom along every axis. By default, symmetry that the solution obeys is used. */
  readonly symmetry?: boolean;
  /** The field that the surface always has, which no operation may turn. */
  readonly field?: Vector3;
  /** Called before each of the directions along which an atom is displaced. */
  readonly onDisplacement?: (done: number, total: number) => void;
}

/** Bohr. The error in a bond's force constant is about 1e-5 of it. */
const STEP = 0.005;
/** A gradient alone magnifies the noise of its energies less, so it takes a shorter step: good to 2e-7. */
const GRADIENT_STEP = 0.001;

/** The solved centre, and what the differences about it need. */
interface Stencil {
  readonly center: Point;
  readonly group: Group;
  /** Solves the geometry that is shifted by 3N numbers. */
  readonly solve: (shift: Float64Array) => Point;
  readonly dipoleOf: (point: Point) => Vector3;
  readonly onDisplacement?: DifferenceOptions["onDisplacement"];
}

/** The same surface, with a gradient, a Hessian and dipole derivatives whatever it has itself. */
export function withFiniteDifferences(surface: Surface, options: DifferenceOptions = {}): Surface {
  const { analyticOrder: order } = surface;
  if (order === 2) return surface;

  function stencilAt(molecule: Molecule, request: Request): Stencil {
    const own = { ...request, order, precise: true };
    const center = surface.at(molecule, own);
    const fields = [options.field ?? ORIGIN, request.field ?? ORIGIN];
    const alone = { matrix: IDENTITY, permutation: [...molecule.atoms.keys()] };
    // Gradients in several fields are subtracted, so all need the same steps and so the same error.
    const plain = options.symmetry === false || (order === 0 && request.field);
    return {
      center,
      group: plain ? { operations: [alone], axes: IDENTITY } : symmetryOfSolution(center, fields),
      solve: (shift) => surface.at(shifted(molecule, shift), { ...own, near: center }),
      dipoleOf: (point) => dipoleOf(surface, point, request.field),
      onDisplacement: options.onDisplacement,
    };
  }

  return {
    analyticOrder: 2,
    at(molecule, request) {
      if (request.order <= order) return surface.at(molecule, request);
      const stencil = stencilAt(molecule, request);
      if (order === 1) return { ...stencil.center, ...secondDerivatives(stencil, gradientSlope) };
      const along = energyLines(stencil);
      const step = request.order === 1 ? GRADIENT_STEP : STEP;
      const point = { ...stencil.center, gradient: gradientFromEnergies(stencil, along, step) };
      if (request.order === 1) return point;
      return { ...point, ...secondDerivatives(stencil, energySlope(along)) };
    },
  };
}

/** So many steps of one atom, as 3N numbers. */
function stepOf({ center }: Stencil, { atom, direction }: Displacement, steps: number) {
  const shift = new Float64Array(3 * center.molecule.atoms.length);
  shift.set(scale(direction, steps * STEP), 3 * atom);
  return shift;
}

/** What the two points at s and −s say. */
interface Line {
  /** [E(s) − E(−s)] / 2 ≈ sᵀ g */
  readonly rise: number;
  /** E(s) + E(−s) − 2 E(0) ≈ sᵀ H s */
  readonly curvature: number;
  /** [μ(s) − μ(−s)] / 2, on demand, as it may take twelve more points. */
  readonly dipoleChange: () => Vector3;
}

type Along = (shift: Float64Array) => Line;

/**
 * Solves only once for lines that are images of each other. Both ends are always solved: the force
 * that a slightly lopsided centre has would otherwise pass for a large curvature.
 */
function energyLines({ center, group, solve, dipoleOf }: Stencil): Along {
  const keyOf = (shift: Float64Array): string =>
    Array.from(shift, (x, k) => (Math.abs(x) < 1e-9 ? "" : `${k}:${x.toFixed(9)} `)).join("");
  const known = new Map<string, Line>([
    ["", { rise: 0, curvature: 0, dipoleChange: () => ORIGIN }],
  ]);
  return (shift) => {
    const found = known.get(keyOf(shift));
    if (found) return found;
    const [up, down] = [solve(shift), solve(shift.map((x) => -x))];
    const line = {
      rise: (up.energy - down.energy) / 2,
      curvature: up.energy + down.energy - 2 * center.energy,
      dipoleChange: () => scale(subtract(dipoleOf(up), dipoleOf(down)), 0.5),
    };
    for (const operation of group.operations) {
      for (const sign of [1, -1]) {
        known.set(keyOf(moveVectors(operation, shift).map((x) => sign * x)), {
          rise: sign * line.rise,
          curvature: line.curvature,
          dipoleChange: () => scale(apply(operation.matrix, line.dipoleChange()), sign),
        });
      }
    }
    return line;
  };
}

/** A force points only along the directions that every operation of its atom's site leaves alone. */
function gradientFromEnergies(stencil: Stencil, along: Along, step: number): Float64Array {
  const { center, group } = stencil;
  const gradient = new Float64Array(3 * center.molecule.atoms.length);
  const free = uniqueSites(group).flatMap(({ atom, site }) => {
    const kept = group.axes.map((axis) =>
      scale(site.map(({ matrix }) => apply(matrix, axis)).reduce(addVectors), 1 / site.length),
    );
    return extendBasis([], kept).map((direction) => ({ atom, direction }));
  });
  free.forEach((displacement, done) => {
    stencil.onDisplacement?.(done, free.length);
    const { atom, direction } = displacement;
    const { rise } = along(stepOf(stencil, displacement, step / STEP));
    const own = addVectors(vectorAt(gradient, atom), scale(direction, rise / step));
    for (const { matrix, permutation } of group.operations) {
      gradient.set(apply(matrix, own), 3 * permutation[atom]);
    }
  });
  return gradient;
}

/** The derivatives of the gradient and then of the dipole along one displacement: 3N + 3 numbers. */
type Slope = (stencil: Stencil, displacement: Displacement) => Float64Array;

function secondDerivatives(stencil: Stencil, slope: Slope) {
  const displacements = uniqueDisplacements(stencil.group);
  const slopes = displacements.map((displacement, done) => {
    stencil.onDisplacement?.(done, displacements.length);
    return slope(stencil, displacement);
  });
  const all = spread(stencil.group, displacements, slopes);
  const size = all.rows;
  const hessian: Matrix = tabulate(size, size, (i, j) => (at(all, i, j) + at(all, j, i)) / 2);
  return { hessian, dipoleDerivatives: sliceColumns(all, size, size + 3) };
}

function gradientAndDipole({ gradient, dipole }: Point): Float64Array {
  if (!gradient || !dipole)
    throw new Error("The method did not give the gradient that it promised");
  return concatenate([gradient, Float64Array.from(dipole)]);
}

/** Symmetry acts on the change from the centre, so that a slightly lopsided centre cancels. */
const gradientSlope: Slope = (stencil, displacement) => {
  const change = (sign: number): Float64Array => {
    const point = stencil.solve(stepOf(stencil, displacement, sign));
    return combineVectors([1, -1], [point, stencil.center].map(gradientAndDipole));
  };
  const up = change(1);
  const down = displacement.reversal ? moveVectors(displacement.reversal, up) : change(-1);
  return combineVectors([0.5 / STEP, -0.5 / STEP], [up, down]);
};

/** With c the curvature, uᵀ H v = [c(u + v) − c(u) − c(v)] / 2. */
const energySlope =
  (along: Along): Slope =>
  (stencil, displacement) => {
    const u = stepOf(stencil, displacement, 1);
    const ofAtoms = stencil.center.molecule.atoms.map((_, atom) =>
      stencil.group.axes.reduce((sum, direction) => {
        const v = stepOf(stencil, { atom, direction }, 1);
        const same = v.every((x, k) => Math.abs(x - u[k]) < 1e-12);
        const both = same
          ? 4 * along(u).curvature
          : along(combineVectors([1, 1], [u, v])).curvature;
        const mixed = both - along(u).curvature - along(v).curvature;
        return addVectors(sum, scale(direction, mixed / (2 * STEP ** 2)));
      }, ORIGIN),
    );
    return Float64Array.from([...ofAtoms, scale(along(u).dipoleChange(), 1 / STEP)].flat());
  };

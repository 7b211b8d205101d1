/** Excited states of a determinant, with their strengths and what they are made of. */
import { centerOfMass } from "../../chem/geometry";
import { multiply, timesTranspose } from "../../math/algebra";
import { determinantOf } from "../../math/elimination";
import { innerProduct } from "../../math/matrix";
import { dot } from "../../math/vector";
import type { Representation, Transition } from "../eom/character";
import type { SpinCoupling } from "../hamiltonian";
import type { ScfSolution } from "../scf/solve";
import type { Root } from "./eigenproblems";
import { withHessian } from "./hessian";
import { ANGULAR_MOMENTUM, gradientsOf, MOMENTUM, POSITION } from "./operators";
import type { Pairs } from "./pairs";
import { lowestExcitations, type RootSearch } from "./roots";

export interface Gauges {
  readonly length: number;
  readonly velocity: number;
}

export interface ExcitedState extends Root {
  readonly oscillatorStrength: Gauges;
  /** Im ⟨0|μ|n⟩ · ⟨n|m|0⟩ about the centre of mass, in atomic units. */
  readonly rotatoryStrength: Gauges;
}

const NONE: Gauges = { length: 0, velocity: 0 };
const LISTED = 4;
/** Beyond the first, lighter pairs are not listed. */
const LEAST_WEIGHT = 0.01;
/** Hartree. A lower root is a partner of the reference, and no light goes with it. */
const DEGENERATE = 1e-5;

/** In the scaling of a `Root`, the moments are √ω ⟨n|r|0⟩, ⟨n|∇|0⟩ / √ω and ⟨n|r × ∇|0⟩ / √ω. */
function strengthsOf(root: Root, [r, nabla, l]: readonly Float64Array[]) {
  const sign = Math.sign(root.energy);
  return {
    oscillatorStrength: {
      length: (2 / 3) * sign * dot(r, r),
      velocity: (2 / 3) * sign * dot(nabla, nabla),
    },
    rotatoryStrength: { length: -dot(r, l) / 2, velocity: (sign * dot(nabla, l)) / 2 },
  };
}

export function solveExcitedStates(
  scf: ScfSolution,
  request: RootSearch & { readonly coupling: SpinCoupling },
): { pairs: Pairs; states: ExcitedState[] } {
  return withHessian(scf, { ...request, dynamic: true }, (hessian) => {
    const origin = centerOfMass(scf.problem.molecule);
    const operators = [POSITION, MOMENTUM, ANGULAR_MOMENTUM].map((operator) => ({
      part: operator.part,
      gradients: gradientsOf(hessian, operator, origin),
    }));
    const states = lowestExcitations(hessian, request).map((root) => {
      if (request.coupling === "triplet" || Math.abs(root.energy) < DEGENERATE)
        return { ...root, oscillatorStrength: NONE, rotatoryStrength: NONE };
      const moments = operators.map(({ part, gradients }) =>
        Float64Array.from(gradients, (gradient) => dot(gradient, root[part])),
      );
      return { ...root, ...strengthsOf(root, moments) };
    });
    return { pairs: hessian.pairs, states };
  });
}

/** The weight of a pair is X² - Y². */
export function leadingPairs(pairs: Pairs, { real, imaginary }: Root): Transition[] {
  const weights = real.map((value, k) => value * imaginary[k]);
  const least = Math.min(
    LEAST_WEIGHT,
    weights.reduce((a, b) => Math.max(a, b)),
  );
  const found = pairs.split(weights).flatMap(({ columns, data }, spin) => {
    const { occupied, empty } = pairs.spins[spin];
    return [...data.keys()]
      .filter((k) => data[k] >= least)
      .map((k) => ({
        from: [occupied.numbers[k % columns] + 1],
        to: [empty.numbers[Math.floor(k / columns)] + 1],
        ...(pairs.spins.length > 1 && { spins: spin === 0 ? "aa" : "bb" }),
        weight: Math.min(1, data[k]),
      }));
  });
  return found.sort((x, y) => y.weight - x.weight).slice(0, LISTED);
}

/** ⟨g⟩ of the state, for an operation that leaves the determinant as it is but for its sign. */
export function characterOf(pairs: Pairs, { real }: Root, operation: Representation): number {
  let [sign, overlap] = [1, 0];
  pairs.split(real).forEach((x, spin) => {
    const { occupied, empty } = pairs.spins[spin];
    if (x.columns === 0) return;
    const holes = operation(occupied.coefficients);
    if (pairs.spins.length > 1) sign *= determinantOf(holes);
    if (x.rows === 0) return;
    overlap += innerProduct(x, timesTranspose(multiply(operation(empty.coefficients), x), holes));
  });
  return (sign * overlap) / dot(real, real);
}

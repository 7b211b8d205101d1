/** The gradient of a CASSCF energy: of one optimised state, of an average, or of a state in it. */
import { plainOrbitals } from "../../integrals/transform/orbitals";
import { solveLinear } from "../../math/krylov";
import { denseTensor, tidy } from "../../math/tensor/index";
import { combineVectors, norm } from "../../math/vector";
import type { Densities } from "../ci/operators";
import { variationalGradient } from "../correlation/gradient";
import type { Reference } from "../correlation/reference";
import { expansionAt, type Point } from "./expansion";
import { activeMatrix, matrixOf, type OrbitalSpaces } from "./orbitals";
import type { MultireferenceRequest } from "./request";
import { averageDensities, combineDensities } from "./states";

const RESIDUAL = 1e-6;
/** The angle over which a derivative along a rotation is taken. Its square is the relative error. */
const ANGLE = 2e-4;

export function casscfGradient(
  reference: Reference,
  request: MultireferenceRequest,
  point: Point,
): Float64Array {
  const { orbitals, states } = point;
  const { root } = request.settings;
  request.monitor.onStage?.("Gradient");
  const withFixed = (spaces: OrbitalSpaces, { one, two }: Densities): Float64Array =>
    tidy(() => {
      const active = plainOrbitals("active", activeMatrix(spaces));
      const inactive = matrixOf(spaces.inactive, spaces.functions);
      const pairDensity = denseTensor(Array(4).fill(active.space), two);
      return variationalGradient(
        reference,
        { inactive, active, density: one, pairDensity },
        request,
      );
    });
  if (root === "average" || states[root].weight === 1)
    return withFixed(orbitals, averageDensities(states));

  // The Lagrangian E_root + λ · ∇E_average is stationary where H λ = -∇E_root.
  const own = averageDensities([{ ...states[root], weight: 1 }]);
  const { average, change, ends, step } = tidy(() => {
    const expansion = expansionAt(reference.source, point);
    const hessian = expansion.hessian();
    const [multipliers] = solveLinear(
      hessian,
      [combineVectors([-1], [expansion.gradientOf(own)])],
      RESIDUAL,
    );
    const step = ANGLE / Math.max(ANGLE, norm(multipliers));
    return {
      average: expansion.average,
      change: hessian.respond(multipliers).change,
      ends: [step, -step].map((length) =>
        expansion.rotated(combineVectors([length], [multipliers])),
      ),
      step,
    };
  });
  return combineVectors(
    [1, 0.5 / step, -0.5 / step],
    [
      withFixed(orbitals, combineDensities([1, 1], [own, change])),
      ...ends.map((end) => withFixed(end, average)),
    ],
  );
}

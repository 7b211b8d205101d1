import { trajectory } from "../../../surface/paths/dynamics";
import { messageOf } from "../../../surface/positions";
import type { Point } from "../../../surface/surface";
import type { Values } from "../../option";
import type { DynamicsResult } from "../../surface-results";
import { moveTo, surfaceOf } from "../position";
import type { StepContext } from "../step";
import { frameMaker, PathOrbitals } from "./frames";
import { DYNAMICS_DEFAULTS, type DYNAMICS_OPTIONS } from "./path-options";

/** A drift is worth a warning above this part of the largest kinetic energy, and above the noise. */
const DRIFT = { share: 0.05, hartree: 1e-6 };

/** The job ends at the last frame. */
export async function runDynamics(context: StepContext, options: Values<typeof DYNAMICS_OPTIONS>) {
  const { state, result } = context;
  const surface = await surfaceOf(context);
  const settings = { ...DYNAMICS_DEFAULTS, ...options, near: state.point };
  const dynamics: DynamicsResult = { frames: [], drift: 0 };
  const { frames } = dynamics;
  const orbitals = new PathOrbitals();
  const makeFrame = frameMaker(context, "dynamics");
  let last: Point | undefined;
  try {
    for (const { point, time, kineticEnergy } of trajectory(surface, state.molecule, settings)) {
      const frame = { ...makeFrame(point), time, kineticEnergy };
      frames.push(frame);
      orbitals.keep(frame, point);
      const gained = point.energy + kineticEnergy - frames[0].energy - frames[0].kineticEnergy;
      dynamics.drift = Math.max(dynamics.drift, Math.abs(gained));
      last = point;
    }
  } catch (error) {
    if (!last) throw error;
    const kept = `The trajectory stopped after ${frames.length - 1} steps, which are kept.`;
    throw new Error(`${kept} ${messageOf(error)}`, { cause: error });
  } finally {
    if (last) {
      result.dynamics = dynamics;
      moveTo(context, last);
      state.pathWavefunctions = orbitals.along(frames);
    }
  }
  const fastest = Math.max(...frames.map((frame) => frame.kineticEnergy));
  if (dynamics.drift > Math.max(DRIFT.hartree, DRIFT.share * fastest)) {
    const drift = dynamics.drift.toExponential(1);
    result.warnings.push(`The total energy strayed by ${drift} hartree. Shorten timeStep.`);
  }
}

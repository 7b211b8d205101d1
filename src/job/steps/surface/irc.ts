import { Freedom } from "../../../surface/internal/freedom";
import { curvaturesAt, descend } from "../../../surface/paths/reaction-path";
import { messageOf, positionsOf, slopeAt, type SlopedPoint } from "../../../surface/positions";
import { THRESHOLDS } from "../../../surface/search/convergence";
import type { Values } from "../../option";
import type { IrcResult } from "../../surface-results";
import { moveTo, surfaceOf } from "../position";
import type { StepContext } from "../step";
import { frameMaker, PathOrbitals, turnsIn } from "./frames";
import { MAX_STEPS } from "./options";
import { IRC_STEP_SIZE, type IRC_OPTIONS } from "./path-options";

/** Hartree/(bohr² dalton), about 16i cm⁻¹. A lesser curvature is within the Hessian's error. */
const FLAT = -1e-5;

const SIDES = ["backward", "forward"];

function checkSaddle(saddle: SlopedPoint, turns: boolean, warnings: string[]): void {
  const { molecule, gradient } = saddle;
  const mend = 'Put "transitionState" before "irc".';
  const force = new Freedom(molecule, { turns }).force(positionsOf(molecule), gradient);
  if (force > THRESHOLDS.loose.force) {
    const left = `a force of ${force.toExponential(1)} hartree/bohr is left`;
    throw new Error(`A reaction path starts at a saddle point, and here ${left}. ${mend}`);
  }
  const imaginary = curvaturesAt(saddle, turns).filter((curvature) => curvature < FLAT).length;
  if (imaginary === 0) {
    throw new Error(`This geometry has no imaginary mode, so no path leads down from it. ${mend}`);
  }
  if (imaginary > 1) {
    warnings.push(
      `The path starts where ${imaginary} modes are imaginary; it follows the steepest.`,
    );
  }
}

/** The job stays at the saddle point. */
export async function runIrc(context: StepContext, options: Values<typeof IRC_OPTIONS>) {
  const { job, state, result } = context;
  const { stepSize = IRC_STEP_SIZE, maxSteps = MAX_STEPS } = options;
  const surface = await surfaceOf(context);
  const known = state.point;
  const saddle =
    known?.hessian && known.gradient
      ? { ...known, gradient: known.gradient }
      : slopeAt(surface, state.molecule, known, 2);
  if (!known) moveTo(context, saddle);
  const turns = turnsIn(job);
  checkSaddle(saddle, turns, result.warnings);

  const irc: IrcResult = { frames: [], converged: [false, false] };
  result.irc = irc;
  const orbitals = new PathOrbitals();
  const makeFrame = frameMaker(context, "irc");
  const add = (point: SlopedPoint, position: number): void => {
    const frame = { ...makeFrame(point), position };
    irc.frames.splice(position < 0 ? 0 : irc.frames.length, 0, frame);
    orbitals.keep(frame, point);
  };
  add(saddle, 0);
  const failures: string[] = [];
  for (const [side, sign] of ([-1, 1] as const).entries()) {
    try {
      const path = descend(surface, saddle, sign, { stepSize, maxSteps, turns });
      let next = path.next();
      for (; !next.done; next = path.next()) add(next.value.point, sign * next.value.length);
      irc.converged[side] = next.value;
      if (next.value) continue;
      result.warnings.push(
        `The ${SIDES[side]} path ends short of a minimum. Raise maxSteps, or change stepSize.`,
      );
    } catch (error) {
      failures.push(`The ${SIDES[side]} path stopped; its points are kept. ${messageOf(error)}`);
    }
  }
  state.pathWavefunctions = orbitals.along(irc.frames);
  if (failures.length > 0) throw new Error(failures.join(" "));
}

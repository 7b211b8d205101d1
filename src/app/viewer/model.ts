// The shapes of a ball-and-stick model, in bohr.
import { Color, Vector3 } from "three";
import { findBonds } from "../../chem/bonds";
import { elementByNumber } from "../../chem/elements";
import type { Molecule } from "../../chem/molecule";
import type { Surface } from "../../properties/surfaces";
import { atomName } from "../wording";

export interface Ball {
  readonly centre: Vector3;
  readonly radius: number;
  readonly colour: string;
  readonly ghost: boolean;
  readonly name: string;
}

export interface Model {
  readonly balls: readonly Ball[];
  readonly bonds: readonly (readonly [number, number])[];
  readonly stickRadius: number;
  readonly centre: Vector3;
  /** Of the sphere about the centre that holds the balls. */
  readonly radius: number;
}

/** The elements' customary colours are too loud beside a surface. */
const softened = (colour: string) =>
  `#${new Color(colour).lerp(new Color("#a0a0a0"), 0.22).getHexString()}`;

export function buildModel(molecule: Molecule): Model {
  const balls = molecule.atoms.map(({ position, atomicNumber, symbol, ghost }, i) => {
    const { covalentRadius, colour: pure } = elementByNumber(atomicNumber);
    const colour = softened(pure);
    const radius = 0.26 + 0.19 * covalentRadius;
    return { centre: new Vector3(...position), radius, colour, ghost, name: atomName(symbol, i) };
  });
  const volume = (ball: Ball) => ball.radius ** 3;
  const centre = balls
    .reduce((sum, ball) => sum.addScaledVector(ball.centre, volume(ball)), new Vector3())
    .divideScalar(balls.reduce((sum, ball) => sum + volume(ball), 0));
  const radius = Math.max(...balls.map((ball) => ball.centre.distanceTo(centre) + ball.radius));
  return { balls, bonds: findBonds(molecule.atoms), stickRadius: 0.13, centre, radius };
}

/** In ball radii from the nearest atom: a surface that reaches this far can be seen. */
const CLEARANCE = 1.3;

/** The model itself, unless its balls would hide the surface, as they do a core orbital. */
export function slimmedFor(model: Model, { positive, negative }: Surface): Model {
  const point = new Vector3();
  let farthest = 0;
  for (const { positions } of [positive, negative]) {
    for (let at = 0; at < positions.length; at += 3) {
      point.fromArray(positions, at);
      const heights = model.balls.map(({ centre, radius }) => point.distanceTo(centre) / radius);
      farthest = Math.max(farthest, Math.min(...heights));
      if (farthest >= CLEARANCE) return model;
    }
  }
  if (farthest === 0) return model;
  const scale = farthest / (1.5 * CLEARANCE);
  const balls = model.balls.map((ball) => ({ ...ball, radius: scale * ball.radius }));
  return { ...model, balls, stickRadius: scale * model.stickRadius };
}

export interface Arrow {
  readonly tail: Vector3;
  readonly tip: Vector3;
}

const LEAST_DIPOLE = 1e-3;

/** Shows the direction only: it runs through the model, and out on both sides. */
export function dipoleArrow(
  { balls, centre }: Model,
  dipole: readonly number[],
): Arrow | undefined {
  const direction = new Vector3(...dipole);
  if (direction.length() < LEAST_DIPOLE) return undefined;
  direction.normalize();
  const heights = balls.map((ball) => ball.centre.clone().sub(centre).dot(direction));
  const at = (height: number) => centre.clone().addScaledVector(direction, height);
  return { tail: at(Math.min(...heights) - 1.3), tip: at(Math.max(...heights) + 1.7) };
}

import { number, wholeNumber, type Options } from "../../option";
import { maxSteps } from "./options";

export const IRC_STEP_SIZE = 0.15;

export const IRC_OPTIONS = {
  stepSize: number(0.01, 1, {
    help: "The distance from one point of the path to the next, in bohr √dalton.",
    default: String(IRC_STEP_SIZE),
  }),
  maxSteps: maxSteps("The points on each side after which the path is left unfinished."),
} satisfies Options;

export const DYNAMICS_DEFAULTS = { steps: 100, timeStep: 0.25, temperature: 0, seed: 1 };

export const DYNAMICS_OPTIONS = {
  steps: wholeNumber(1, 10_000, {
    help: "How many steps of time are taken.",
    default: String(DYNAMICS_DEFAULTS.steps),
  }),
  timeStep: number(0.001, 10, {
    help: "The length of each, in femtoseconds. A bond to hydrogen swings once in about 10.",
    default: String(DYNAMICS_DEFAULTS.timeStep),
  }),
  temperature: number(0, 100_000, {
    help: "In kelvin. The vibrations start with random velocities, and a kinetic energy of kT/2 for each.",
    default: "0: from rest",
  }),
  seed: wholeNumber(0, 1_000_000_000, {
    help: "Picks the random velocities. The same seed gives the same trajectory.",
    default: String(DYNAMICS_DEFAULTS.seed),
  }),
} satisfies Options;

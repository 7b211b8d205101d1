// The steps that move the nuclei.
import { defineStep, type Step, type Subject } from "./step";
import { faultAt, freezeFaults } from "./surface/options";
import { DYNAMICS_DEFAULTS, DYNAMICS_OPTIONS, IRC_OPTIONS } from "./surface/path-options";
import { POINTS, SCAN_OPTIONS, scanFaults, type ScanValues } from "./surface/scan-options";
import { OPTIMIZE_OPTIONS, SADDLE_OPTIONS, saddleFaults } from "./surface/search-options";

/** The gradients that a search takes from a fair guess. */
const searchLength = ({ molecule }: Subject): number => 4 + molecule.atoms.length / 3;

function scanWork({ points = POINTS, second, relaxed, methods }: ScanValues, subject: Subject) {
  const count = points * (second ? (second.points ?? POINTS) : 1);
  return {
    methods,
    ...(relaxed ? { gradients: count * searchLength(subject) } : { energies: count }),
  };
}

const optimize = defineStep({
  keyword: "optimize",
  help: "Moves the atoms down to the nearest minimum of the energy. The point group is kept.",
  options: OPTIMIZE_OPTIONS,
  needs: [],
  gives: ["wavefunction"],
  check: ({ freeze }, { molecule }) => freezeFaults(freeze, molecule),
  work: (_, subject) => ({ gradients: searchLength(subject) }),
  run: async (context, options) => (await import("./surface/search")).runOptimize(context, options),
});

const transitionState = defineStep({
  keyword: "transitionState",
  help: "Finds a saddle point: from a guess, or between a reactant and a product.",
  options: SADDLE_OPTIONS,
  needs: [],
  gives: ["wavefunction"],
  check: saddleFaults,
  work: ({ product }, subject) => ({
    gradients: searchLength(subject) + (product ? 30 : 4),
    hessians: 2,
  }),
  run: async (context, options) =>
    (await import("./surface/search")).runTransitionState(context, options),
});

const irc = defineStep({
  keyword: "irc",
  help: "Follows the reaction path down from a transition state, both ways. The job stays at the transition state.",
  options: IRC_OPTIONS,
  needs: [],
  gives: ["wavefunction"],
  work: () => ({ gradients: 60, hessians: 1 }),
  run: async (context, options) => (await import("./surface/irc")).runIrc(context, options),
});

const scan = defineStep({
  keyword: "scan",
  help: "The energy along one coordinate, or on a map of two. The job stays at the geometry it had.",
  options: SCAN_OPTIONS,
  needs: [],
  gives: ["wavefunction"],
  check: scanFaults,
  work: scanWork,
  run: async (context, options) => (await import("./surface/scan")).runScan(context, options),
});

const dynamics = defineStep({
  keyword: "dynamics",
  help: "A Born-Oppenheimer trajectory at constant energy. The job ends at its last geometry.",
  options: DYNAMICS_OPTIONS,
  needs: [],
  gives: ["wavefunction"],
  check: ({ seed, temperature }) =>
    faultAt(
      "seed",
      seed !== undefined &&
        !temperature &&
        "From rest, nothing is random. Give a temperature, or remove the seed.",
    ),
  work: ({ steps = DYNAMICS_DEFAULTS.steps }) => ({ gradients: steps }),
  run: async (context, options) =>
    (await import("./surface/dynamics")).runDynamics(context, options),
});

export const SURFACE_STEPS: readonly Step[] = [optimize, transitionState, irc, scan, dynamics];

// The steps that move the nuclei.
import { defineStep, type Step } from "./step";
import { faultAt, freezeFaults } from "./surface/options";
import { DYNAMICS_OPTIONS, IRC_OPTIONS } from "./surface/path-options";
import { SCAN_OPTIONS, scanFaults } from "./surface/scan-options";
import { OPTIMIZE_OPTIONS, SADDLE_OPTIONS, saddleFaults } from "./surface/search-options";

const optimize = defineStep({
  keyword: "optimize",
  help: "Moves the atoms down to the nearest minimum of the energy. The point group is kept.",
  options: OPTIMIZE_OPTIONS,
  needs: [],
  gives: ["wavefunction"],
  check: ({ freeze }, { molecule }) => freezeFaults(freeze, molecule),
  run: async (context, options) => (await import("./surface/search")).runOptimize(context, options),
});

const transitionState = defineStep({
  keyword: "transitionState",
  help: "Finds a saddle point: from a guess, or between a reactant and a product.",
  options: SADDLE_OPTIONS,
  needs: [],
  gives: ["wavefunction"],
  check: saddleFaults,
  run: async (context, options) =>
    (await import("./surface/search")).runTransitionState(context, options),
});

const irc = defineStep({
  keyword: "irc",
  help: "Follows the reaction path down from a transition state, both ways. The job stays at the transition state.",
  options: IRC_OPTIONS,
  needs: [],
  gives: ["wavefunction"],
  run: async (context, options) => (await import("./surface/irc")).runIrc(context, options),
});

const scan = defineStep({
  keyword: "scan",
  help: "The energy along one coordinate, or on a map of two. The job stays at the geometry it had.",
  options: SCAN_OPTIONS,
  needs: [],
  gives: ["wavefunction"],
  check: scanFaults,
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
  run: async (context, options) =>
    (await import("./surface/dynamics")).runDynamics(context, options),
});

export const SURFACE_STEPS: readonly Step[] = [optimize, transitionState, irc, scan, dynamics];

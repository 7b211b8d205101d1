import { ANALYSIS_STEPS } from "./analysis-steps";
import { INTERACTION_STEPS } from "./interaction-steps";
import { RESPONSE_STEPS } from "./response-steps";
import { STATE_STEPS } from "./state-steps";
import { defineStep, type PlannedStep, type Step } from "./step";
import { SURFACE_STEPS } from "./surface-steps";
import { VIBRATION_STEPS } from "./vibration-steps";

export const energy = defineStep({
  keyword: "energy",
  help: "The energy and orbitals at the present geometry, with multipoles, charges and bond orders.",
  options: {},
  needs: [],
  gives: ["wavefunction"],
  run: async (context) => (await import("./position")).runEnergy(context),
});

const density = defineStep({
  keyword: "density",
  help:
    "The dipole of a correlated method; for MP2, CCSD and the multireference methods also the " +
    "density, with its charges and natural occupations. Small jobs get those unasked.",
  options: {},
  needs: [],
  gives: ["wavefunction", "density"],
  work: (_, { method }) => ({
    energies: method.correlation && !method.correlation.densityUpTo ? 7 : 1,
  }),
  run: async (context) => (await import("./density")).runDensity(context),
});

export const STEPS: readonly Step[] = [
  energy,
  density,
  ...SURFACE_STEPS,
  ...VIBRATION_STEPS,
  ...ANALYSIS_STEPS,
  ...STATE_STEPS,
  ...RESPONSE_STEPS,
  ...INTERACTION_STEPS,
];

/** Known by name, so that they get a better answer than "unknown". */
export const PLANNED_STEPS = ["hyperpolarizability", "nmr"];

/** The steps asked for, each after those that give what it needs. */
export function planSteps(asked: readonly PlannedStep[]): PlannedStep[] {
  const plan: PlannedStep[] = [];
  const add = (planned: PlannedStep): void => {
    for (const need of planned.step.needs) {
      if (plan.some(({ step }) => step.gives.includes(need))) continue;
      const giver = STEPS.find(({ gives }) => gives.includes(need));
      if (giver) add({ step: giver, options: {} });
    }
    plan.push(planned);
  };
  asked.forEach(add);
  return plan.length > 0 ? plan : [{ step: energy, options: {} }];
}

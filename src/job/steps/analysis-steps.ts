import { choice } from "../option";
import { defineStep, type Fault, type Step, type Subject } from "./step";

function lacksDensity(_: unknown, { method }: Subject): Fault[] {
  const message = `${method.name} gives no density matrix. Use MP2, CCSD or CASSCF for this step.`;
  return method.correlation && !method.correlation.densityUpTo ? [{ key: "", message }] : [];
}

const espCharges = defineStep({
  keyword: "espCharges",
  help: "Charges on the nuclei, fitted to the electrostatic potential around the molecule.",
  options: {},
  needs: ["density"],
  gives: [],
  work: () => ({}),
  check: lacksDensity,
  run: async (context) => (await import("./analysis")).runEspCharges(context),
});

const localize = defineStep({
  keyword: "localize",
  help: "The occupied orbitals, mixed into cores, bonds and lone pairs: their centres and composition.",
  options: {
    method: choice(
      {
        "pipek-mezey": "Each orbital lies on the fewest atoms; σ and π stay apart.",
        boys: "Each orbital is as compact as can be; a double bond becomes two bent ones.",
      },
      { help: "What makes an orbital local.", default: "pipek-mezey" },
    ),
  },
  needs: ["wavefunction"],
  gives: [],
  work: () => ({}),
  run: async (context, { method = "pipek-mezey" }) =>
    (await import("./analysis")).runLocalize(context, method),
});

const naturalOrbitals = defineStep({
  keyword: "naturalOrbitals",
  help: "The occupations and symmetries of the orbitals that diagonalise the density matrix.",
  options: {},
  needs: ["density"],
  gives: [],
  work: () => ({}),
  check: lacksDensity,
  run: async (context) => (await import("./analysis")).runNaturalOrbitals(context),
});

export const ANALYSIS_STEPS: readonly Step[] = [espCharges, localize, naturalOrbitals];

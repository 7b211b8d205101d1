// The steps that compare a job with its fragments, or with itself in a smaller basis set.
import { smallerSet } from "../../chem/basis/families";
import { sourceDemand } from "../../integrals/transform/demand";
import { saptBytes } from "../../methods/sapt/demand";
import { defineStep, type Step, type Subject } from "./step";
import { faultAt } from "./surface/options";

const interaction = defineStep({
  keyword: "interaction",
  help: "The energy that binds the `fragments`, with and without the counterpoise correction.",
  options: {},
  needs: ["wavefunction", "fragments"],
  gives: [],
  work: () => ({ energies: 3 }),
  run: async (context) => (await import("./fragments/interaction")).runInteraction(context),
});

export const sapt = defineStep({
  keyword: "sapt",
  help: "SAPT0: the interaction of two closed-shell `fragments` as electrostatics, exchange, induction and dispersion.",
  options: {},
  needs: ["wavefunction", "fragments"],
  gives: [],
  check: (_, { method }) =>
    faultAt(
      "",
      (method.recipe ?? method.dispersion ?? method.prefix === "U") &&
        'SAPT0 builds on restricted Hartree-Fock orbitals. Write "method: HF".',
    ),
  work: () => ({ energies: 10 }),
  bytes: (_, job) =>
    saptBytes(job.molecule, job.basis) +
    sourceDemand({ functions: job.basis.size, auxiliary: job.auxiliary?.size }).bytes,
  run: async (context) => (await import("./fragments/sapt")).runSapt(context),
});

function extrapolationFault({ basis, method }: Subject): string | undefined {
  if (method.counterpoise)
    return "A counterpoise-corrected energy is not extrapolated. Remove -CP.";
  if (method.correlation?.solver === "multireference" && method.family !== "FCI")
    return `The formulas do not hold for ${method.name}. Use a single-reference method or FCI.`;
  if (!basis || smallerSet(basis.name)) return undefined;
  return `${basis.name} has no smaller set of its family. Use one from cc-pVTZ or aug-cc-pVTZ up.`;
}

const extrapolate = defineStep({
  keyword: "extrapolate",
  help: "The energy at the basis-set limit, from the job's correlation-consistent set and the one below it.",
  options: {},
  needs: ["wavefunction"],
  gives: [],
  check: (_, subject) => faultAt("", extrapolationFault(subject)),
  work: () => ({ energies: 0.2 }),
  run: async (context) => (await import("./extrapolate")).runExtrapolate(context),
});

export const INTERACTION_STEPS: readonly Step[] = [interaction, sapt, extrapolate];

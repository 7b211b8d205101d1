import type { Basis } from "../../chem/basis/basis";
import { spinCounts } from "../../chem/molecule";
import type { GridName } from "../../methods/dft/grid-names";
import { responseBytes } from "../../methods/response/demand";
import { scfMemory } from "../../methods/scf/memory";
import type { Job } from "../job";
import { number } from "../option";
import { defineStep, type Fault, type PlannedStep, type Step, type Subject } from "./step";

/** Why a job has no response of a determinant. `others` are the methods that would give `what`. */
export function lacksResponse(what: string, subject: Subject, others = "HF or DFT"): Fault[] {
  const { method, molecule, restricted } = subject;
  if (method.correlation)
    return [{ key: "", message: `${method.name} gives no ${what}. Use ${others}.` }];
  if (!restricted || molecule.multiplicity === 1) return [];
  const kind = method.recipe ? "KS" : "HF";
  const message = `RO${kind} gives no ${what}. Use an unrestricted reference, U${kind}.`;
  return [{ key: "", message }];
}

/** The least memory for so many roots or right-hand sides. */
export function responseMemory(count: number, { molecule, basis, scf }: Job): number {
  const { alpha, beta } = spinCounts(molecule);
  const occupied = scf.restricted ? [alpha] : [alpha, beta];
  return scfMemory(basis.size, scf.restricted, 1) + responseBytes(basis.size, occupied, count);
}

/** A function with a smaller exponent is diffuse. */
const DIFFUSE = 0.09;

/** Empty orbitals of diffuse functions reach out to where the default grid has few points. */
export function usualGrid(steps: readonly PlannedStep[], basis?: Basis): GridName {
  const responds = steps.some(({ step }) =>
    ["excitations", "polarizability"].includes(step.keyword),
  );
  const diffuse = basis?.shells.some(({ exponents }) => Math.min(...exponents) < DIFFUSE);
  return responds && diffuse ? "fine" : "default";
}

const polarizability = defineStep({
  keyword: "polarizability",
  help: "The dipole polarisability, static or at the frequency of light.",
  options: {
    frequency: number(0, 10, {
      help: "In hartree: 45.5634 divided by the wavelength in nm. The sodium D line has 0.0773.",
      default: "0",
    }),
  },
  needs: ["wavefunction"],
  gives: [],
  check: (_, subject) => lacksResponse("polarizability", subject),
  work: ({ frequency }) => ({ energies: frequency ? 4 : 3 }),
  bytes: (_, job) => responseMemory(3, job),
  run: async (context, { frequency = 0 }) =>
    (await import("./response")).runPolarizability(context, frequency),
});

export const RESPONSE_STEPS: readonly Step[] = [polarizability];

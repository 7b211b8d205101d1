import { sourceDemand } from "../../integrals/transform/demand";
import { eomBytes, type StateKind } from "../../methods/eom/demand";
import { sizesOf } from "../correlation-limits";
import type { Job } from "../job";
import { choice, flag, wholeNumber } from "../option";
import { lacksResponse, responseMemory } from "./response-steps";
import { defineStep, type Fault, type Step, type Subject } from "./step";

const USUAL_STATES = 5;
const MOST_STATES = 60;
/** Of TDHF or TDDFT, in solutions of the SCF. */
const ENERGIES_FOR_A_ROOT = 1.1;

const states = wholeNumber(1, MOST_STATES, {
  help: "How many of the lowest states. Each member of a degenerate set counts.",
  default: `${USUAL_STATES}`,
});

function lacksStates(keyword: string, { method }: Subject): Fault[] {
  const mend =
    method.correlation?.solver === "multireference" && keyword === "excitations"
      ? 'Ask for several of its own states with "states: 3", say.'
      : 'Write "method: CCSD" for those of EOM-CCSD.';
  const message = `${method.name} gives no ${keyword}. ${mend}`;
  return method.correlation?.name === "CCSD" ? [] : [{ key: "", message }];
}

function bytesFor(kind: StateKind, count: number, job: Job): number {
  const sizes = sizesOf(job, job.method);
  return eomBytes(kind, count, sizes) + sourceDemand(sizes).bytes;
}

const run = async (...asked: Parameters<typeof import("./states").runStates>) =>
  (await import("./states")).runStates(...asked);

const kindOf = (spin?: string): StateKind => (spin === "triplet" ? "triplet" : "excited");

const excitations = defineStep({
  keyword: "excitations",
  help: "Vertical excitation energies, with oscillator strengths, symmetries and leading orbitals.",
  options: {
    states,
    spin: choice(
      {
        singlet: "The states that light reaches from a closed shell.",
        triplet: "Two unpaired electrons of like spin; their strengths are zero.",
      },
      { help: "For a restricted closed shell. An open shell keeps its M_S.", default: "singlet" },
    ),
    tda: flag(
      {
        true: "Leave out de-excitations: CIS for HF, and TDA for a functional. EOM-CCSD has no such form.",
        false: "The full equations: TDHF, or TDDFT.",
      },
      { help: "The Tamm-Dancoff approximation.", default: "false" },
    ),
  },
  needs: [],
  gives: ["wavefunction", "states"],
  check({ spin, tda }, subject) {
    const { multiplicity } = subject.molecule;
    const eom = subject.method.correlation?.name === "CCSD";
    const faults = eom ? [] : lacksResponse("excitations", subject, "HF, DFT or EOM-CCSD");
    if (tda && eom)
      faults.push({ key: "tda", message: "EOM-CCSD has no Tamm-Dancoff form. Remove tda." });
    if (spin && multiplicity > 1) {
      const cause = `Only a closed shell has ${spin} excitations, and the multiplicity is ${multiplicity}.`;
      faults.push({ key: "spin", message: `${cause} Remove spin.` });
    } else if (spin && subject.restricted === false) {
      const cause = `Only a restricted reference has pure ${spin}s.`;
      faults.push({
        key: "spin",
        message: `${cause} Remove spin, or write "reference: restricted".`,
      });
    }
    return faults;
  },
  // A state takes as many products as CCSD takes iterations, each twice as dear, and so does its
  // left vector. Triplets need no left vectors, but run in spin orbitals.
  work: ({ states = USUAL_STATES, spin }, { method }) => ({
    energies: method.correlation
      ? 4 + (spin === "triplet" ? 16 : 5) * (states + 1)
      : 2 + ENERGIES_FOR_A_ROOT * (states + 2),
  }),
  bytes: ({ states = USUAL_STATES, spin }, job) =>
    job.method.correlation ? bytesFor(kindOf(spin), states, job) : responseMemory(states, job),
  async run(context, { states = USUAL_STATES, spin, tda = false }) {
    const asked = { field: "excitations", count: states, spin } as const;
    if (context.job.method.correlation) return run(context, { ...asked, kind: kindOf(spin) });
    return (await import("./response")).runExcitations(context, { ...asked, tda });
  },
});

const ions = (field: "ionizations" | "attachments", kind: StateKind, help: string) =>
  defineStep({
    keyword: field,
    help,
    options: { states },
    needs: [],
    gives: ["wavefunction", "states"],
    check: (_, subject) => lacksStates(field, subject),
    work: ({ states = USUAL_STATES }) => ({ energies: 3 + states }),
    bytes: ({ states = USUAL_STATES }, job) => bytesFor(kind, states, job),
    run: (context, { states = USUAL_STATES }) => run(context, { field, kind, count: states }),
  });

export const STATE_STEPS: readonly Step[] = [
  excitations,
  ions(
    "ionizations",
    "ionized",
    "Vertical ionisation energies, with the orbitals that are emptied.",
  ),
  ions(
    "attachments",
    "attached",
    "Vertical energies of adding an electron: the electron affinities, with the opposite sign.",
  ),
];

import { BOHR_IN_ANGSTROM } from "../../chem/units";
import { overlapMatrix } from "../../integrals/one-electron";
import type { Wavefunction } from "../../methods/wavefunction";
import { espCharges } from "../../properties/esp-charges";
import { localize, type Scheme } from "../../properties/localize/localize";
import { naturalOrbitals } from "../../properties/natural-orbitals";
import type { StepContext } from "./step";

function begin({ state, report }: StepContext, name: string): Wavefunction {
  if (!state.wavefunction) throw new Error(`${name} need a wavefunction, and the job has none.`);
  report({ kind: "stage", name });
  return state.wavefunction;
}

/** Not that of the SCF in place of that of the job's method. */
function withDensity(context: StepContext, name: string): Wavefunction {
  const wavefunction = begin(context, name);
  if (wavefunction.density || !context.job.method.correlation) return wavefunction;
  const method = context.job.method.name;
  throw new Error(`${name} need the density of ${method}. Put the step density just before.`);
}

export function runEspCharges(context: StepContext): void {
  const { charges } = espCharges(withDensity(context, "ESP charges"));
  const { result } = context;
  result.charges &&= { ...result.charges, esp: charges };
}

export function runLocalize(context: StepContext, method: Scheme): void {
  const wavefunction = begin(context, "Localised orbitals");
  const found = localize(wavefunction, method, overlapMatrix(wavefunction.basis));
  const orbitals = found.map(({ name, spin, energy, center, spread, composition }) => ({
    name,
    spin,
    energy,
    center: center.map((x) => x * BOHR_IN_ANGSTROM),
    spread: spread * BOHR_IN_ANGSTROM,
    composition,
  }));
  context.result.localizedOrbitals = { method, orbitals };
}

export function runNaturalOrbitals(context: StepContext): void {
  const wavefunction = withDensity(context, "Natural orbitals");
  const overlap = overlapMatrix(wavefunction.basis);
  const { occupations, labels } = naturalOrbitals(wavefunction, context.state.symmetry, overlap);
  context.result.naturalOrbitals = { occupations, labels };
}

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

export function runEspCharges(context: StepContext): void {
  const { charges } = espCharges(begin(context, "ESP charges"));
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
  const wavefunction = begin(context, "Natural orbitals");
  const overlap = overlapMatrix(wavefunction.basis);
  const { occupations, labels } = naturalOrbitals(wavefunction, context.state.symmetry, overlap);
  context.result.naturalOrbitals = { occupations, labels };
}

import { frozenCoreWarnings } from "../../methods/correlation/frozen-core";
import type { ScfSolution } from "../../methods/scf/solve";
import type { Correlation } from "../../methods/correlation/solver";
import { naturalOrbitals } from "../../properties/natural-orbitals";
import { frozenBy } from "../job";
import { familyOf } from "../methods";
import { addQuantities } from "../quantities";
import type { StepContext } from "./step";

/** Adds to what `describeSolution` wrote. */
export function describeCorrelation(
  { job, state, result }: StepContext,
  { overlap, wavefunction }: ScfSolution,
  correlation: Correlation,
): void {
  const { energies, diagnostics, amplitudes, states, active } = correlation;
  const { auxiliary, cholesky } = job.correlation;
  const frozenOrbitals = frozenBy(job, job.method);
  const warnings = [...frozenCoreWarnings(wavefunction, frozenOrbitals), ...correlation.warnings];
  result.warnings.push(...warnings.filter((text) => !result.warnings.includes(text)));
  if (result.energies) Object.assign(result.energies, energies);
  addQuantities(
    result,
    Object.entries(energies).map(([name, value]) => ({
      what: "energy",
      method: familyOf(name),
      value,
      unit: "hartree",
    })),
  );
  if (state.wavefunction?.density) {
    const { occupations, labels } = naturalOrbitals(state.wavefunction, state.symmetry, overlap);
    result.naturalOrbitals = { occupations, labels };
  }
  result.correlation = {
    frozenOrbitals,
    integrals: auxiliary?.name ?? (cholesky ? "Cholesky" : "exact"),
    ...(diagnostics && { diagnostics }),
    ...(amplitudes && { amplitudes }),
    ...(states && { states }),
    ...(active && {
      activeSpace: {
        electrons: active.electrons,
        inactive: active.inactive,
        occupations: active.occupations,
        irreps: active.irreps,
        kind: active.kind,
      },
    }),
  };
}

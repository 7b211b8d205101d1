// What must change with a method, so that choosing it leaves a job that runs.
import { electronCount, type Molecule } from "../../chem/molecule";
import { correlatedName } from "../../job/correlated-methods";
import type { FormValues } from "../../worker/building/read-form";
import type { Rewrite } from "../../worker/rewrite-job";

/** The most orbitals that are made active unasked. */
const MOST_VALENCE = 8;
/** Otherwise this many full orbitals, and as many empty ones: enough for a degenerate pair. */
const FRONTIER = 2;

/** By any name of a result, such as `UMP2` or `CCSD(T)-CP`. */
export const isCorrelated = (method: string): boolean =>
  correlatedName(method.replace(/^(RO|U)|-(CP|D3).*$/g, "")) !== undefined;

function lackingStates(method: string): string[] {
  if (method === "CCSD" || method === "EOM-CCSD") return [];
  const excites = !isCorrelated(method) && !method.startsWith("RO");
  return ["ionizations", "attachments", ...(excites ? [] : ["excitations"])];
}

/** CCSD, if the method does not give these states. */
export const methodFor =
  (step: string) =>
  ({ method = "" }: { readonly method?: string }) =>
    lackingStates(method).includes(step) ? { method: "CCSD" } : {};

export const takesActiveSpace = (method: string): boolean => /CAS|NEVPT|MCSCF/i.test(method);

/** All valence orbitals of a small molecule; else those around the HOMO and LUMO. */
export function usualActiveSpace(molecule?: Molecule): { electrons: number; orbitals: number } {
  const unpaired = (molecule?.multiplicity ?? 1) - 1;
  const frontier = { electrons: 2 * FRONTIER + unpaired, orbitals: 2 * FRONTIER + unpaired };
  if (!molecule) return frontier;
  const numbers = molecule.atoms.flatMap(({ ghost, atomicNumber }) => (ghost ? [] : atomicNumber));
  const total = (each: (z: number) => number) => numbers.reduce((sum, z) => sum + each(z), 0);
  const orbitals = total((z) => (z <= 2 ? 1 : z <= 18 ? 4 : Infinity));
  const electrons = electronCount(molecule) - total((z) => (z <= 2 ? 0 : z <= 10 ? 2 : 10));
  return orbitals <= MOST_VALENCE ? { electrons, orbitals } : frontier;
}

export function keysForMethod(method: string, job?: FormValues, molecule?: Molecule): Rewrite {
  const active = takesActiveSpace(method);
  const refused = [
    ...(active ? ["interaction"] : []),
    ...(isCorrelated(method) ? ["polarizability"] : []),
    ...lackingStates(method),
  ];
  const kept = job?.steps.filter((step) => !refused.includes(step)) ?? [];
  const steps =
    kept.length === (job?.steps.length ?? 0) ? undefined : kept.length ? kept : ["energy"];
  if (active) {
    const activeSpace = !job?.activeSpace && { activeSpace: usualActiveSpace(molecule) };
    return { keys: { method, ...activeSpace }, steps };
  }
  if (job?.scansActiveSpace) return { keys: { method }, steps };
  return { keys: { method, activeSpace: null, ...(method !== "FCI" && { states: null }) }, steps };
}
